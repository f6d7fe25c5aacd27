"""The structure of an LP file: its sections, and all that they say."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from minos_py.formats.lp import faults, headings, origin
from minos_py.formats.lp.cursor import Cursor
from minos_py.formats.lp.statements import Statements
from minos_py.formats.lp.terms import Terms
from minos_py.formats.warning_list import WarningList


class Sections:
    """Columns from `used_columns` on are in neither the objective nor a row."""

    def __init__(self, data: bytes, first_line: int, warnings: WarningList) -> None:
        self.data, self.first_line, self.warnings = data, first_line, warnings
        self.writer = origin.writer_of(data)
        self.cursor = Cursor(data, self.writer == origin.PULP)
        self.name = origin.stated_name(data[: self.cursor.position])
        self.maximize, self.objective_name, self.constant = False, "", 0.0
        self.used_columns = 0
        self.integers: list[int] = []
        self.binaries: list[int] = []
        self.integers_position = 0

    def read(self, poll: Callable[[], None]) -> None:
        cursor = self.cursor
        self.terms = Terms(cursor, self.writer in (origin.PULP, origin.HIGHS), poll)
        self.statements = Statements(cursor, self.terms)
        seen: list[str] = []
        while headings.END not in seen:
            position, heading = cursor.position, headings.heading_at(self.data, cursor.position)
            if heading is None or not (seen or heading.section in _OPENING):
                what = "Minimize or Maximize"
                raise faults.expected(what, self.data, position, cursor.previous_end)
            _check_order(heading.section, seen, position)
            cursor.move_to(heading.end)
            self._read_section(heading.section, position)
            if heading.section not in seen:
                seen.append(heading.section)
        if cursor.letter:
            self.warn("this text follows End, and is not read.", cursor.position)

    def _read_section(self, section: str, position: int) -> None:
        statements = self.statements
        if section in (headings.MINIMIZE, headings.MAXIMIZE):
            self.maximize = section == headings.MAXIMIZE
            self.objective_name, self.constant = statements.read_objective()
        elif section == headings.ROWS:
            statements.read_rows()
        elif section == headings.BOUNDS:
            statements.read_bounds()
        elif section in (headings.INTEGERS, headings.BINARIES):
            listed = statements.read_names(self.writer == origin.PULP)
            self.integers_position = self.integers_position or (position if listed else 0)
            self.integers += listed
            self.binaries += listed if section == headings.BINARIES else []
        elif section != headings.END and not self._is_empty():
            remedy = "Remove them to solve the rest, or use a solver that has them."
            raise faults.Fault(f"{section} are not supported", remedy, position)
        if section in _OPENING:
            self.used_columns = self.terms.columns.count

    def _is_empty(self) -> bool:
        """HiGHS writes the heading of the semi-continuous variables even if there are none."""
        position = self.cursor.position
        return self.data[position - 1] == ord("\n") and (
            position == len(self.data) or headings.is_at_heading(self.data, position)
        )

    @cached_property
    def _line_ends(self) -> np.ndarray:
        return np.flatnonzero(np.frombuffer(self.data, np.uint8) == ord("\n"))

    def line_of(self, position: float) -> int:
        return int(np.searchsorted(self._line_ends, int(position))) + self.first_line

    def warn(self, text: str, position: float) -> None:
        self.warnings.add(text, self.line_of(position))

    def warn_each(self, positions: np.ndarray, describe: Callable[[int], str], kind: str) -> None:
        if len(positions):
            lines = np.searchsorted(self._line_ends, positions.astype(np.int64)) + self.first_line
            self.warnings.add_each(lines.tolist(), describe, kind)


_OPENING = (headings.MINIMIZE, headings.MAXIMIZE, headings.ROWS)


def _check_order(section: str, seen: list[str], position: int) -> None:
    if seen and section in (headings.MINIMIZE, headings.MAXIMIZE):
        remedy = "Give one objective, at the top of the file."
        raise faults.Fault(f"{section} follows {seen[-1]}", remedy, position)
    if section == headings.ROWS and not set(seen) <= set(_OPENING):
        remedy = "The order is the objective, Subject To, the other sections, and End."
        raise faults.Fault(f"{section} is out of place", remedy, position)
