"""`minos solve`."""

from __future__ import annotations

from typing import Any

import click

from minos_py.batch.interrupts import Interrupts
from minos_py.cli.flags import file_flag, input_flags, require_input
from minos_py.model.options import Options


@click.command("solve", short_help="Solve problems, and save bases and solutions.")
@input_flags
@file_flag("--functions", "functions_file", "Nonlinear functions: Python or a shared library.")
@click.option(
    "--method",
    type=click.Choice(Options.method.choices, case_sensitive=False),
    help="The solution method.  [default: minos]",
)
@click.option("--time-limit", type=float, metavar="SECONDS", help="Wall clock for each problem.")
@click.option("--explain", is_flag=True, help="Find an irreducible subset of an infeasible LP.")
@click.option("--ranging", is_flag=True, help="Find cost and RHS ranges at an LP optimum.")
@file_flag("--old-basis", "old_basis_file", "Start from a --new-basis file.")
@file_flag("--insert", "insert_file", "Start from a --punch file.")
@file_flag("--load", "load_file", "Start from a --dump file.")
@file_flag("--new-basis", "new_basis_file", "Save the basis by position, during and after.")
@file_flag("--backup-basis", "backup_basis_file", "Keep a second copy of each periodic save.")
@file_flag("--punch", "punch_file", "Save the basis by name.")
@file_flag("--dump", "dump_file", "Save every state and value by name.")
@file_flag("--solution", "solution_file", "Write MINOS's SOLUTION file.")
@file_flag("--print", "print_file", "Write the full listing.")
@click.option(
    "--output-dir",
    type=click.Path(readable=False),
    metavar="DIR",
    help="Write BASIS, SOLUTION, PUNCH, DUMP and PRINT files for each problem.",
)
@file_flag("--json", "json", "Write the results for programs; - is standard output.")
@file_flag("--csv", "csv", "Write the solutions for spreadsheets; - is standard output.")
@click.option("--show", is_flag=True, help="Print every value, reduced cost, activity and dual.")
@file_flag("--report", "report", "Write one self-contained HTML page for a reader.")
@file_flag("--plot", "plot", "Draw the course of the solve: a .png, .svg or .pdf file.")
@click.option("--jobs", type=click.IntRange(min=1), metavar="N", help="Use N worker processes.")
@click.option("--scheduler", metavar="ADDRESS", help="Use the Dask cluster at this address.")
@click.option("--resume", is_flag=True, help="Skip what an interrupted batch had finished.")
@click.option("-q", "--quiet", is_flag=True, help="Show only warnings and errors.")
def command(**flags: Any) -> int:
    """Solve each PROBLEM: MPS, QPS, LP or AMPL .nl, plain or compressed; - is standard input.

    With --specs, each Begin/End block is solved in turn. Flags beat -o, which beats SPECS.

    \b
    Exit codes: 0 optimal, 1 error, 2 input rejected, 3 infeasible,
    4 unbounded, 5 limit reached, 130 interrupted.
    """
    require_input(flags)
    if sum(flags[kind] is not None for kind in ("old_basis_file", "insert_file", "load_file")) > 1:
        raise click.UsageError("Give only one of --old-basis, --insert and --load.")
    settings = {
        name: value
        for name, value in flags.items()
        if hasattr(Options, name) and value is not None and value is not False
    }
    Options(**settings)
    with Interrupts() as interrupts:  # before numpy loads, so that even an early signal is handled
        return _solve(flags, settings, interrupts)


def _solve(flags: dict[str, Any], settings: dict[str, Any], interrupts: Interrupts) -> int:
    from minos_py.batch.batch import Placement, make_jobs, run_jobs
    from minos_py.batch.job import Report, Wishes
    from minos_py.batch.plan import Request
    from minos_py.cli.screen import open_display

    named = ("problems", "specs", "phrases", "units", "output_dir", "json", "csv", "plot", "report")
    request = Request(settings=settings, **{name: flags[name] for name in named})
    jobs = make_jobs(request, Wishes(strict=flags["strict"], show=flags["show"]), interrupts)
    placement = Placement(flags["jobs"], flags["scheduler"], flags["resume"])
    reports: list[Report] | None = [] if request.plot or request.report else None
    if request.plot is not None:
        from minos_py.cli.plot import check_plot, draw

        check_plot(request.plot, len(jobs))
    with open_display(request, jobs, flags["quiet"]) as display:
        code = run_jobs(request, jobs, placement, display, interrupts, reports)
    codes = [code]
    if request.report and reports:
        from minos_py.cli.report import write_page

        codes.append(write_page(request.report, jobs, reports))
    if request.plot and reports:
        codes.append(draw(request.plot, jobs, reports))
    return next(filter(None, codes), 0)
