"""The vector inside a solve with the LU factors, numbered in pivot order."""

import math

import cython  # type: ignore[import-untyped]
import numpy as np

from minos_py.linalg.entries import Entries
from minos_py.linalg.work_vector import WorkVector
from minos_py.model.arrays import Ints, Reals

if not cython.compiled:
    from minos_py.linalg.bits import bit, lowest_bit

    NEGLIGIBLE = 1e-14


class SlotVector:
    """All zero between solves. Unless `dense`, a bit in `marks` covers each nonzero.

    Scanning the bits visits the nonzeros in pivot order at one test for 64 slots, which serves
    hypersparse solves without a graph search.
    """

    def __init__(self, capacity: int) -> None:
        self.size = 0
        self.dense = False
        self.values = np.zeros(capacity)
        self.marks = np.zeros(capacity // 64 + 1, np.uint64)

    def put(self, slot: int, value: float) -> None:
        self.values[slot] = value
        self.marks[slot >> 6] |= bit(slot)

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
            for word in range((self.size + 63) >> 6):
                pending = self.marks[word]
                while pending:
                    slot = 64 * word + lowest_bit(pending)
                    pending &= pending - 1
                    record.row[count] = slot
                    record.value[count] = self.values[slot]
                    count += math.fabs(self.values[slot]) > NEGLIGIBLE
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
            for word in range((self.size + 63) >> 6):
                pending = self.marks[word]
                if not pending:
                    continue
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
        target.count = count
        target.density += 0.1 * (count / (target.size + 1.0) - target.density)

    def clear(self) -> None:
        for word in range((self.size + 63) >> 6):
            pending = self.marks[word]
            self.marks[word] = 0
            while pending:
                self.values[64 * word + lowest_bit(pending)] = 0.0
                pending &= pending - 1
