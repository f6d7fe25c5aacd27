"""Find the largest of many merits, few of which change between searches."""

from minos_py.model import allocate


class Ranking:
    """Each block of 64 merits remembers its leader, and is searched again only if that falls."""

    def __init__(self, size: int) -> None:
        self.block_count = size // 64 + 1
        self.merit = allocate.reals(64 * self.block_count)
        self.top = allocate.reals(self.block_count)  # no merit in the block is larger
        self.leader = allocate.ints(self.block_count, -1)  # -1 if unknown

    def set(self, i: int, merit: float) -> None:
        self.merit[i] = merit
        block = i >> 6
        if merit > self.top[block]:
            self.top[block] = merit
            self.leader[block] = i
        elif self.leader[block] == i:
            self.leader[block] = -1

    def forget(self) -> None:
        """Call after writing to `merit` directly, which is faster when many change."""
        for block in range(self.block_count):
            self.top[block] = 1e308
            self.leader[block] = -1

    def count(self) -> int:
        """How many merits are positive."""
        count = 0
        for i in range(len(self.merit)):
            count += self.merit[i] > 0.0
        return count

    def best(self) -> int:
        """The place of the largest positive merit, or -1."""
        return self.best_in(0, self.block_count)

    def best_in(self, first_block: int, last_block: int) -> int:
        best, largest = -1, 0.0
        for block in range(first_block, last_block):
            if self.top[block] > largest:
                if self.leader[block] < 0:
                    self._search(block, largest)
                if self.top[block] > largest:
                    best, largest = self.leader[block], self.top[block]
        return best

    def _search(self, block: int, rival: float) -> None:
        first = 64 * block
        a = b = c = d = 0.0  # four chains, so that the comparisons overlap
        for i in range(first, first + 64, 4):
            a = max(a, self.merit[i])
            b = max(b, self.merit[i + 1])
            c = max(c, self.merit[i + 2])
            d = max(d, self.merit[i + 3])
        top = max(max(a, b), max(c, d))
        self.top[block] = top
        if top > rival:
            while self.merit[first] != top:
                first += 1
            self.leader[block] = first
