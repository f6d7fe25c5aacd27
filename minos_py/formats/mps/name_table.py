"""Numbers for names, in order of first appearance, without a Python object for each mention."""

import numpy as np

from minos_py.model.arrays import Ints, Mask


class NameTable:
    """A hash table with linear probing. A name is given as its place in the file's bytes.

    In a large model the time goes in cache misses, so a slot holds all that a look-up needs: a key
    that is the name itself if that is short, and an entry with the name's place and its number.
    """

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.text = data
        self.count = 0
        self.mask = 63
        self.key = 0  # of the name last hashed
        self.seed = hash("names") & 0x7FFFFFFF  # varies by process, so no file always collides
        self.spans = np.zeros(2 * (self.mask + 1), np.int32)  # begin and end of each name
        self.slots = np.full(2 * (self.mask + 1), -1, np.int64)

    def home_of(self, begin: int, end: int) -> int:
        """The first slot to try. The key is nine ASCII characters, or minus the length and hash."""
        code, packed, bits = self.seed, 0, 0
        for k in range(begin, end):
            code = ((code ^ self.text[k]) * 1540483477) & 0x7FFFFFFF
            code ^= code >> 15
            bits |= self.text[k]
            if k - begin < 9:
                packed = packed << 7 | (self.text[k] & 127)
        self.key = packed if end - begin <= 9 and bits < 128 else -(code << 20 | int(end - begin))
        return code & self.mask

    def same_text(self, first: int, begin: int, end: int) -> bool:
        for k in range(end - begin):
            if self.text[first + k] != self.text[begin + k]:
                return False
        return True

    def matches(self, number: int, begin: int, end: int) -> bool:
        first = self.spans[2 * number]
        if self.spans[2 * number + 1] - first != end - begin:
            return False
        return self.same_text(first, begin, end)

    def slot_of(self, begin: int, end: int) -> int:
        slot = self.home_of(begin, end)
        while True:
            entry = self.slots[2 * slot + 1]
            if entry < 0:
                return slot
            if self.slots[2 * slot] == self.key:
                if self.key >= 0 or self.same_text(entry >> 31, begin, end):
                    return slot
            slot = (slot + 1) & self.mask

    def find(self, begin: int, end: int) -> int:
        """The name's number, or -1."""
        entry: int = self.slots[2 * self.slot_of(begin, end) + 1]
        return -1 if entry < 0 else entry & 0x7FFFFFFF

    def add(self, begin: int, end: int) -> int:
        """The name's number, which is a new one if need be."""
        if self.count > self.mask // 3 * 2:
            self.grow()
        slot = self.slot_of(begin, end)
        if self.slots[2 * slot + 1] < 0:
            self.spans[2 * self.count] = begin
            self.spans[2 * self.count + 1] = end
            self.fill(slot, self.count)
            self.count += 1
        number: int = self.slots[2 * slot + 1] & 0x7FFFFFFF
        return number

    def fill(self, slot: int, number: int) -> None:
        self.slots[2 * slot] = self.key
        self.slots[2 * slot + 1] = self.spans[2 * number]
        self.slots[2 * slot + 1] = self.slots[2 * slot + 1] << 31 | number

    def grow(self) -> int:
        if self.mask >= 1 << 28:
            raise MemoryError
        self.mask = 2 * self.mask + 1
        self.spans = np.concatenate([self.spans, np.zeros(len(self.spans), np.int32)])
        self.slots = np.full(2 * (self.mask + 1), -1, np.int64)
        for k in range(self.count):
            self.fill(self.slot_of(self.spans[2 * k], self.spans[2 * k + 1]), k)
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
