"""The compiled loop over the terms of the objective and the rows."""

from collections.abc import Callable

import numpy as np

from minos_py.formats.lp import faults
from minos_py.formats.lp.cursor import Cursor
from minos_py.formats.lp.headings import is_at_heading
from minos_py.formats.mps.name_table import NameTable
from minos_py.model.arrays import INFINITE_BOUND, Ints, Reals

STAR, CARET, OPEN, CLOSE, SLASH = b"*^[]/"
POLL_MASK = (1 << 16) - 1


class Terms:
    """Term k is value[k] times column first[k], and times second[k] unless that is -1.

    It lies in row[k], or for -1 in the objective. With `odd_names`, the file's writer puts a blank
    after every coefficient and lets a name start with a digit.
    """

    def __init__(self, cursor: Cursor, odd_names: bool, poll: Callable[[], None]) -> None:
        self.cursor, self.odd_names, self.poll = cursor, odd_names, poll
        self.columns = NameTable(cursor.data)
        self.column_positions: list[int] = []  # of the first mention
        self.constant = 0.0  # of the last expression
        self.constant_positions: list[int] = []
        self.unhalved: list[int] = []  # the objective's brackets that no / 2 follows
        self.count = self.mentions = 0
        # For each column whose name starts as a number does, the mentions that could be no term.
        self.sure_mentions: dict[int, int] = {}
        # A term has a sign, or is the first in brackets, in a row, or in the objective.
        room = sum([cursor.data.count(mark) for mark in b"+-[<>="]) + 2
        self.row: Ints = np.empty(room, np.int32)
        self.first: Ints = np.empty(len(self.row), np.int32)
        self.second: Ints = np.empty(len(self.row), np.int32)
        self.value: Reals = np.empty(len(self.row))

    def arrays(self) -> list[np.ndarray]:
        stored = [self.row, self.first, self.second, self.value]
        return [np.asarray(array)[: self.count] for array in stored]

    def read_expression(self, row: int) -> bool:
        """Read terms for as long as signs join them, and say whether a variable was among them."""
        cursor, before = self.cursor, self.count
        self.constant = 0.0
        if cursor.is_at_relation():
            return False
        sign = -1.0 if cursor.sign() < 0 else 1.0
        while sign != 0:
            self.read_term(row, sign)
            sign = cursor.sign()
        return self.count > before

    def read_term(self, row: int, value: float) -> int:
        cursor, position = self.cursor, self.cursor.position
        has_coefficient = self.is_at_coefficient()
        if has_coefficient:
            value *= cursor.number()
            if not cursor.take(STAR) and not self.is_at_factor():
                self.constant += value
                self.constant_positions.append(position)
                if abs(self.constant) >= INFINITE_BOUND:
                    raise faults.infinite_coefficient(position)
                return 0
        if cursor.take(OPEN):
            return self.read_brackets(row, value)
        may_be_term = not has_coefficient and cursor.number_end() > cursor.position
        column = self.read_column()
        if may_be_term:
            self.sure_mentions[column] -= 1
        self.store(row, column, -1, value)
        if cursor.letter == STAR or cursor.letter == CARET:
            raise faults.unbracketed_product(cursor.position)
        return 0

    def read_brackets(self, row: int, factor: float) -> int:
        cursor, first_term = self.cursor, self.count
        cursor.in_brackets = True
        sign = 0.0 if cursor.letter == CLOSE else -1.0 if cursor.sign() < 0 else 1.0
        while sign != 0:
            self.read_product(row, sign)
            sign = cursor.sign()
        cursor.in_brackets = False
        position = cursor.position
        if not cursor.take(CLOSE):
            raise faults.expected("a sign or ]", cursor.data, position, cursor.previous_end)
        if cursor.take(SLASH):
            if cursor.number() != 2:
                raise faults.Fault("only / 2 may follow ]", "Scale the terms instead.", position)
            factor /= 2
        elif row < 0 and self.count > first_term:
            self.unhalved.append(position)
        for k in range(first_term, self.count):
            self.value[k] *= factor
            if not abs(self.value[k]) < INFINITE_BOUND:
                raise faults.infinite_coefficient(position)
        return 0

    def read_product(self, row: int, value: float) -> int:
        cursor = self.cursor
        if self.is_at_coefficient():
            value *= cursor.number()
            cursor.take(STAR)
        first = second = self.read_column()
        position = cursor.position
        if cursor.take(STAR):
            second = self.read_column()
        elif not cursor.take(CARET):
            raise faults.expected("* or ^ 2", cursor.data, position, cursor.previous_end)
        elif cursor.number() != 2:
            raise faults.not_quadratic(position)
        if cursor.letter == STAR or cursor.letter == CARET:
            raise faults.not_quadratic(position)
        return self.store(row, first, second, value)

    def is_at_coefficient(self) -> bool:
        end = self.cursor.number_end()
        return end > self.cursor.position and not (self.odd_names and self.cursor.name_end() > end)

    def is_at_column(self) -> bool:
        cursor = self.cursor
        if cursor.is_at_name():
            return True
        return self.odd_names and cursor.name_end() > cursor.position

    def is_at_factor(self) -> bool:
        """Whether the number just read multiplies something, or else is a constant."""
        cursor = self.cursor
        if not self.is_at_column():
            return cursor.letter == OPEN
        if not cursor.starts_line:
            return True
        return cursor.label_end() < 0 and not is_at_heading(cursor.data, cursor.position)

    def read_column(self) -> int:
        cursor = self.cursor
        if not self.is_at_column():
            raise faults.expected("a variable", cursor.data, cursor.position, cursor.previous_end)
        end = cursor.name_end()
        column = self.columns.add(cursor.position, end)
        if column == len(self.column_positions):
            self.column_positions.append(cursor.position)
        if self.odd_names and cursor.number_end() > cursor.position:
            self.sure_mentions[column] = self.sure_mentions.get(column, 0) + 1
        cursor.move_to(end)
        self.mentions += 1
        if self.mentions & POLL_MASK == 0:
            self.poll()
        return column

    def is_at_known_column(self) -> bool:
        return self.columns.find(self.cursor.position, self.cursor.name_end()) >= 0

    def store(self, row: int, first: int, second: int, value: float) -> int:
        if abs(value) >= INFINITE_BOUND:
            raise faults.infinite_coefficient(self.cursor.previous_end - 1)
        k = self.count
        self.row[k], self.first[k], self.second[k], self.value[k] = row, first, second, value
        self.count += 1
        return 0
