"""The lines of `minos compare`, which are printed one by one and must fit the screen."""

from __future__ import annotations

import shutil
import sys
import textwrap
from collections.abc import Sequence

_HEADINGS = "Method Status Objective Violation Major Minor Evaluations Seconds".split()
_WIDE = "  {:<8}  {:<11} {:>16} {:>9} {:>6} {:>7} {:>11} {:>8}"
_NARROW = "  {:<8} {:<11} {:>16} {:>9} {:>5} {:>7} {:>7} {:>7}"


class ComparisonTable:
    """Where a line would not fit, a problem's name stands above its methods. A pipe has room."""

    def __init__(self, names: Sequence[str]) -> None:
        self.room = shutil.get_terminal_size((sys.maxsize, 0)).columns
        self.name_width = max(map(len, ["Problem", *names]))
        self.is_wide = 1 + self.name_width + len(_WIDE.format(*_HEADINGS)) <= self.room

    def heading(self) -> str:
        if self.is_wide:
            return self.line("Problem", _HEADINGS, True)
        return self.wrapped(_NARROW.format(*_HEADINGS[:-2], "Evals", _HEADINGS[-1]))

    def line(self, name: str, cells: Sequence[object], is_first: bool) -> str:
        if self.is_wide:
            return self.wrapped(f" {name:<{self.name_width}}{_WIDE.format(*cells)}")
        return (f"{name}\n" if is_first else "") + self.wrapped(_NARROW.format(*cells))

    def wrapped(self, text: str) -> str:
        """A terminal would break a long line in the middle of a word or a number."""
        lines = textwrap.fill(
            text,
            self.room,
            subsequent_indent="    ",
            break_long_words=False,
            break_on_hyphens=False,
        )
        return lines + "\n"
