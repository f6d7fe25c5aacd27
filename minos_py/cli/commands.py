"""The group of commands. Each is imported when it is used, and returns its exit code."""

from __future__ import annotations

import importlib
import sys

import click

from minos_py import __version__
from minos_py.ampl import command as ampl
from minos_py.model.errors import InputError
from minos_py.model.status import Status

# Each name is a module of this package that has a click command called `command`.
COMMANDS = ("solve", "check", "convert", "compare", "options", "examples")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"minos_py.cli.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if "." in args[0] and not ctx.resilient_parsing:
            ctx.fail(f"No such command {args[0]!r}. To solve it, run `minos solve {args[0]}`.")
        return super().resolve_command(ctx, args)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="minos-py %(version)s")
def minos() -> None:
    """Solve large sparse linear and nonlinear programs.

    \b
    minos solve problem.mps                   solve, and show the result
    minos solve problem.mps --specs run.spc   with a MINOS options file
    minos solve model.nl --json result.json   with a result for programs
    minos stub -AMPL [KEY=VALUE]...           as AMPL, Pyomo and JuMP call it
    minos convert model.lp model.mps          between MPS, LP and .nl
    minos examples DIR                        copy out some problems to try
    minos solve --help                        everything else
    """


def run(arguments: list[str] | None = None) -> int:
    """Left to itself, click would exit with 1 on Ctrl-C, which here means a numerical error."""
    words = sys.argv[1:] if arguments is None else arguments
    try:
        if ampl.is_protocol(words, COMMANDS):
            return ampl.run(words)
        return int(minos.main(arguments, prog_name="minos", standalone_mode=False) or 0)
    except click.Abort:
        return Status.INTERRUPTED.exit_code
    except click.ClickException as error:
        error.show()
    except InputError as error:
        from minos_py.cli.plain import complain

        complain("error", str(error))
    return Status.REJECTED.exit_code
