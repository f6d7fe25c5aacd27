"""The block diagonal D of L D L', and the rule by which its pivots are chosen."""

import numpy as np

from minos_py.model.arrays import Ints, Reals


class PivotBlocks:
    """Row j of the inverse of D has inverse[j], and coupling[j] in column partner[j].

    If `is_definite`, pivots are taken as they come. One whose product with sign[j] is not above
    least[j] becomes `replacement`, with that sign. Otherwise `threshold` tests them.
    """

    def __init__(self, size: int) -> None:
        self.inverse: Reals = np.zeros(size)
        self.coupling: Reals = np.zeros(size)
        self.partner: Ints = np.zeros(size, np.int32)
        self.sign: Reals = np.zeros(0)
        self.least: Reals = np.zeros(0)
        self.is_definite = False
        self.threshold = self.replacement = 0.0

    def solve(self, x: Reals, solution: Reals) -> None:
        for j in range(len(x)):
            solution[j] = self.inverse[j] * x[j] + self.coupling[j] * x[self.partner[j]]
