"""A whole run of `minos solve`: plan the jobs, run them, and gather their output."""

from __future__ import annotations

import contextlib
import itertools
import os
from typing import TYPE_CHECKING, NamedTuple, Protocol

from minos_py.batch.interrupts import Abandoned, Interrupts
from minos_py.batch.job import Job, Message, Report, Wishes
from minos_py.batch.outputs import last_users, prepare_outputs, protected_files
from minos_py.batch.plan import Request, file_stem, plan
from minos_py.batch.schedule import Observer, Schedule
from minos_py.formats import atomic
from minos_py.formats.specs.read import Block
from minos_py.model.errors import InputError
from minos_py.model.events import MajorIteration, MinorIteration
from minos_py.model.status import Status
from minos_py.run.files import Files, identity
from minos_py.run.streams import Streams, Text

if TYPE_CHECKING:
    from minos_py.batch.journal import Journal
    from minos_py.batch.pool import Pool


class Placement(NamedTuple):
    """Where the jobs run, and whether finished ones run again."""

    jobs: int | None = None
    scheduler: str | None = None
    resume: bool = False


class Display(Observer, Protocol):
    def begin(self, jobs: list[Job]) -> None: ...

    def note(self, text: str) -> None: ...

    def warn(self, text: str) -> None: ...

    def error(self, text: str) -> None: ...


def make_jobs(request: Request, wishes: Wishes, interrupts: Interrupts) -> list[Job]:
    """A fault of the whole run becomes that of each problem, so that --json still tells of it."""
    wishes = wishes._replace(json=request.json is not None, csv=request.csv is not None)
    wishes = wishes._replace(page=request.report is not None)
    wishes = wishes._replace(history=wishes.page or request.plot is not None)
    jobs: list[Job] = []
    failure = None
    with contextlib.suppress(Abandoned):
        try:
            with interrupts.abandoning_if_slow():
                jobs = plan(request, wishes)
            prepare_outputs(request, jobs)
        except InputError as error:
            failure = error
    check_result_files(request, jobs)
    if jobs and failure is None:
        has_ranges = wishes.csv and any(job.block.options.ranging for job in jobs)
        for job in jobs:
            job.wishes = job.wishes._replace(csv_ranges=has_ranges)
        return jobs
    names = [job.name for job in jobs] or [
        file_stem(path) for path in request.problems or [request.specs or ""]
    ]
    return [Job(i, name, Block(error=failure), Files(), wishes) for i, name in enumerate(names)]


def run_jobs(
    request: Request,
    jobs: list[Job],
    placement: Placement,
    display: Display,
    interrupts: Interrupts,
    reports: list[Report] | None = None,
) -> int:
    """Return the exit code. `reports`, if it is given, collects those of the jobs."""
    journal = _open_journal(request, jobs, placement.resume)
    with contextlib.ExitStack() as stack:
        if pool := open_pool(jobs, placement, display, interrupts):
            stack.callback(pool.close)
        results = _Results(request, jobs, display, stack.enter_context(Streams()))
        results.reports = reports
        display.begin(jobs)
        schedule = Schedule(jobs, results, interrupts, journal)
        schedule.run_on(pool) if pool else schedule.run_here()
        results.end()
    for failure in results.streams.failures:
        results.fail(str(failure))
    if journal and journal.skipped:
        display.note(
            f"Resumed: {journal.skipped} of {len(jobs)} were finished before, and skipped."
        )
    if results.interrupted or (interrupts.requested and results.has_lost_output):
        return Status.INTERRUPTED.exit_code
    if journal and not (placement.resume or request.output_dir or results.streams.failures):
        journal.remove()
    return results.exit_code


