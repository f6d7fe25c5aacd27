"""The compiled loops over the statements of each section: rows, bounds and lists of names."""

import math
import re
from array import array

from minos_py.formats.lp import faults, headings
from minos_py.formats.lp.cursor import Cursor
from minos_py.formats.lp.terms import Terms
from minos_py.formats.numbers import is_number

LESS, GREATER, EQUAL, NEW_LINE = b"<>=\n"
NAN = float("nan")
_LONE_LIMIT = re.compile(rb"[-+\s]*+(?:[\d.]++(?:e[-+]?\d+)?|inf|infinity)[ \t]*+[\n\\]", re.I)
_SHORT_BOUND = re.compile(rb"\S++[ \t]++(?:free|=[ \t]++\S++|<=[ \t]++(\S++))[ \t]*+\n")
_PULP_HEADINGS = (b"Generals", b"Binaries", b"End")


class Statements:
    """Each method reads one section, and stops at the heading of the next.

    `rows` and `bounds` hold four numbers for each statement: its position, the column or whether
    the row has a variable, and the lower and upper limits, NaN where it gives none.
    """

    def __init__(self, cursor: Cursor, terms: Terms) -> None:
        self.cursor, self.terms = cursor, terms
        self.row_names: list[str] = []  # blank where there is no label
        self.rows, self.bounds = array("d"), array("d")
        self.lower = self.upper = NAN

    def read_objective(self) -> tuple[str, float]:
        """Its name and its constant."""
        cursor = self.cursor
        name = "" if headings.is_at_heading(cursor.data, cursor.position) else self.read_label()
        if cursor.starts_line and headings.is_at_heading(cursor.data, cursor.position):
            return name, 0.0
        self.terms.read_expression(-1)
        if headings.heading_at(cursor.data, cursor.position) is None:
            raise self.expected("a sign or a heading")
        return name, self.terms.constant

    def read_rows(self) -> None:
        while not self.is_at_section_end():
            position = self.cursor.position
            name = self.read_label()
            has_variables = self.read_row(len(self.row_names))
            self.row_names.append(name)
            self.rows.extend((position, has_variables, self.lower, self.upper))

    def read_label(self) -> str:
        cursor, begin, end = self.cursor, self.cursor.position, self.cursor.label_end()
        if end < 0:
            return ""
        cursor.move_to(cursor.past_blanks(end) + 1)
        return cursor.data[begin:end].decode("utf-8")

    def read_row(self, row: int) -> bool:
        cursor, terms = self.cursor, self.terms
        self.lower = self.upper = NAN
        if self.starts_with_limit():
            limit = cursor.limit()
            self.set_limit(turned(cursor.relation()), limit)
        constants = len(terms.constant_positions)
        has_variables = terms.read_expression(row)
        if terms.odd_names and len(terms.constant_positions) > constants:
            position = terms.constant_positions[constants]
            raise faults.name_or_number(faults.word_at(cursor.data, position), position)
        if cursor.is_at_relation():
            relation = cursor.relation()
            self.set_limit(relation, cursor.limit())
        elif math.isnan(self.lower) and math.isnan(self.upper):
            raise self.expected("a sign or a relation")
        if not (cursor.starts_line or cursor.label_end() >= 0 or self.is_at_section_end()):
            raise self.expected("the end of the row")
        self.lower -= terms.constant
        self.upper -= terms.constant
        return has_variables

    def starts_with_limit(self) -> bool:
        """Whether the row begins as `1 <= x + y <= 4` does, and is not just `0 <= 4`."""
        cursor, start = self.cursor, self.cursor.previous_end
        cursor.sign()
        end = cursor.name_end() if cursor.is_at_infinity() else cursor.number_end()
        found = False
        if end > cursor.position and not self.terms.is_at_known_column():
            cursor.move_to(end)
            found = cursor.relation() != 0 and not _LONE_LIMIT.match(cursor.data, cursor.position)
        cursor.move_to(start)
        return found

    def read_bounds(self) -> None:
        cursor = self.cursor
        while not self.is_at_section_end():
            position, self.lower, self.upper = cursor.position, NAN, NAN
            starts_with_column = self.is_at_bounded_column()
            if not starts_with_column:
                limit = cursor.limit()
                if not cursor.is_at_relation():
                    raise self.expected("a relation or `free`")
                self.set_limit(turned(cursor.relation()), limit)
            column = self.terms.read_column()
            if cursor.is_at_relation():
                relation = cursor.relation()
                self.set_limit(relation, cursor.limit())
            elif starts_with_column:
                self.read_free()
            if not (cursor.starts_line or self.is_at_section_end()):
                raise self.expected("the end of the bound")
            self.bounds.extend((position, column, self.lower, self.upper))

    def is_at_bounded_column(self) -> bool:
        """Whether a bound starts with its column. If that is called 7, `7 <= 9` needs a look."""
        cursor, terms = self.cursor, self.terms
        if cursor.is_at_infinity():
            return terms.is_at_known_column()
        if not terms.is_at_coefficient():
            return terms.is_at_column()
        line = _SHORT_BOUND.match(cursor.data, cursor.position) if terms.odd_names else None
        if line is None or line[1] is None:
            return line is not None
        if not is_number(line[1].decode()):
            return False
        is_first = terms.is_at_known_column()
        if is_first == (terms.columns.find(line.start(1), line.end(1)) >= 0):
            position = cursor.position
            raise faults.name_or_number(faults.word_at(cursor.data, position), position)
        return is_first

    def read_free(self) -> int:
        cursor, end = self.cursor, self.cursor.name_end()
        if cursor.data[cursor.position : end].lower() != b"free":
            raise self.expected("a relation or `free`")
        cursor.move_to(end)
        self.lower, self.upper = float("-inf"), float("inf")
        return 0

    def read_names(self, is_from_pulp: bool) -> list[int]:
        """The columns in a list of integers. Only PuLP does not indent them."""
        cursor, columns = self.cursor, []
        while cursor.letter != 0:
            if headings.is_at_heading(cursor.data, cursor.position):
                word = cursor.data[cursor.position : cursor.name_end()]
                is_listed = cursor.text[cursor.position - 1] != NEW_LINE or (
                    is_from_pulp and word not in _PULP_HEADINGS
                )
                if not (is_listed and self.terms.is_at_known_column()):
                    break
            columns.append(self.terms.read_column())
        return columns

    def set_limit(self, relation: int, limit: float) -> int:
        """Of `x relation limit`. Each side may be set once."""
        has_lower, has_upper = not math.isnan(self.lower), not math.isnan(self.upper)
        if (has_lower and relation != LESS) or (has_upper and relation != GREATER):
            raise faults.mixed_relations(self.cursor.previous_end - 1)
        if relation != LESS:
            self.lower = limit
        if relation != GREATER:
            self.upper = limit
        return 0

    def is_at_section_end(self) -> bool:
        cursor = self.cursor
        if not cursor.is_at_name():
            return cursor.letter == 0
        heading = headings.heading_at(cursor.data, cursor.position)
        if heading is None:
            return False
        if heading.may_be_name and heading.ends_line and heading.section == headings.BOUNDS:
            cause = "with its colon, this may be a heading or the name of a row"
            raise faults.Fault(cause, "Remove the colon, or rename the row.", cursor.position)
        return not heading.may_be_name

    def expected(self, what: str) -> faults.Fault:
        cursor = self.cursor
        return faults.expected(what, cursor.data, cursor.position, cursor.previous_end)


def turned(relation: int) -> int:
    return GREATER if relation == LESS else LESS if relation == GREATER else EQUAL
