"""A vector that is stored in full and also lists its nonzeros."""

from minos_py.model import allocate
from minos_py.model.arrays import Reals


class WorkVector:
    """`index[:count]` lists each nonzero of `values` once.

    `density` is a running mean over the solves that ended in this vector, and picks the kernel
    for the next. So keep one vector for each purpose.
    """

    def __init__(self, size: int) -> None:
        self.size = size
        self.count = 0
        self.density = 0.0
        self.values = allocate.reals(size)
        self.index = allocate.blank_ints(size + 1)  # branch-free packing writes one too far

    def clear(self) -> None:
        if 4 * self.count > self.size:
            for i in range(self.size):
                self.values[i] = 0.0
        else:
            for k in range(self.count):
                self.values[self.index[k]] = 0.0
        self.count = 0

    def add(self, i: int, value: float) -> None:
        if self.values[i] == 0.0:
            self.index[self.count] = i
            self.count += 1
        value += self.values[i]
        self.values[i] = value if value != 0.0 else 1e-100  # stays listed after cancelling

    def reindex(self) -> None:
        """List the nonzeros after `values` was written directly."""
        count = 0
        for i in range(self.size):
            self.index[count] = i
            count += self.values[i] != 0.0
        self.count = count

    def load(self, values: Reals) -> None:
        for i in range(self.size):
            self.values[i] = values[i]
        self.reindex()

    def copy_from(self, other: "WorkVector") -> None:
        self.clear()
        for k in range(other.count):
            i = other.index[k]
            self.index[k] = i
            self.values[i] = other.values[i]
        self.count = other.count

    def squared_norm(self) -> float:
        total = 0.0
        for k in range(self.count):
            value = self.values[self.index[k]]
            total += value * value
        return total
