"""A unit upper triangular matrix that can grow by columns. It holds U, and L transposed."""

import math

import numpy as np

from minos_py.linalg.entries import Entries, Lines
from minos_py.linalg.slot_vector import SlotVector

try:
    import cython  # type: ignore[import-untyped]
except ImportError:  # it is needed only for building
    from minos_py.linalg import bits as cython

if not cython.compiled:
    from minos_py.linalg.bits import bit, bits_above, bits_below, highest_bit, lowest_bit
    from minos_py.linalg.slot_vector import NEGLIGIBLE


class Triangle:
    """Kept by rows and by columns, so that both solves skip the zeros of their vector.

    A bit in `used_rows` or `used_columns` marks each line that has entries off the diagonal.
    The solves return their work, in multiplications or the equivalent.
    """

    def __init__(self, capacity: int) -> None:
        self.nonzeros = 0
        self.rows = Lines(capacity, capacity)
        self.columns = Lines(capacity, capacity)
        self.used_rows = np.zeros(capacity // 64 + 1, np.uint64)
        self.used_columns = np.zeros(capacity // 64 + 1, np.uint64)

    def build(self, entries: Entries) -> None:
        rows, columns = self.rows, self.columns
        rows.start_counting()
        columns.start_counting()
        for k in range(entries.count):
            rows.limit[entries.row[k]] += 1
            columns.limit[entries.column[k]] += 1
        for word in range(len(self.used_rows)):
            self.used_rows[word] = 0
            self.used_columns[word] = 0
        for i in range(len(rows.limit)):
            self.used_rows[i >> 6] |= bit(i) if rows.limit[i] else 0
            self.used_columns[i >> 6] |= bit(i) if columns.limit[i] else 0
        rows.lay_out(2)
        columns.lay_out(0)
        for k in range(entries.count):
            i, j = entries.row[k], entries.column[k]
            place = rows.end[i]
            rows.end[i] = place + 1
            rows.index[place] = j
            rows.value[place] = entries.value[k]
            place = columns.end[j]
            columns.end[j] = place + 1
            columns.index[place] = i
            columns.value[place] = entries.value[k]
        self.nonzeros = entries.count

    def append(self, slot: int, column: Entries, scale: float) -> None:
        rows = self.rows
        self.columns.reserve(slot, column.count)
        for k in range(column.count):
            i, value = column.row[k], scale * column.value[k]
            self.columns.push(slot, i, value)
            if rows.end[i] == rows.limit[i]:
                rows.reserve(i, 1)
            rows.push(i, slot, value)
            self.used_rows[i >> 6] |= bit(i)
        if column.count:
            self.used_columns[slot >> 6] |= bit(slot)
        self.nonzeros += column.count

    def retire(self, slot: int) -> None:
        """Cut a slot off. Its row lingers in the columns, where it only feeds the dead slot."""
        columns = self.columns
        for k in range(columns.begin[slot], columns.end[slot]):
            self.rows.remove(columns.index[k], slot)
        self.nonzeros -= columns.end[slot] - columns.begin[slot]
        columns.end[slot] = columns.begin[slot]
        self.rows.end[slot] = self.rows.begin[slot]
        self.used_rows[slot >> 6] &= bits_above(slot) | bits_below(slot)
        self.used_columns[slot >> 6] &= bits_above(slot) | bits_below(slot)

    def solve(self, x: SlotVector) -> int:
        work = 0
        if x.dense:
            for word in range((x.size - 1) >> 6, -1, -1):
                used = self.used_columns[word]
                while used:
                    place = highest_bit(used)
                    used ^= bit(place)
                    work += _subtract(self.columns, 64 * word + place, x)
            return work
        word = x.previous_word((x.size - 1) >> 6)
        while word >= 0:
            used = self.used_columns[word]
            while used & x.marks[word]:
                place = highest_bit(used & x.marks[word])
                used &= bits_below(place)
                work += _subtract_and_mark(self.columns, 64 * word + place, x)
            word = x.previous_word(word - 1)
        return work

    def solve_transposed(self, x: SlotVector) -> int:
        work = 0
        if x.dense:
            for word in range((x.size + 63) >> 6):
                used = self.used_rows[word]
                while used:
                    place = lowest_bit(used)
                    used &= used - 1
                    work += _subtract(self.rows, 64 * word + place, x)
            return work
        word = x.next_word(0)
        while word >= 0:
            used = self.used_rows[word]
            while used & x.marks[word]:
                place = lowest_bit(used & x.marks[word])
                used &= bits_above(place)
                work += _subtract_and_mark(self.rows, 64 * word + place, x)
            word = x.next_word(word + 1)
        return work


def _subtract(lines: Lines, slot: int, x: SlotVector) -> int:
    multiple = x.values[slot]
    if math.fabs(multiple) <= NEGLIGIBLE:
        return 2
    first: int = lines.begin[slot]
    last: int = lines.end[slot]
    rest = last - ((last - first) & 3)
    for k in range(first, rest, 4):  # loading four before storing any lets them overlap
        a, b, c, d = lines.index[k], lines.index[k + 1], lines.index[k + 2], lines.index[k + 3]
        x.values[a], x.values[b], x.values[c], x.values[d] = (
            x.values[a] - multiple * lines.value[k],
            x.values[b] - multiple * lines.value[k + 1],
            x.values[c] - multiple * lines.value[k + 2],
            x.values[d] - multiple * lines.value[k + 3],
        )
    for k in range(rest, last):
        x.values[lines.index[k]] -= multiple * lines.value[k]
    return last - first + 8


def _subtract_and_mark(lines: Lines, slot: int, x: SlotVector) -> int:
    multiple = x.values[slot]
    if math.fabs(multiple) <= NEGLIGIBLE:
        return 4
    first: int = lines.begin[slot]
    last: int = lines.end[slot]
    for k in range(first, last):
        i = lines.index[k]
        x.values[i] -= multiple * lines.value[k]
        x.marks[i >> 6] |= bit(i)
        x.groups[i >> 10] = 1
    return 2 * (last - first) + 12