def check_result_files(request: Request, jobs: list[Job]) -> None:
    flags = {flag: getattr(request, flag) for flag in ("json", "csv", "plot", "report")}
    results = {flag: path for flag, path in flags.items() if path is not None}
    if not results:
        return
    for one, other in itertools.combinations(results, 2):
        if identity(results[one]) == identity(results[other]) != os.devnull:
            cause = f"--{one} and --{other} name the same file"
            raise atomic.OutputError(cause, "Give each its own path.")
    protected = protected_files(request, jobs)
    taken = {identity(path) for job in jobs for path in job.files.reads() + job.files.shared()}
    taken |= {identity(use.path) for job in jobs for use in job.files.saves}
    for path in results.values():
        protected.check(path)
        if identity(path) in taken and not atomic.is_stream(path):
            cause = "the run already uses this file for something else"
            raise atomic.OutputError(cause, "Give each its own path.", path)
        taken.add(identity(path))


def _open_journal(request: Request, jobs: list[Job], resume: bool) -> Journal | None:
    if not resume and sum(job.block.error is None for job in jobs) < 2:
        return None
    from minos_py.batch.journal import Journal, journal_path

    return Journal(journal_path(request), jobs, resume)


def open_pool(
    jobs: list[Job], placement: Placement, display: Display, interrupts: Interrupts
) -> Pool | None:
    """Unasked, a worker is used wherever the user's code could take other results with it."""
    if all(job.block.error is not None for job in jobs):
        return None
    if placement.scheduler is not None:
        from minos_py.batch.cluster import Cluster

        with contextlib.suppress(Abandoned), interrupts.abandoning():
            return Cluster(placement.scheduler, placement.jobs, display.warn)
        return None
    if placement.jobs is None and not any(job.files.functions for job in jobs):
        return None
    from minos_py.batch.pool import Processes
    from minos_py.batch.worker import calls_library

    # Only another process keeps what foreign code prints out of the data on standard output.
    is_exposed = len(jobs) > 1 or calls_library(jobs[0]) or jobs[0].wishes.output_is_data
    if placement.jobs is None and not is_exposed:
        return None
    return Processes(placement.jobs or 1)


class _Results:
    """Sends each job's output to the shared files and the display, and keeps the exit code."""

    def __init__(
        self, request: Request, jobs: list[Job], display: Display, streams: Streams
    ) -> None:
        self.request, self.display, self.streams = request, display, streams
        self.exit_code = 0
        self.interrupted = self.has_lost_output = False
        self.reports: list[Report] | None = None
        self._all_rejected = True
        self._last_user = last_users(jobs)

    def progress(self, job: Job, event: MinorIteration | MajorIteration | None, done: bool) -> None:
        self.display.progress(job, event, done)

    def receive(self, job: Job, message: Message) -> None:
        if isinstance(message, Text) and message.path is not None:
            self.streams.receive(message)
        else:
            self.display.receive(job, message)

    def finish(self, job: Job, report: Report) -> None:
        status, request = report.exit.status, self.request
        self.exit_code = self.exit_code or status.exit_code
        self.interrupted |= status is Status.INTERRUPTED
        self._all_rejected &= status is Status.REJECTED
        self.display.finish(job, report)
        if self.reports is not None:
            self.reports.append(report._replace(json="", csv="", tables=""))
        for failure in report.failures:
            self.fail(failure)
        for path in job.files.shared():
            if self._last_user[identity(path)] == job.index:
                self.streams.close(path)
        if request.json is not None:
            self.streams.write(request.json, (",\n" if job.index else "[") + report.json)
        if request.csv is not None:
            from minos_py.formats.csv_file import header

            first_line = "" if job.index else header(job.wishes.csv_ranges)
            self.streams.write(request.csv, first_line + report.csv)

    def end(self) -> None:
        if self.request.json is not None:
            self.streams.write(self.request.json, "]\n")
        if self.request.csv is not None:  # a mistyped path must not cost an earlier solution
            self.streams.close(self.request.csv, keep=not self._all_rejected)

    def fail(self, text: str) -> None:
        self.display.error(text)
        self.has_lost_output = True
        self.exit_code = self.exit_code or Status.ERROR.exit_code
