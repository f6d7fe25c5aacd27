"""What a problem holds of its nonlinear functions. `functions` turns it into an Evaluator."""

import numpy as np

from minos_py.model.arrays import Ints, Reals, as_ints


class NonlinearPart:
    """Terms added to the linear objective and rows. A part never changes during a solve."""

    def columns(self) -> Ints:
        """The columns that these terms depend on, in increasing order."""
        raise NotImplementedError

    def rows(self) -> Ints:
        """The rows that have a term, in increasing order."""
        raise NotImplementedError


class QuadraticPart(NonlinearPart):
    """Term k is coefficient[k] * x[first[k]] * x[second[k]], in row[k] or, for -1, the objective.

    No half is implied, and terms at the same position add up.
    """

    def __init__(self, row: Ints, first: Ints, second: Ints, coefficient: Reals) -> None:
        self.row, self.first, self.second, self.coefficient = row, first, second, coefficient

    def columns(self) -> Ints:
        return as_ints(np.flatnonzero(np.bincount(np.concatenate([self.first, self.second]))))

    def rows(self) -> Ints:
        return as_ints(np.flatnonzero(np.bincount(self.row[self.row >= 0])))
