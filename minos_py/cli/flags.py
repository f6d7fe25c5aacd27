"""The flags that say what to read, which several commands share."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

import click

Function = TypeVar("Function", bound=Callable[..., Any])

# Not click.Path(exists=True): a missing file fails its own problem, not the batch.
FILE = click.Path(readable=False, allow_dash=True)


def input_flags(function: Function) -> Function:
    problems = click.argument("problems", nargs=-1, type=FILE, metavar="[PROBLEM]...")
    return problems(option_flags(function))


def option_flags(function: Function) -> Function:
    flags = [
        file_flag("--specs", "specs", "A SPECS file: options between Begin and End."),
        click.option(
            "-o",
            "--option",
            "phrases",
            multiple=True,
            metavar="PHRASE",
            help='One SPECS line, such as "Iterations 500". May be repeated. See `minos options`.',
        ),
        click.option(
            "--unit",
            "units",
            multiple=True,
            metavar="N=PATH",
            callback=_units,
            help="The file behind a unit number, in place of fort.N. May be repeated.",
        ),
        click.option("--strict", is_flag=True, help="Make input warnings errors."),
    ]
    for flag in reversed(flags):
        function = flag(function)
    return function


def require_input(flags: dict[str, Any]) -> None:
    if not (flags["problems"] or flags["specs"] or flags["phrases"]):
        raise click.UsageError("Name a PROBLEM, or give --specs.")


def file_flag(flag: str, name: str, help: str) -> Callable[[Function], Function]:
    return click.option(flag, name, type=FILE, metavar="FILE", callback=_not_empty, help=help)


def _not_empty(context: click.Context, flag: click.Parameter, path: str | None) -> str | None:
    """An unset shell variable must not pass for no file, nor the next flag for a file."""
    if path is not None and (not path or path.startswith("--")):
        raise click.BadParameter(f"it needs a file name, not {path!r}.")
    return path


def _units(context: click.Context, flag: click.Parameter, pairs: tuple[str, ...]) -> dict[int, str]:
    units = {}
    for pair in pairs:
        unit, _, path = pair.partition("=")
        if not (unit.isdecimal() and len(unit) < 9 and 1 <= int(unit) <= 99 and path):
            raise click.BadParameter(f"{pair!r} is not N=PATH with N from 1 to 99.")
        units[int(unit)] = path
    return units
