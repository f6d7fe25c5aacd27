"""The rows, or the columns, of a matrix that changes: linked lists over one pool of entries."""

from minos_py.model import allocate
from minos_py.model.arrays import Reals

SCAN_PER_CHANGE = 24  # a long line waits for more changes, which keeps all the scans linear


class Lines:
    """A line is a row or a column. Entry k has `value[k]` and lies in line `across[k]` too."""

    def __init__(self, count: int, value: Reals) -> None:
        self.count = count
        self.remaining = count
        self.value = value
        self.across = allocate.blank_ints(len(value))
        self.next = allocate.blank_ints(len(value))
        self.previous = allocate.blank_ints(len(value))
        self.head = allocate.ints(count, -1)
        self.length = allocate.ints(count)
        self.alive = allocate.codes(count, 1)

        self.changes = allocate.ints(count, 1)  # since the line was last examined
        self.drift = allocate.ints(count, 1)  # changes since its activity was measured
        self.queued = allocate.codes(count)
        self.queue = allocate.blank_ints(count)  # a ring
        self.front = 0
        self.waiting = 0

    def link(self, line: int, entry: int, across: int) -> None:
        first = self.head[line]
        self.across[entry] = across
        self.next[entry] = first
        self.previous[entry] = -1
        if first >= 0:
            self.previous[first] = entry
        self.head[line] = entry
        self.length[line] += 1

    def unlink(self, line: int, entry: int) -> None:
        """The entry keeps its `next`, so a loop over the line can go on."""
        before, after = self.previous[entry], self.next[entry]
        if before >= 0:
            self.next[before] = after
        else:
            self.head[line] = after
        if after >= 0:
            self.previous[after] = before
        self.length[line] -= 1
        self.touch(line)

    def retire(self, line: int) -> None:
        self.alive[line] = 0
        self.head[line] = -1
        self.length[line] = 0
        self.remaining -= 1

    def largest(self, line: int, omitted: int) -> float:
        largest = 0.0
        entry = self.head[line]
        while entry >= 0:
            if entry != omitted:
                largest = max(largest, abs(self.value[entry]))
            entry = self.next[entry]
        return largest

    def touch(self, line: int) -> None:
        self.drift[line] += 1
        self.changes[line] += 1
        if not self.queued[line] and self.is_due(line, self.changes[line]):
            self._push(line)

    def is_due(self, line: int, changes: int) -> bool:
        length: int = self.length[line]
        return changes >= length // SCAN_PER_CHANGE

    def queue_changed(self) -> None:
        for line in range(self.count):
            if self.changes[line] and self.alive[line] and not self.queued[line]:
                self._push(line)

    def _push(self, line: int) -> None:
        place = self.front + self.waiting
        self.queue[place if place < self.count else place - self.count] = line
        self.queued[line] = 1
        self.waiting += 1

    def pop(self) -> int:
        line: int = self.queue[self.front]
        self.front = self.front + 1 if self.front + 1 < self.count else 0
        self.waiting -= 1
        self.queued[line] = 0
        self.changes[line] = 0
        return line
