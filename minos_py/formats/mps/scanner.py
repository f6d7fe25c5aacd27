"""The compiled loop over the data lines of an MPS file. Any other line is left to the caller."""

import math

import numpy as np

from minos_py.formats.mps import records
from minos_py.formats.mps.fields import Fields
from minos_py.formats.mps.name_table import NameTable

ROWS, COLUMNS, RHS, RANGES, BOUNDS, QUADRATIC = records.SECTIONS
BLANK, TAB, NEW_LINE, STAR, DOLLAR, HASH = b" \t\n*$#"
FR, MI, PL, BV = map(records.key_code, ("FR", "MI", "PL", "BV"))
LINES_IN_A_PASS = 1 << 16
NAN = float("nan")


class Scanner:
    """Reads `data`, in which every line ends in a line feed, from `position` on.

    Names that ROWS and COLUMNS did not declare get numbers from `row_count` and `column_count` up.
    """

    def __init__(self, data: bytes, fixed: bool, by_characters: bool) -> None:
        self.text = data
        self.fields = Fields(data, by_characters)
        self.fixed = fixed
        self.rows, self.columns, self.sets = NameTable(data), NameTable(data), NameTable(data)
        self.row_count = self.column_count = 0
        self.position = self.line = 0
        self.section = ROWS
        self.tag = 0  # the key of records that have none of their own
        self.unindented = False  # data may start in column 1
        self.last_owner = self.last_section = -1
        self.count = 0
        # Room for two records from each line costs no memory until it is written.
        room = min(2 * data.count(b"\n"), len(data) // 2)
        self.key, self.owner, self.subject, self.lines = np.empty((4, room), np.int32)
        self.value = np.empty(room)

    def records_from(self, first: int) -> records.Records:
        arrays = [self.key, self.owner, self.subject, self.value, self.lines]
        return records.Records._make([np.asarray(array)[first : self.count] for array in arrays])

    def scan(self) -> bool:
        """True on stopping before a line that is not plain data; False for a pause or the end."""
        size = len(self.text)
        for budget in range(LINES_IN_A_PASS):
            start = self.position
            if start >= size:
                break
            stop = start
            while self.text[stop] != NEW_LINE:
                stop += 1
            following = stop + 1
            while stop > start and (self.text[stop - 1] == BLANK or self.text[stop - 1] == TAB):
                stop -= 1
            first = self.text[start]
            if stop > start and first != STAR:
                if first == HASH or (first != BLANK and first != TAB and not self.unindented):
                    return True
                if not self.read_line(start, stop, False):
                    return True
            self.position = following
            self.line += 1
        return False

    def read_line(self, start: int, stop: int, name_only: bool) -> bool:
        """Store the records of this text, or return False and change nothing."""
        if self.fixed:
            if not self.fields.split_fixed(start, stop):
                return False
        elif not self.arrange_words(start, stop):
            return False
        if self.section == ROWS:
            return self.read_row()
        if self.section == BOUNDS:
            return self.read_bound()
        return self.read_pairs(name_only)

    def arrange_words(self, start: int, stop: int) -> bool:
        """Move the words of a free-format line to the fields that they stand for."""
        count = self.fields.split_free(start, stop)
        if self.section == BOUNDS:
            if self.lacks_set_name(count):
                self.fields.shift(1)
        elif self.section != ROWS:
            self.fields.shift(0)
            if count % 2 == 0:
                if self.section != RHS and self.section != RANGES:
                    return False
                self.fields.shift(1)
        return count < 6

    def lacks_set_name(self, count: int) -> bool:
        """Three words are a type and either a set and a column, or a column and a value."""
        if count != 3:
            return count == 2
        if math.isnan(self.fields.number(2)):
            return self.is_declared(1) and not self.is_declared(2)
        key = self.fields.key()
        if key == FR or key == MI or key == PL or key == BV:
            return self.is_declared(1) and not self.is_declared(2)
        return self.is_declared(1) or not self.is_declared(2)

    def is_declared(self, field: int) -> bool:
        begin, end = self.fields.begin[field], self.fields.end[field]
        if self.section == BOUNDS or self.section == QUADRATIC:
            return 0 <= self.columns.find(begin, end) < self.column_count
        return 0 <= self.rows.find(begin, end) < self.row_count

    def is_pair(self, field: int, value: float) -> bool:
        """A missing value or a leading `$` is believed only of a declared name."""
        if self.fields.is_empty(field):
            return False
        if math.isnan(value):
            return self.fields.is_empty(field + 1) and self.is_declared(field)
        return self.text[self.fields.begin[field]] != DOLLAR or self.is_declared(field)

    def value_of(self, field: int) -> float:
        return NAN if self.fields.is_empty(field) else self.fields.number(field)

    def read_row(self) -> bool:
        key = self.fields.key()
        if key == 0 or self.fields.is_empty(1) or not self.fields.is_empty(2):
            return False
        if not (self.fields.is_empty(3) and self.fields.is_empty(4) and self.fields.is_empty(5)):
            return False
        self.store(key, self.rows.add(self.fields.begin[1], self.fields.end[1]), -1, NAN)
        return True

    def read_bound(self) -> bool:
        key = self.fields.key()
        if key == 0 or not (self.fields.is_empty(4) and self.fields.is_empty(5)):
            return False
        value = self.value_of(3)
        if not self.is_pair(2, value):
            # With no value to go by, only the free format can tell a wrong name from a wrong cut.
            if self.fixed or self.fields.is_empty(2) or not self.fields.is_empty(3):
                return False
            if self.text[self.fields.begin[2]] == DOLLAR:
                return False
        self.store(key, self.owner_number(), self.subject_number(2), value)
        return True

    def read_pairs(self, name_only: bool) -> bool:
        if not self.fields.is_empty(0):
            return False
        if self.fields.is_empty(1) and (self.section == COLUMNS or self.section == QUADRATIC):
            if self.last_section != self.section:  # there is no column to go on with
                return False
        has_second = not (self.fields.is_empty(4) and self.fields.is_empty(5))
        if self.fields.is_empty(2) and self.fields.is_empty(3):
            if not has_second:
                if not name_only or self.section != COLUMNS:
                    return False
                self.store(self.tag, self.owner_number(), -1, 0.0)
                return True
            self.fields.trim(2, self.fields.begin[4], self.fields.end[4])
            self.fields.trim(3, self.fields.begin[5], self.fields.end[5])
            has_second = False
        first, second = self.value_of(3), self.value_of(5)
        if not self.is_pair(2, first) or (has_second and not self.is_pair(4, second)):
            return False
        owner = self.owner_number()
        self.store(self.tag, owner, self.subject_number(2), first)
        if has_second:
            self.store(self.tag, owner, self.subject_number(4), second)
        return True

    def owner_number(self) -> int:
        is_column = self.section == COLUMNS or self.section == QUADRATIC
        table = self.columns if is_column else self.sets
        begin, end = self.fields.begin[1], self.fields.end[1]
        if self.last_section == self.section:
            if (is_column and begin == end) or table.matches(self.last_owner, begin, end):
                return self.last_owner
        self.last_owner = table.add(begin, end)
        self.last_section = self.section
        return self.last_owner

    def subject_number(self, field: int) -> int:
        if self.section == BOUNDS or self.section == QUADRATIC:
            return self.columns.add(self.fields.begin[field], self.fields.end[field])
        return self.rows.add(self.fields.begin[field], self.fields.end[field])

    def store(self, key: int, owner: int, subject: int, value: float) -> None:
        self.key[self.count] = key
        self.owner[self.count] = owner
        self.subject[self.count] = subject
        self.value[self.count] = value
        self.lines[self.count] = self.line
        self.count += 1
