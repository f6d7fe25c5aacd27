"""`minos convert`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from minos_py.cli.flags import FILE, file_flag, option_flags
from minos_py.model.errors import InputError
from minos_py.model.status import Stop

if TYPE_CHECKING:
    from minos_py.batch.job import Job
    from minos_py.model.problem import Problem


@click.command("convert", short_help="Write a problem in another format.")
@click.argument("source", metavar="PROBLEM", type=FILE)
@click.argument("target", metavar="OUTPUT", type=FILE)
@click.option(
    "--format",
    type=click.Choice(["mps", "fixed-mps", "lp", "nl"], case_sensitive=False),
    help="What to write, if not what the name of OUTPUT says.",
)
@option_flags
@file_flag("--functions", "functions_file", "Nonlinear functions in Python, to be traced.")
def command(
    source: str,
    target: str,
    format: str | None,
    strict: bool,
    functions_file: str | None,
    **flags: Any,
) -> int:
    """Read PROBLEM as `minos solve` would, and write it to OUTPUT.

    OUTPUT ends in .mps, .qps, .lp or .nl, and then perhaps in .gz, .bz2 or .xz; - is standard
    output. A .nl file gets its names in .row and .col files beside it. Numbers are kept exactly.
    A name that the format cannot hold is changed, with a warning.
    """
    from minos_py.batch.execute import refuse_warnings
    from minos_py.batch.job import Wishes
    from minos_py.batch.plan import Request, plan
    from minos_py.cli.plain import complain
    from minos_py.formats import export

    format = export.format_of(target, format)
    settings = {"functions_file": functions_file} if functions_file else {}
    job, *others = plan(Request([source], settings=settings, **flags), Wishes(strict=strict))
    if others:
        cause = f"it has {len(others) + 1} blocks, but one problem is converted"
        raise InputError(cause, "Give a SPECS file with one block.", flags["specs"])
    inputs = [source, flags["specs"], *job.files.sources()]
    _check_outputs([target, *export.name_files(target, format)], inputs)
    warnings = job.block.warnings
    try:
        files, changes = export.problem_files(_read(job), target, format)
        warnings += changes
    except Stop as stop:
        raise InputError(stop.detail.rstrip(".")) from None
    finally:
        for warning in warnings:
            complain("warning", warning)
    if strict:
        refuse_warnings(warnings)
    export.save(files)
    return 0


def _check_outputs(outputs: list[str], inputs: list[str | None]) -> None:
    from minos_py.formats import atomic

    for path in outputs:
        if any(other and atomic.same_file(path, other) for other in inputs):
            raise InputError("an output would overwrite this input", "Choose another name.", path)
        atomic.check_writable(path)


def _read(job: Job) -> Problem:
    from minos_py.run.files import Files
    from minos_py.run.run import Run

    block = job.block
    if block.error is not None:
        raise block.error
    files = Files(functions=job.files.functions, forgotten=job.files.forgotten)
    run = Run(block.options, files, lambda _: None)
    run.monitor.warnings = block.warnings
    return run.read(block.inline or job.files.problem or "", block.user_data)
