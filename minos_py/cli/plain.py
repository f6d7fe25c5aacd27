"""The screen as plain lines, for pipes and log files."""

from __future__ import annotations

import contextlib
import math
import sys
from collections import Counter
from typing import TextIO

from minos_py.batch.job import Job, Message, Report
from minos_py.formats.names import printable
from minos_py.model.events import MajorIteration, MinorIteration, Note
from minos_py.model.status import Status
from minos_py.run.streams import Text

HEADINGS = ("Problem", "Status", "Objective", "Iterations", "Seconds")


def write(stream: TextIO | None, text: str) -> None:
    """A reader that has left, as `head` does, must not cost the files."""
    if stream is not None:
        with contextlib.suppress(OSError):
            stream.write(text)
            stream.flush()


def complain(kind: str, text: str) -> None:
    write(sys.stderr, f"{kind}: {printable(text)}\n")


def result_row(job: Job, report: Report) -> tuple[str, ...]:
    """The objective at an infeasible or unbounded end would only mislead."""
    status = report.exit.status
    known = math.isfinite(report.objective) and status not in (Status.INFEASIBLE, Status.UNBOUNDED)
    objective = f"{report.objective:.10g}" if known else "-"
    name = report.name
    if job.files.problem and job.name.casefold() != name.casefold():
        name += f" ({job.name})"  # variants of a model often share its NAME
    return printable(name), status.value, objective, str(report.minor), f"{report.seconds:.3f}"


def verdict_line(job: Job, report: Report) -> str:
    name, status, objective, *_ = result_row(job, report)
    return f"{name}: {status}" + ("" if objective == "-" else f", objective {objective}")


def tally(rows: list[tuple[str, ...]]) -> str:
    counts = Counter(row[1] for row in rows)
    return f"{len(rows)} problems: " + ", ".join(f"{n} {status}" for status, n in counts.items())


def table(rows: list[tuple[str, ...]], text_columns: int) -> str:
    """The first `text_columns` are set to the left, and the numbers after them to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    signs = ["<" if column < text_columns else ">" for column in range(len(widths))]
    layout = " " + "  ".join(
        f"{{:{sign}{width}}}" for sign, width in zip(signs, widths, strict=True)
    )
    return "".join(layout.format(*row).rstrip() + "\n" for row in rows)


class QuietDisplay:
    """Warnings and errors, on standard error. The other displays add to it."""

    shows_summary = False
    is_live = False

    def __init__(self) -> None:
        self.count = 0
        self._said: set[str] = set()

    def begin(self, jobs: list[Job]) -> None:
        self.count = len(jobs)

    def progress(self, job: Job, event: MinorIteration | MajorIteration | None, done: bool) -> None:
        pass

    def receive(self, job: Job, message: Message) -> None:
        if isinstance(message, Note):
            self._say("warning", self._about(job, message.text))

    def finish(self, job: Job, report: Report) -> None:
        if report.exit.status is Status.REJECTED:
            self.error(report.message if job.block.error else self._about(job, report.message))
        elif report.exit.status is Status.ERROR:
            self.error(self._about(job, report.message))
        if report.tables and (job.wishes.show or job.wishes.glance):
            self.show_tables(job, report)

    def show_tables(self, job: Job, report: Report) -> None:
        """--show is obeyed even under --quiet, but stays out of data on standard output."""
        stream = sys.stderr if job.wishes.output_is_data else sys.stdout
        write(stream, f"{verdict_line(job, report)}\n\n{report.tables}\n\n")

    def note(self, text: str) -> None:
        pass

    def warn(self, text: str) -> None:
        self.show_fault("warning", text)

    def error(self, text: str) -> None:
        self._say("error", text)

    def close(self) -> None:
        pass

    def show_fault(self, kind: str, text: str) -> None:
        complain(kind, text)

    def _about(self, job: Job, text: str) -> str:
        """In a batch, name the problem unless the text begins with a place."""
        places = (job.files.problem, job.block.file, "-o")
        is_placed = text.startswith(tuple(place for place in places if place))
        return text if is_placed or self.count == 1 else f"{job.files.problem or job.name}: {text}"

    def _say(self, kind: str, text: str) -> None:
        """A fault in the options is that of every problem, but once is enough."""
        if text not in self._said:
            self._said.add(text)
            self.show_fault(kind, text)


class PlainDisplay(QuietDisplay):
    """MINOS's summary of each problem and, after a batch, a row for each."""

    shows_summary = True

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[tuple[str, ...]] = []

    def receive(self, job: Job, message: Message) -> None:
        if isinstance(message, Text):
            write(sys.stdout, message.text)
        super().receive(job, message)

    def finish(self, job: Job, report: Report) -> None:
        super().finish(job, report)
        self.rows.append(result_row(job, report))

    def show_tables(self, job: Job, report: Report) -> None:
        lines = [""] * bool(report.saved) + report.tables.split("\n")
        write(sys.stdout, "".join(f" {line}".rstrip() + "\n" for line in lines))

    def note(self, text: str) -> None:
        write(sys.stdout, f" {printable(text)}\n")

    def close(self) -> None:
        if len(self.rows) > 1:
            write(sys.stdout, f"\n{table([HEADINGS, *self.rows], 2)}\n {tally(self.rows)}\n")
