"""The block diagonal D of L D L', and the rule by which its pivots are chosen."""

from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals


class PivotBlocks:
    """Row j of the inverse of D has inverse[j], and coupling[j] in column partner[j].

    If `is_definite`, pivots are taken as they come. One whose product with sign[j] is not above
    least[j] becomes `replacement`, with that sign. Otherwise `threshold` tests them.
    """

    def __init__(self, size: int) -> None:
        self.inverse: Reals = allocate.reals(size)
        self.coupling: Reals = allocate.reals(size)
        self.partner: Ints = allocate.ints(size)
        self.sign: Reals = allocate.reals(0)
        self.least: Reals = allocate.reals(0)
        self.is_definite = False
        self.threshold = self.replacement = 0.0

    def solve(self, x: Reals, solution: Reals) -> None:
        for j in range(len(x)):
            solution[j] = self.inverse[j] * x[j] + self.coupling[j] * x[self.partner[j]]
