"""The files that a solve saves: checkpoints on the way, and everything at the end."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator

from minos_py.formats import atomic
from minos_py.model.events import Checkpoint
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.run.files import Files, Use, keyword
from minos_py.run.streams import Text

PERIODIC = ("new_basis_file", "backup_basis_file")
_REST = 20  # unless Save frequency is given, solve this many times as long as a save took


class Saver:
    """One failed file does not cost the others: failures are collected, not raised."""

    def __init__(self, options: Options, files: Files, send: Callable[[Text], None]) -> None:
        self.options, self.files, self.send = options, files, send
        self.saved: list[str] = []
        self.failures: list[atomic.OutputError] = []
        self.periodic = [use for use in files.saves if use.kind in PERIODIC]
        self._next_save = 0.0
        self._has_checkpoint = False

    def frequency(self, problem: Problem) -> int:
        """A checkpoint costs time for every variable, which a sparse simplex iteration does not."""
        frequency = max(self.options.save_frequency, 0) if self.periodic else 0
        if self.options._given("save_frequency") or problem._nonlinear:
            return frequency
        return frequency * max(1, (problem.row_count + problem.column_count) // 2000)

    def checkpoint(self, problem: Problem, checkpoint: Checkpoint) -> Iterator[str]:
        """Save it, and yield a warning for each file that is given up until the end."""
        from minos_py.formats.basis.basis_file import format_checkpoint

        began = time.monotonic()
        if began < self._next_save or not self.periodic:
            return
        content = format_checkpoint(problem, checkpoint)
        for use in list(self.periodic):
            try:
                atomic.write_text(use.path, content)
            except atomic.OutputError as error:
                self.periodic.remove(use)
                yield f"{error} The solve goes on without periodic saves to it."
        self._has_checkpoint = True
        if not self.options._given("save_frequency"):
            self._next_save = began + (1 + _REST) * (time.monotonic() - began)

    def save(self, problem: Problem, result: Result) -> Iterator[str]:
        """Write the final files, and yield a notice of each."""
        for use in self.files.saves:
            # The backup keeps the last checkpoint, but never one of an earlier run.
            keeps = use.kind == "backup_basis_file" and self._has_checkpoint
            if use.kind == "print_file" or keeps:
                continue
            if self.write(use.path, self._content(use, problem, result)):
                yield f"{keyword(use.kind)[:-5].upper()} file saved on file {use.path}"
        for use in self.files.appended:
            self.send(Text(use.path, self._content(use, problem, result)))

    def write(self, path: str, content: str | list[str]) -> bool:
        try:
            atomic.write_text(path, content)
        except atomic.OutputError as error:
            self.failures.append(error)
            return False
        if path not in self.saved:  # each cycle saves again
            self.saved.append(path)
        return True

    def _content(self, use: Use, problem: Problem, result: Result) -> str:
        from minos_py.formats import report, solution
        from minos_py.formats.basis import basis_file, dump, punch

        if use.kind == "solution_file":
            return solution.format_solution(problem, result, self.options)
        if use.kind == "report_file":
            unit = self.options.report_file
            return report.format_report(problem, result, int(unit) if unit in (92, 93) else 91)
        writers = {"punch_file": punch.format_punch, "dump_file": dump.format_dump}
        return writers.get(use.kind, basis_file.format_basis)(problem, result)
