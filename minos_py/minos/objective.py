"""What the minor iterations minimize: a smooth function of a workspace's variables."""

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Reals


class Objective:
    """Points and vectors cover all the variables, row activities included.

    False means "undefined here". `curved` is 1 for a variable that enters nonlinearly, else 0.
    """

    def __init__(self, size: int) -> None:
        self.value = 0.0
        self.magnitude = 0.0  # of the terms in `value`, which sets its rounding error
        self.gradient: Reals = allocate.reals(size)
        self.curved: Reals = allocate.reals(size)
        self.has_hessian = False
        self.is_quadratic = False
        self.is_differenced = False

    def evaluate(self, x: Reals) -> bool:
        raise NotImplementedError

    def differentiate(self) -> bool:
        """Set `gradient` at the point last evaluated."""
        raise NotImplementedError

    def update_hessian(self) -> bool:
        """Make `hessian_times` refer to the point last differentiated."""
        return self.has_hessian

    def hessian_times(self, vector: Reals, product: Reals) -> None:
        raise NotImplementedError

    def guess_curvatures(self) -> Reals:
        """Along each variable, for a quasi-Newton method to begin with."""
        return np.ones(len(self.gradient))

    def is_linear_along(self, direction: Reals) -> bool:
        for j in range(len(direction)):
            if self.curved[j] != 0.0 and direction[j] != 0.0:
                return False
        return True

    def refine(self) -> bool:
        """Make the gradient more accurate from now on, if that is possible."""
        return False

    def is_enough(self, dual_error: float) -> bool:
        """Asked after each step, so that a subproblem can end before its optimum."""
        return False
