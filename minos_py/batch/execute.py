"""Run one job in this process. Whatever goes wrong ends up in its report."""

from __future__ import annotations

import contextlib
import os
import sys

from minos_py.batch.history import History
from minos_py.batch.interrupts import Abandoned, Interrupts
from minos_py.batch.job import Job, Report, Send
from minos_py.batch.presentation import page_section, screen_tables
from minos_py.formats.basis.reading import BasisMisfit
from minos_py.model.errors import InputError
from minos_py.model.events import Event, MajorIteration, MinorIteration, Note
from minos_py.model.problem import Problem
from minos_py.model.result import Result, Seconds
from minos_py.model.status import Exit, Stop
from minos_py.run.run import Run, explanation_lines

_PROGRESS_FREQUENCY = 20


def execute(job: Job, send: Send, interrupts: Interrupts) -> Report:
    options, wishes = job.block.options, job.wishes
    screen = wishes.screen and options.summary_file is None
    run = Run(options, job.files, send, job.block.echo, screen)
    run.screen_has_ranges = wishes.show and screen

    setup: list[str] = []
    iterating = False

    def forward(event: Event) -> None:
        nonlocal iterating
        if isinstance(event, Note) and event.warning:
            send(event)
        elif isinstance(event, Note) and wishes.progress and not (event.detail or iterating):
            setup.append(event.text)
        elif isinstance(event, MinorIteration | MajorIteration):
            iterating = True
            send(event)

    history = History()
    opened: dict[str, str | None] = {}
    if wishes.progress:
        run.listen(forward, _PROGRESS_FREQUENCY)
    else:
        run.monitor.note_listeners.append(forward)
    try:
        with contextlib.ExitStack() as stack:
            if wishes.output_is_data:
                stack.enter_context(contextlib.redirect_stdout(sys.stderr))
            if wishes.opened and job.files.functions:
                from minos_py.batch.opened_files import recording_opened_files

                opened = stack.enter_context(recording_opened_files())
            result = _read_and_solve(job, run, interrupts, history)
    except (Exception, Abandoned) as error:
        result = unsolved(job, *ending(error))
        if run.problem is not None:
            result.name, result.seconds = run.problem.name, Seconds(run.problem._read_seconds)
    run.finish(result)
    failures = [str(failure) for failure in run.saver.failures]
    return report_of(job, result, run.problem)._replace(
        saved=run.saver.saved,
        failures=failures,
        history=history.points,
        setup=setup,
        opened=[list(pair) for pair in opened.items()],
    )


def unsolved(job: Job, exit: Exit, text: str = "") -> Result:
    method = job.block.options.method
    return Result(name=job.name, method=method, message=text or exit.message, _exit=exit)


def report_of(job: Job, result: Result, problem: Problem | None = None) -> Report:
    wishes = job.wishes
    record = rows = ""
    if wishes.json:
        from minos_py.formats.json_file import format_record

        record = format_record(result)
    if wishes.csv:
        from minos_py.formats.csv_file import format_rows

        rows = format_rows(result, wishes.csv_ranges)
    return Report(
        name=result.name or job.name,
        exit_name=result._exit.name,
        message=result.message,
        objective=float(result.objective),
        major=int(result.iterations.major),
        minor=int(result.iterations.minor),
        evaluations=int(max(result.evaluations)),
        seconds=result.seconds.solve,
        primal_residual=float(result.residuals.primal),
        explanation=explanation_lines(result, False, not wishes.show) if wishes.progress else [],
        tables=screen_tables(job, problem, result) if wishes.show or wishes.glance else "",
        saved=[],
        failures=[],
        json=record,
        csv=rows,
        page=page_section(job, problem, result) if wishes.page else "",
    )


def refuse_warnings(warnings: list[str]) -> None:
    if warnings:
        more = f" (and {len(warnings) - 1} more)" if len(warnings) > 1 else ""
        cause = f"--strict makes this warning an error{more}: {warnings[0].rstrip('.')}"
        raise InputError(cause)


def _read_and_solve(job: Job, run: Run, interrupts: Interrupts, history: History) -> Result:
    block = job.block
    for warning in block.warnings:
        run.monitor.warn(warning)
    if block.error is not None:
        raise block.error
    with interrupts.watching(run.monitor, job.files.functions):
        with interrupts.abandoning():
            problem = run.read(block.inline or job.files.problem or "", block.user_data)
            basis = run.read_start(problem)
        if job.wishes.strict:
            refuse_warnings(run.monitor.warnings)
        if job.wishes.history:
            history.follow(run, problem)
        result = run.solve(problem, basis)
    if job.wishes.strict and job.files.functions:  # this fault shows only once funcon has run
        from minos_py.functions.dropped_entries import PLACE

        refuse_warnings([text for text in run.monitor.warnings if PLACE in text])
    history.end(result)
    if run.monitor.interrupted and "note" in result.explanation:  # so that --resume finishes it
        result.message = f"interrupted in the analysis that followed the solve: {result.message}"
        result._exit = Exit.INTERRUPTED
    return result


def ending(error: BaseException) -> tuple[Exit, str]:
    if isinstance(error, InputError):
        return Exit.BASIS_MISFIT if isinstance(error, BasisMisfit) else Exit.REJECTED, str(error)
    if isinstance(error, Stop):
        return error.exit, error.exit.explained(error.detail)
    if isinstance(error, Abandoned | MemoryError):
        return Exit.INTERRUPTED if isinstance(error, Abandoned) else Exit.OUT_OF_MEMORY, ""
    if os.environ.get("MINOS_TRACEBACK"):
        import traceback

        traceback.print_exception(error)
    text = f"internal error ({type(error).__name__}: {error})"
    return Exit.CRASHED, f"{text}. Please report it, with what MINOS_TRACEBACK=1 shows."
