"""The vector inside a solve with the LU factors, numbered in pivot order."""

import math

import numpy as np

from minos_py.linalg.entries import Entries
from minos_py.linalg.work_vector import WorkVector
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals

try:
    import cython  # type: ignore[import-untyped]
except ImportError:  # it is needed only for building
    from minos_py.linalg import bits as cython

if not cython.compiled:
    from minos_py.linalg.bits import bit, lowest_bit

    NEGLIGIBLE = 1e-14


class SlotVector:
    """All zero between solves. Unless `dense`, a bit in `marks` covers each nonzero.

    Scanning the bits visits the nonzeros in pivot order at one test for 64 slots, which serves
    hypersparse solves without a graph search. A flag in `groups` covers 16 words of marks.
    """

    def __init__(self, capacity: int) -> None:
        self.size = 0
        self.dense = False
        self.values = allocate.reals(capacity)
        self.groups = allocate.ints(capacity // 1024 + 1)
        self.marks = np.zeros(16 * len(self.groups), np.uint64)

    def put(self, slot: int, value: float) -> None:
        self.values[slot] = value
        self.marks[slot >> 6] |= bit(slot)
        self.groups[slot >> 10] = 1

    def next_word(self, word: int) -> int:
        """The first word from this one on that has a mark, or -1."""
        while 64 * word < self.size:
            if not self.groups[word >> 4]:
                word = (word | 15) + 1
            elif self.marks[word]:
                return word
            else:
                word += 1
        return -1

    def previous_word(self, word: int) -> int:
        while word >= 0:
            if not self.groups[word >> 4]:
                word = (word & ~15) - 1
            elif self.marks[word]:
                return word
            else:
                word -= 1
        return -1

    def take(self, source: WorkVector, slot_of: Ints) -> None:
        """Move the entries of `source` in, and leave it zero."""
        for k in range(source.count):
            i = source.index[k]
            if self.dense:
                self.values[slot_of[i]] = source.values[i]
            else:
                self.put(slot_of[i], source.values[i])
            source.values[i] = 0.0
        source.count = 0

    def record(self, record: Entries) -> None:
        """List the nonzeros, with their slots in `record.row`."""
        record.count = 0
        record.reserve(self.size + 1)
        count = 0
        if self.dense:
            for slot in range(self.size):
                record.row[count] = slot
                record.value[count] = self.values[slot]
                count += math.fabs(self.values[slot]) > NEGLIGIBLE
        else:
            word = self.next_word(0)
            while word >= 0:
                pending = self.marks[word]
                while pending:
                    slot = 64 * word + lowest_bit(pending)
                    pending &= pending - 1
                    record.row[count] = slot
                    record.value[count] = self.values[slot]
                    count += math.fabs(self.values[slot]) > NEGLIGIBLE
                word = self.next_word(word + 1)
        record.count = count

    def give(self, target: WorkVector, owner: Ints, scale: Reals) -> None:
        """Move slot s, times scale[s], to target[owner[s]]. A scale of 0 discards the slot."""
        count = 0
        if self.dense:
            for slot in range(self.size):
                target.index[count] = slot
                count += math.fabs(self.values[slot] * scale[slot]) > NEGLIGIBLE
            for k in range(count):
                slot = target.index[k]
                target.index[k] = owner[slot]
                target.values[owner[slot]] = self.values[slot] * scale[slot]
            for slot in range(self.size):
                self.values[slot] = 0.0
        else:
            word = self.next_word(0)
            while word >= 0:
                pending = self.marks[word]
                self.marks[word] = 0
                while pending:
                    slot = 64 * word + lowest_bit(pending)
                    pending &= pending - 1
                    value = self.values[slot] * scale[slot]
                    self.values[slot] = 0.0
                    if math.fabs(value) > NEGLIGIBLE:
                        target.index[count] = owner[slot]
                        target.values[owner[slot]] = value
                        count += 1
                word = self.next_word(word + 1)
            self._clear_groups()
        target.count = count
        target.density += 0.1 * (count / (target.size + 1.0) - target.density)

    def clear(self) -> None:
        word = self.next_word(0)
        while word >= 0:
            pending = self.marks[word]
            self.marks[word] = 0
            while pending:
                self.values[64 * word + lowest_bit(pending)] = 0.0
                pending &= pending - 1
            word = self.next_word(word + 1)
        self._clear_groups()

    def _clear_groups(self) -> None:
        for group in range(len(self.groups)):
            self.groups[group] = 0
