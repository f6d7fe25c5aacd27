"""What the reductions leave behind, so that they can be undone, last first."""

import numpy as np

from minos_py.model import allocate
from minos_py.presolve.lines import Lines


class Trail:
    """A record is its kind and then some numbers, which are read in the order of writing."""

    def __init__(self, capacity: int, record_capacity: int) -> None:
        self.numbers = allocate.blank_reals(capacity + 1)
        self.size = 0
        self.starts = allocate.blank_ints(record_capacity + 1)
        self.count = 0
        self.cursor = 0

    def begin(self, kind: int) -> None:
        if self.count == len(self.starts):
            self.starts = np.concatenate((self.starts, self.starts))
        self.starts[self.count] = self.size
        self.count += 1
        self.put(kind)

    def put(self, number: float) -> None:
        if self.size == len(self.numbers):
            self._grow()
        self.numbers[self.size] = number
        self.size += 1

    def _grow(self) -> None:
        self.numbers = np.concatenate((self.numbers, np.empty(self.size)))

    def put_line(self, lines: Lines, line: int, omitted: int) -> None:
        """Write a count, then an index and a value for each entry but the omitted one, if any."""
        self.put(lines.length[line] - (1 if omitted >= 0 else 0))
        entry = lines.head[line]
        while entry >= 0:
            if entry != omitted:
                self.put(lines.across[entry])
                self.put(lines.value[entry])
            entry = lines.next[entry]

    def open(self, record: int) -> int:
        """Move to a record, and return its kind."""
        self.cursor = self.starts[record]
        return self.take_index()

    def take(self) -> float:
        number: float = self.numbers[self.cursor]
        self.cursor += 1
        return number

    def take_index(self) -> int:
        return int(self.take())
