"""The PRINT listing and the shorter summary, in MINOS's order. Column 1 is printer control."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from minos_py import __version__
from minos_py.formats.listing import logs, tables
from minos_py.formats.listing.tables import titled
from minos_py.formats.names import printable
from minos_py.model.events import (
    Event,
    Factorization,
    MajorIteration,
    MinorIteration,
    Note,
    Vector,
)
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.status import Status

_LINES_UNDER_A_HEADING = 40


class Listing:
    """`full` makes it the PRINT listing. Without `faults` it leaves out warnings and errors."""

    def __init__(
        self, options: Options, write: Callable[[str], None], full: bool, faults: bool = True
    ) -> None:
        self.options, self.write, self.full, self.faults = options, write, full, faults
        self.frequency = options.print_frequency if full else options.summary_frequency
        self._detailed = (options.print_level if full else options.summary_level) > 0
        self._nonlinear = self._nonlinear_rows = self._iterating = False
        self._heading, self._lines_under_heading = "", 0

    def begin(self, echo: Sequence[str]) -> None:
        """`echo` has the lines of the SPECS block, from Begin on."""
        banner = ["=" * 30, f"minos-py  {__version__}", "=" * 30]
        self._lines(["1", ""] if self.full else [""])
        echoed = echo if self.full else [line for line in echo[:1] if _is_begin(line)]
        self._lines(f"      {line.expandtabs()}" for line in (*banner, *echoed))
        if self.full and self._detailed and not self.options.suppress_parameters:
            self._lines(titled("Parameters", tables.parameters(self.options)))
        self._lines([""])

    def describe(self, problem: Problem) -> None:
        self._nonlinear = bool(problem._nonlinear)
        self._nonlinear_rows = any(len(part.rows()) for part in problem._nonlinear)
        if self.full:
            self._lines(titled("Names selected", tables.names_selected(problem)))
            self._lines(titled("Matrix Statistics", tables.matrix_statistics(problem)))
        else:
            self._lines(tables.sizes(problem))
        self._lines([""])

    def hear(self, event: Event) -> None:
        if isinstance(event, Note):
            if event.warning and self.faults:
                self._lines(f" XXXX  {line}" for line in event.text.split("\n"))
            elif not event.warning and (self.full or not event.detail):
                self._lines(f" {line}" for line in event.text.split("\n"))
        elif isinstance(event, MajorIteration):
            self._log(*logs.major(event, self.full))
        elif isinstance(event, MinorIteration) and (self._detailed or not self._nonlinear_rows):
            self._log(*logs.minor(event, self.full, self._detailed, self._nonlinear))
        elif isinstance(event, Factorization) and self.full:
            self._lines([logs.factorization(event)])
        elif isinstance(event, Vector) and self.full:
            self._lines(logs.vector(event))
            self._heading = ""

    def conclude(self, problem: Problem | None, result: Result, explanation: list[str]) -> None:
        rejected = result.status is Status.REJECTED
        message = result._exit.message if rejected and not self.faults else result.message
        self._lines(["1", ""] if self.full else [""])
        self._lines([*f" EXIT -- {message}".split("\n"), ""])
        if problem is not None and result._basis is not None:
            self._lines([*tables.closing_statistics(problem, result, self.full), ""])
        if explanation:
            self._lines([*(f" {line}" for line in explanation), ""])

    def notify(self, notices: Iterable[str]) -> None:
        self._lines(f" {notice}" for notice in notices)

    def show_solution(self, problem: Problem, result: Result) -> None:
        wanted = ("yes", "if solved" if result.inform <= 2 else "if error")
        if self.full and self.options.solution in wanted:
            from minos_py.formats.solution import format_solution

            self.write(format_solution(problem, result, self.options, listing=True))

    def show_times(self, result: Result, output_seconds: float) -> None:
        if self.full and self.options.timing_level > 0:
            seconds = (*result.seconds, output_seconds)
            labels = ("MPS input", "solving problem", "solution output")
            rows = zip(labels, seconds, strict=True)
            self._lines(["", *(f" Time for {what:<25}{time:14.2f} seconds" for what, time in rows)])

    def _log(self, heading: str, line: str) -> None:
        if self.full and not self._iterating:
            self._lines(["1", *titled("Iterations", [])])
        self._iterating = True
        if heading != self._heading or self._lines_under_heading >= _LINES_UNDER_A_HEADING:
            self._lines(["", heading])
            self._heading, self._lines_under_heading = heading, 0
        self._lines_under_heading += 1
        self.write(line + "\n")

    def _lines(self, lines: Iterable[str]) -> None:
        if text := "".join(printable(line).rstrip() + "\n" for line in lines):
            self.write(text)


def _is_begin(line: str) -> bool:
    return line.lstrip().lower().startswith("begin")
