"""`minos compare`."""

from __future__ import annotations

from typing import Any

import click

from minos_py.batch.interrupts import Interrupts
from minos_py.cli.flags import file_flag, input_flags, require_input
from minos_py.model.options import Options


def _methods(context: click.Context, flag: click.Parameter, text: str) -> list[str]:
    names = list(dict.fromkeys(name.strip().lower() for name in text.split(",")))
    for name in names:
        if name not in Options.method.choices:
            raise click.BadParameter(f"{name!r} is not one of {', '.join(Options.method.choices)}.")
    return names


@click.command("compare", short_help="Solve problems by several methods, side by side.")
@input_flags
@file_flag("--functions", "functions_file", "Nonlinear functions: Python or a shared library.")
@click.option(
    "--methods",
    default=",".join(Options.method.choices),
    show_default=True,
    metavar="NAME,...",
    callback=_methods,
    help="The methods to compare.",
)
@click.option("--time-limit", type=float, metavar="SECONDS", help="Wall clock for each run.")
@file_flag("--json", "json", "Write the table for programs; - is standard output.")
@file_flag("--csv", "csv", "Write the table for spreadsheets; - is standard output.")
@file_flag("--plot", "plot", "Draw performance profiles: a .png, .svg or .pdf file.")
@click.option("--jobs", type=click.IntRange(min=1), metavar="N", help="Use N worker processes.")
@click.option("-q", "--quiet", is_flag=True, help="Show only warnings and errors.")
def command(**flags: Any) -> int:
    """Solve each PROBLEM by each method, and list status, objective, violation and cost.

    With --specs, each Begin/End block is a problem. No BASIS, SOLUTION or PRINT file is written.
    A method that fails is a line in the table, so the exit code is 0 unless an input is rejected
    (2), a file cannot be written (1) or the run is interrupted (130).
    """
    require_input(flags)
    given = [name for name in ("functions_file", "time_limit") if flags[name] is not None]
    settings = {name: flags[name] for name in given}
    Options(**settings)
    with Interrupts() as interrupts:
        from minos_py.batch.job import Wishes
        from minos_py.batch.plan import Request
        from minos_py.cli.comparison import Comparison

        named = ("problems", "specs", "phrases", "units", "json", "csv", "plot")
        request = Request(settings=settings, **{name: flags[name] for name in named})
        comparison = Comparison(request, flags["methods"], flags["quiet"])
        return comparison.run(Wishes(strict=flags["strict"]), flags["jobs"], interrupts)
