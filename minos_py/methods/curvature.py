"""SQP's quadratic models: the Hessian of the Lagrangian itself, or a BFGS estimate of it."""

import numpy as np

from minos_py.minos.quadratic import Quadratic
from minos_py.model.arrays import Reals
from minos_py.nlp.reduced_hessian import ReducedHessian
from minos_py.nlp.scaled_model import ScaledModel


class QuadraticModel(Quadratic):
    """Over the variables of a subproblem, of which the problem's columns come first.

    Without an `estimate` over the nonlinear columns, it has the model's second derivatives.
    """

    def __init__(self, model: ScaledModel, size: int, estimate: ReducedHessian | None) -> None:
        super().__init__(np.zeros(size), np.zeros(size), np.zeros(size))
        self.model, self.estimate = model, estimate
        self.columns = np.flatnonzero(model.is_nonlinear_column)
        np.asarray(self.curved)[self.columns] = 1.0
        self.is_used = self.is_defined = True

    def move_to(self, x: Reals, slope: Reals, is_curved: bool) -> None:
        np.asarray(self.centre)[: len(x)], np.asarray(self.slope)[:] = x, slope
        self.is_used = is_curved

    def update(self, multipliers: Reals, move: Reals, change: Reals) -> None:
        """At a new point, with the change that the move made in the Lagrangian's gradient."""
        if self.estimate is None:
            self.is_defined = self.model.update_hessian(1.0, multipliers)
        elif move[self.columns].any():
            self.estimate.update(move[self.columns], change[self.columns])

    def hessian_times(self, vector: Reals, product: Reals) -> None:
        np.asarray(product)[:] = 0.0
        if self.is_used and self.estimate is not None:
            part = np.asarray(vector)[self.columns]
            np.asarray(product)[self.columns] = self.estimate.times(part)
        elif self.is_used and self.is_defined:
            self.model.add_hessian_times(vector, product)
