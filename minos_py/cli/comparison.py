"""The work of `minos compare`: a job for each problem and method, and a line for each job."""

from __future__ import annotations

import contextlib
import dataclasses
import math
import sys
from collections import Counter
from collections.abc import Iterator

from minos_py.batch.batch import Placement, check_result_files, open_pool
from minos_py.batch.interrupts import Abandoned, Interrupts
from minos_py.batch.job import Job, Report, Wishes
from minos_py.batch.plan import Request, plan
from minos_py.batch.schedule import Schedule
from minos_py.cli.comparison_table import ComparisonTable
from minos_py.cli.plain import QuietDisplay, result_row, write
from minos_py.cli.screen import is_standard_output
from minos_py.formats import atomic
from minos_py.formats.comparison import Entry, format_csv, format_json
from minos_py.formats.names import printable
from minos_py.model.errors import InputError
from minos_py.model.status import Status
from minos_py.plots.picture_file import check_picture, save_picture
from minos_py.plots.profile import profile_figure
from minos_py.run.files import Files

SHORTEST_TIME = 0.001  # differences below it are noise


class Comparison(QuietDisplay):
    def __init__(self, request: Request, methods: list[str], quiet: bool) -> None:
        super().__init__()
        self.request, self.methods = request, methods
        outputs = [path for path in (request.json, request.csv) if path]
        self.output_is_data = any(map(is_standard_output, outputs))
        self.shows_table = not (quiet or self.output_is_data)
        self.entries: list[Entry] = []
        self.exit_code = 0
        self.table = ComparisonTable([])

    def run(self, wishes: Wishes, processes: int | None, interrupts: Interrupts) -> int:
        if self.request.plot is not None:
            check_picture(self.request.plot)
        try:
            with interrupts.abandoning_if_slow():
                planned = plan(self.request, wishes._replace(output_is_data=self.output_is_data))
        except Abandoned:
            return Status.INTERRUPTED.exit_code
        check_result_files(self.request, planned)
        jobs = self._jobs(planned)
        self.begin(jobs)
        self.table = ComparisonTable([printable(job.name) for job in jobs])
        self._show(self.table.heading())
        with contextlib.ExitStack() as stack:
            if pool := open_pool(jobs, Placement(processes), self, interrupts):
                stack.callback(pool.close)
            schedule = Schedule(jobs, self, interrupts, None)
            schedule.run_on(pool) if pool else schedule.run_here()
        self._show_totals()
        if any(entry.status != Status.REJECTED for entry in self.entries):
            self._save()
        return Status.INTERRUPTED.exit_code if interrupts.requested else self.exit_code

    def finish(self, job: Job, report: Report) -> None:
        """A method may refuse a kind of problem. If they all do, the input is at fault."""
        name = job.name if job.files.problem else report.name
        status, method = report.exit.status.value, job.block.options.method
        measures = report.objective, abs(report.primal_residual), report.major, report.minor
        costs = report.evaluations, report.seconds
        file = job.files.problem or job.block.file or "-"
        self.entries.append(Entry(name, file, method, status, *measures, *costs, report.message))
        violation = f"{measures[1]:.1e}".replace("nan", "-")
        cells = method, status, result_row(job, report)[2], violation
        counts = report.major, report.minor, report.evaluations, f"{report.seconds:.3f}"
        self._show(self.table.line(printable(name), [*cells, *counts], method == self.methods[0]))
        if method == self.methods[-1]:
            if all(entry.status == Status.REJECTED for entry in self.entries[-len(self.methods) :]):
                super().finish(job, report)
                self.exit_code = Status.REJECTED.exit_code

    def _jobs(self, planned: list[Job]) -> list[Job]:
        jobs: list[Job] = []
        for job in planned:
            files = Files(job.files.problem, job.files.functions, job.files.start)
            for method in self.methods:
                options = job.block.options.replace(method=method)
                block = dataclasses.replace(job.block, options=options)
                jobs.append(Job(len(jobs), job.name, block, files, job.wishes))
        return jobs

    def _show(self, text: str) -> None:
        if self.shows_table:
            write(sys.stdout, text)

    def _show_totals(self) -> None:
        if len(self.entries) > len(self.methods):
            self._show("\n")
            for method in self.methods:
                counts = Counter(entry.status for entry in self.entries if entry.method == method)
                tally = ", ".join(f"{counts[word]} {word}" for word in Status if counts[word])
                self._show(self.table.wrapped(f" {method:<8}  {tally}"))

    def _save(self) -> None:
        request = self.request
        for path, content in ((request.json, format_json), (request.csv, format_csv)):
            with self._reporting_failure():
                if path is not None:
                    atomic.write_text(path, content(self.entries))
        with self._reporting_failure():
            if request.plot is not None:
                measures = {
                    "evaluation count": (self._costs("evaluations"), 1.0),
                    "time": (self._costs("seconds"), SHORTEST_TIME),
                }
                count = len(self.entries) // len(self.methods)
                title = f"{count} problem{'s' * (count != 1)}"
                save_picture(profile_figure(measures, title), request.plot)

    def _costs(self, measure: str) -> dict[str, list[float]]:
        costs: dict[str, list[float]] = {method: [] for method in self.methods}
        for entry in self.entries:
            is_solved = entry.status == Status.OPTIMAL
            costs[entry.method].append(getattr(entry, measure) if is_solved else math.inf)
        return costs

    @contextlib.contextmanager
    def _reporting_failure(self) -> Iterator[None]:
        """One file that cannot be written does not cost the others."""
        try:
            yield
        except InputError as error:
            self.error(str(error))
            self.exit_code = self.exit_code or Status.ERROR.exit_code
