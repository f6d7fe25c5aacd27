"""Numbers for names, in order of first appearance, without a Python object for each mention."""

import numpy as np

from minos_py.model.arrays import Ints, Mask


class NameTable:
    """A hash table with linear probing. A name is given as its place in the file's bytes."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.text = data
        self.count = 0
        self.mask = 63
        self.seed = hash("names") & 0x7FFFFFFF  # varies by process, so no file always collides
        self.spans = np.zeros(self.mask + 1, np.int32)  # begin and end of each name
        self.slots = np.full(2 * (self.mask + 1), -1, np.int32)  # hash and number

    def hash_of(self, begin: int, end: int) -> int:
        code = self.seed
        for k in range(begin, end):
            code = ((code ^ self.text[k]) * 1540483477) & 0x7FFFFFFF
            code ^= code >> 15
        return code

    def matches(self, number: int, begin: int, end: int) -> bool:
        first = self.spans[2 * number]
        if self.spans[2 * number + 1] - first != end - begin:
            return False
        for k in range(end - begin):
            if self.text[first + k] != self.text[begin + k]:
                return False
        return True

    def slot_of(self, code: int, begin: int, end: int) -> int:
        slot = code & self.mask
        while True:
            number = self.slots[2 * slot + 1]
            if number < 0 or (self.slots[2 * slot] == code and self.matches(number, begin, end)):
                return slot
            slot = (slot + 1) & self.mask

    def find(self, begin: int, end: int) -> int:
        """The name's number, or -1."""
        number: int = self.slots[2 * self.slot_of(self.hash_of(begin, end), begin, end) + 1]
        return number

    def add(self, begin: int, end: int) -> int:
        """The name's number, which is a new one if need be."""
        if 2 * self.count > self.mask:
            self.grow()
        code = self.hash_of(begin, end)
        slot = self.slot_of(code, begin, end)
        if self.slots[2 * slot + 1] < 0:
            self.slots[2 * slot] = code
            self.slots[2 * slot + 1] = self.count
            self.spans[2 * self.count] = begin
            self.spans[2 * self.count + 1] = end
            self.count += 1
        number: int = self.slots[2 * slot + 1]
        return number

    def grow(self) -> int:
        if self.mask >= 1 << 28:
            raise MemoryError
        old = self.slots
        self.mask = 2 * self.mask + 1
        self.spans = np.concatenate([self.spans, np.zeros(len(self.spans), np.int32)])
        self.slots = np.full(2 * (self.mask + 1), -1, np.int32)
        for k in range(0, len(old), 2):
            if old[k + 1] >= 0:
                slot = old[k] & self.mask
                while self.slots[2 * slot + 1] >= 0:
                    slot = (slot + 1) & self.mask
                self.slots[2 * slot] = old[k]
                self.slots[2 * slot + 1] = old[k + 1]
        return 0

    def names(self) -> list[str]:
        found = []
        for k in range(self.count):
            found.append(self.data[self.spans[2 * k] : self.spans[2 * k + 1]].decode("utf-8"))
        return found


def repeats(group: Ints, member: Ints, member_count: int) -> Mask:
    """Which entries name a member that their group already has. Groups must be contiguous."""
    last = np.full(member_count, -1, np.int32)
    repeated = np.zeros(len(group), np.int8)
    for k in range(len(group)):
        repeated[k] = last[member[k]] == group[k]
        last[member[k]] = group[k]
    return np.asarray(repeated).view(np.bool_)
