"""Growing stores of matrix entries: a plain list, and rows or columns that can be edited."""

from minos_py.model import allocate


class Entries:
    """Entries in the order they came. Call `reserve` before `push`."""

    def __init__(self, capacity: int) -> None:
        self.count = 0
        self.row = allocate.blank_ints(capacity)
        self.column = allocate.blank_ints(capacity)
        self.value = allocate.blank_reals(capacity)

    def reserve(self, more: int) -> None:
        if self.count + more > len(self.value):
            spare = capacity_for(self.count, more) - self.count
            self.row = allocate.copy_ints(self.row[: self.count], spare)
            self.column = allocate.copy_ints(self.column[: self.count], spare)
            self.value = allocate.copy_reals(self.value[: self.count], spare)

    def push(self, row: int, column: int, value: float) -> None:
        k = self.count
        self.row[k] = row
        self.column[k] = column
        self.value[k] = value
        self.count = k + 1


class Lines:
    """Rows or columns in one pool. Line i is begin[i]:end[i], with room up to limit[i]."""

    def __init__(self, line_count: int, capacity: int) -> None:
        self.used = 0
        self.begin = allocate.ints(line_count)
        self.end = allocate.ints(line_count)
        self.limit = allocate.ints(line_count)
        self.index = allocate.blank_ints(capacity)
        self.value = allocate.blank_reals(capacity)

    def start_counting(self) -> None:
        """Zero `limit`, in which the caller then counts the entries of each line."""
        for i in range(len(self.limit)):
            self.limit[i] = 0

    def lay_out(self, spare: int) -> None:
        """Make every line empty, with room for the entries counted and `spare` more."""
        used = 0
        for i in range(len(self.limit)):
            self.begin[i] = used
            self.end[i] = used
            used += self.limit[i] + (spare if self.limit[i] else 0)
            self.limit[i] = used
        self.used = 0
        self._claim(used)

    def _claim(self, more: int) -> None:
        if self.used + more > len(self.value):
            spare = capacity_for(self.used, more) - self.used
            self.index = allocate.copy_ints(self.index[: self.used], spare)
            self.value = allocate.copy_reals(self.value[: self.used], spare)
        self.used += more

    def reserve(self, line: int, more: int) -> None:
        if self.end[line] + more > self.limit[line]:
            self._move(line, more)

    def _move(self, line: int, more: int) -> None:
        first = self.begin[line]
        length = self.end[line] - first
        target = self.used
        self._claim(2 * length + more + 3)
        for k in range(length):
            self.index[target + k] = self.index[first + k]
            self.value[target + k] = self.value[first + k]
        self.begin[line] = target
        self.end[line] = target + length
        self.limit[line] = self.used

    def push(self, line: int, index: int, value: float) -> None:
        k = self.end[line]
        self.index[k] = index
        self.value[k] = value
        self.end[line] = k + 1

    def find(self, line: int, index: int) -> int:
        first, end = self.begin[line], self.end[line]
        while first + 32 <= end:  # a loop with no exit compiles to vector instructions
            matches = 0
            for k in range(first, first + 32):
                matches += self.index[k] == index
            if matches:
                break
            first += 32
        for k in range(first, end):
            if self.index[k] == index:
                return k
        return -1

    def remove(self, line: int, index: int) -> float:
        """Take an entry out and return its value, or 0 if there is none."""
        k = self.find(line, index)
        if k < 0:
            return 0.0
        value: float = self.value[k]
        last = self.end[line] - 1
        self.index[k] = self.index[last]
        self.value[k] = self.value[last]
        self.end[line] = last
        return value


def capacity_for(used: int, more: int) -> int:
    if used + more > 1_000_000_000:  # twice this still fits the 32-bit offsets
        raise MemoryError("the basis factors are too large")
    return 2 * (used + more)
