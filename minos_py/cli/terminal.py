"""The screen on a terminal: live progress, then a short table. Names are never read as markup."""

from __future__ import annotations

import sys
import textwrap
import time

from rich.console import Console
from rich.live import Live
from rich.spinner import Spinner
from rich.table import Table
from rich.text import Text

from minos_py.batch.job import Job, Report
from minos_py.cli.plain import HEADINGS, QuietDisplay, result_row, tally, verdict_line, write
from minos_py.formats.names import printable
from minos_py.model.events import MajorIteration, MinorIteration
from minos_py.model.status import Status

_STYLES = {"optimal": "green", "error": "red", "rejected": "red"}
_LIVE_ROWS = 12


class TerminalDisplay(QuietDisplay):
    is_live = True

    def __init__(self) -> None:
        super().__init__()
        self.console = Console(markup=False, emoji=False, highlight=False)
        self.errors = Console(markup=False, emoji=False, highlight=False, stderr=True)
        self.rows: list[tuple[str, ...]] = []
        self._last: Report | None = None
        self._running: dict[int, tuple[str, float, str]] = {}  # name, start, latest news
        self._done = 0
        self._spinner = Spinner("line" if self.console.options.ascii_only else "dots")
        self._live = Live(
            console=self.console,
            get_renderable=self._frame,
            transient=True,
            refresh_per_second=8,
            redirect_stderr=self.errors.is_terminal,
        )

    def begin(self, jobs: list[Job]) -> None:
        super().begin(jobs)
        self._live.start()

    def progress(self, job: Job, event: MinorIteration | MajorIteration | None, done: bool) -> None:
        if done:
            self._running.pop(job.index, None)
            self._done += 1
        else:
            new = (printable(job.name), time.monotonic(), "")
            name, began, _ = self._running.get(job.index, new)
            self._running[job.index] = name, began, _news(event)

    def finish(self, job: Job, report: Report) -> None:
        super().finish(job, report)
        self.rows.append(result_row(job, report))
        self._last = report
        options = job.block.options
        is_asked = options.explain or options.ranging or options.multistart > 1
        if self.count > 1 and report.explanation and is_asked:
            self.console.print(self.rows[-1][0], style="bold")
            self._show_lines([*report.explanation, ""])

    def show_tables(self, job: Job, report: Report) -> None:
        if self.count > 1:  # a single problem's come after its result
            self.console.print(verdict_line(job, report), style="bold")
            self.console.out(f"\n{report.tables}\n")

    def note(self, text: str) -> None:
        self.console.print(printable(text))

    def show_fault(self, kind: str, text: str) -> None:
        style = "bold red" if kind == "error" else "bold yellow"
        line = Text.assemble((f"{kind}: ", style), printable(text))
        # Only the live console knows to print above the progress.
        (self.console if self.errors.is_terminal else self.errors).print(line, soft_wrap=True)

    def close(self) -> None:
        self._live.stop()
        if len(self.rows) > 1:
            self._show_batch()
        elif self._last is not None and self._last.exit.status is not Status.REJECTED:
            self._show_result(self._last)

    def _frame(self) -> Table:
        frame = Table.grid(padding=(0, 1))
        for _ in range(4):
            frame.add_column(no_wrap=True)
        for name, began, news in list(self._running.values())[:_LIVE_ROWS]:
            seconds = Text(f"{time.monotonic() - began:5.1f} s ", "dim")
            frame.add_row(self._spinner, Text(name, "bold"), seconds, Text(news))
        if self.count > 1:
            frame.add_row("", Text(f"{self._done} of {self.count} done", "dim"))
        return frame

    def _show_batch(self) -> None:
        table = Table(box=None, pad_edge=False)
        for column, heading in enumerate(HEADINGS):
            table.add_column(heading, justify="left" if column < 2 else "right", overflow="fold")
        for name, status, *numbers in self.rows:
            table.add_row(Text(name), Text(status, _STYLES.get(status, "yellow")), *numbers)
        self.console.print(table)
        self.console.print(f"\n{tally(self.rows)}")

    def _show_result(self, report: Report) -> None:
        name, status, objective, iterations, seconds = self.rows[0]
        style = _STYLES.get(status, "yellow")
        verdict = report.exit.message if status == "error" else printable(report.message)
        if status not in verdict:
            verdict = f"{status}: {verdict}"
        facts = [("Problem", Text(name, "bold")), ("Status", Text(verdict, style))]
        if objective != "-":
            facts.append(("Objective", Text(objective, "bold")))
        majors = f" minor, {report.major} major" if report.major else ""
        facts.append(("Iterations", Text(iterations + majors)))
        if report.evaluations:
            facts.append(("Evaluations", Text(str(report.evaluations))))
        facts.append(("Seconds", Text(seconds)))
        if report.saved:
            facts.append(("Saved", Text(printable(", ".join(report.saved)))))
        facts += [("Note", Text(printable(text))) for text in report.setup]
        self._show_pairs([(Text(label, "dim"), value) for label, value in facts])
        if report.explanation:
            self._show_lines(["", *report.explanation])
        if report.tables:  # rich would take seconds over a long table
            write(sys.stdout, f"\n{report.tables}\n")

    def _show_lines(self, lines: list[str]) -> None:
        """Prose breaks between words, and a line of advice hangs from its dash."""
        for line in map(printable, lines):
            hanging = "    " if line.startswith(" ") else ""
            text = textwrap.fill(
                line,
                self.console.width,
                subsequent_indent=hanging,
                break_long_words=False,
                break_on_hyphens=False,
            )
            self.console.out(text)

    def _show_pairs(self, pairs: list[tuple[Text, Text]]) -> None:
        table = Table.grid(padding=(0, 2))
        table.add_column(overflow="fold")
        table.add_column(overflow="fold")
        for pair in pairs:
            table.add_row(*pair)
        self.console.print(table)


def _news(event: MinorIteration | MajorIteration | None) -> str:
    if event is None:
        return ""
    if isinstance(event, MajorIteration):
        return (
            f"major {event.major}  objective {event.objective:.8g}  "
            f"infeasibility {event.feasibility:.0e}  optimality {event.optimality:.0e}"
        )
    news = f"iteration {event.iteration}  objective {event.objective:.8g}"
    if event.infeasibilities:
        news += f"  {event.infeasibilities} infeasible, by {event.infeasibility_sum:.2g}"
    return news + (f"  {event.superbasics} superbasic" if event.superbasics else "")
