"""`minos check`."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import click

from minos_py.cli.flags import file_flag, input_flags, require_input
from minos_py.model.errors import InputError
from minos_py.model.options import Options
from minos_py.model.status import Status, Stop

if TYPE_CHECKING:
    from minos_py.batch.job import Job
    from minos_py.formats.specs.read import Block
    from minos_py.model.problem import Problem

_WIDE_RANGE = 1e10


@click.command("check", short_help="Read problems and report on them, without solving.")
@input_flags
@file_flag("--functions", "functions_file", "Also load these nonlinear functions.")
def command(strict: bool, functions_file: str | None, **flags: Any) -> int:
    """Report the sizes, coefficient ranges and input warnings of each PROBLEM.

    With --specs, each block's problem is read as `minos solve` would read it. No file is written,
    and no code runs unless --functions names it. The exit code is 0, or 2 if an input is rejected.
    """
    from minos_py.batch.job import Wishes
    from minos_py.batch.plan import Request, plan
    from minos_py.cli.plain import complain

    require_input(flags)
    code = 0
    for job in plan(Request(**flags), Wishes(strict=strict)):
        try:
            _check(job, functions_file)
        except (InputError, Stop) as error:
            complain("error", error.detail if isinstance(error, Stop) else str(error))
            code = Status.REJECTED.exit_code
    return code


def _check(job: Job, functions: str | None) -> None:
    from minos_py.batch.execute import refuse_warnings
    from minos_py.cli.plain import complain, write
    from minos_py.formats.names import printable

    warnings = job.block.warnings
    try:
        facts = [*_block_facts(job.block), *_read(job, functions, warnings)]
    finally:
        for warning in warnings:
            complain("warning", warning)
    facts.append(("Warnings", str(len(warnings))))
    lines = [f"{label:<17}{printable(value)}\n" for label, value in facts]
    write(sys.stdout, "\n" * (job.index > 0) + "".join(lines))
    if job.wishes.strict:
        refuse_warnings(warnings)


def _block_facts(block: Block) -> Iterator[tuple[str, str]]:
    if block.file is not None:
        yield "Block", f"{block.file}, line {block.line}: {block.title}"
    for position, (attribute, value) in enumerate(vars(block.options).items()):
        option = getattr(Options, attribute)
        yield "" if position else "Options", f"{option.keyword} {option.shown(value)}"


def _read(job: Job, functions: str | None, warnings: list[str]) -> list[tuple[str, str]]:
    from minos_py.batch.plan import NoProblem
    from minos_py.run.files import Files
    from minos_py.run.run import Run

    block = job.block
    if isinstance(block.error, NoProblem):
        return [("File", f"none, so only the options are checked: {block.error.cause}")]
    if block.error is not None:
        raise block.error
    forgotten = [] if functions else job.files.forgotten
    run = Run(block.options, Files(functions=functions, forgotten=forgotten), lambda _: None)
    run.monitor.warnings = warnings
    source = block.inline or job.files.problem or ""
    problem = run.read(source, block.user_data) if functions else run.read_without_functions(source)
    return [("File", source if isinstance(source, str) else source.file), *_facts(problem)]


def _facts(problem: Problem) -> Iterator[tuple[str, str]]:
    from minos_py.formats.listing.tables import bound_kinds, element_count, nonlinear_counts

    yield "Name", problem.name
    direction = "maximize" if problem.maximize else "minimize"
    yield "Objective", f"{direction} {problem._sets.objective}".strip()
    labelled = zip(("RHS", "RANGES", "BOUNDS"), problem._sets[1:], strict=True)
    if sets := [f"{label} {name}" for label, name in labelled if name]:
        yield "Sets", ", ".join(sets)
    rows = bound_kinds(problem.row_lower, problem.row_upper, is_row=True)
    yield "Rows", _split(rows, ("inequality", "free", "equality", "ranged"))
    columns = bound_kinds(problem.column_lower, problem.column_upper, is_row=False)
    yield "Columns", _split(columns, ("bounded by zero", "free", "fixed", "with other bounds"))
    yield "Elements", str(element_count(problem))
    if problem._nonlinear:
        yield "Nonlinear", "{} rows, {} columns".format(*nonlinear_counts(problem))
    yield from _ranges(problem)


def _split(counts: tuple[int, ...], kinds: tuple[str, ...]) -> str:
    parts = [f"{count} {kind}" for count, kind in zip(counts, kinds, strict=True) if count]
    return f"{sum(counts)}" + (f" ({', '.join(parts)})" if parts else "")


def _ranges(problem: Problem) -> Iterator[tuple[str, str]]:
    from minos_py.formats.listing.tables import magnitudes

    for label, arrays in (
        ("Matrix range", [problem._matrix.value]),
        ("Cost range", [problem.cost]),
        ("RHS range", [problem.row_lower, problem.row_upper]),
        ("Bound range", [problem.column_lower, problem.column_upper]),
    ):
        count, smallest, largest = magnitudes(*arrays)
        wide = largest > _WIDE_RANGE * smallest
        advice = "  (very wide: other units would give a more accurate answer)" if wide else ""
        yield label, f"{smallest:.1e} to {largest:.1e}{advice}" if count else "no nonzeros"
