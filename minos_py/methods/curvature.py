"""SQP's quadratic models: the Hessian of the Lagrangian itself, or a BFGS estimate of it."""

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.nonlinear.quadratic import Quadratic
from minos_py.nonlinear.reduced_hessian import DenseHessian
from minos_py.nonlinear.scaled_model import ScaledModel

PAIRS = 20


class Curvature(Quadratic):
    """Over the variables of a subproblem, of which the problem's columns come first."""

    def __init__(self, model: ScaledModel, size: int) -> None:
        super().__init__(np.zeros(size), np.zeros(size), np.zeros(size))
        self.model = model
        self.columns = np.flatnonzero(model.is_nonlinear_column)
        np.asarray(self.curved)[self.columns] = 1.0
        self.is_used = True

    def update(self, multipliers: Reals, move: Reals, change: Reals) -> None:
        """At a new point, with the change that the move made in the Lagrangian's gradient."""
        raise NotImplementedError

    def hessian_times(self, vector: Reals, product: Reals) -> None:
        np.asarray(product)[:] = 0.0
        if self.is_used:
            self._multiply(vector, product)

    def _multiply(self, vector: Reals, product: Reals) -> None:
        raise NotImplementedError


class ExactCurvature(Curvature):
    def update(self, multipliers: Reals, move: Reals, change: Reals) -> None:
        self.is_defined = self.model.update_hessian(1.0, multipliers)

    def _multiply(self, vector: Reals, product: Reals) -> None:
        if self.is_defined:
            self.model.add_hessian_times(vector, product)


class DenseCurvature(Curvature):
    def __init__(self, model: ScaledModel, size: int) -> None:
        super().__init__(model, size)
        self.estimate = DenseHessian(len(self.columns))
        for _ in self.columns:
            self.estimate.append(1.0)
        self.work = np.zeros(len(self.columns))

    def update(self, multipliers: Reals, move: Reals, change: Reals) -> None:
        self.estimate.update(move[self.columns], change[self.columns])

    def _multiply(self, vector: Reals, product: Reals) -> None:
        part = np.asarray(vector)[self.columns]
        self.estimate.factor.times(part, self.work)
        self.estimate.factor.transposed_times(self.work, part)
        np.asarray(product)[self.columns] = part


class LimitedCurvature(Curvature):
    """A multiple of the identity, and two terms of rank one for each of the last few steps."""

    def __init__(self, model: ScaledModel, size: int) -> None:
        super().__init__(model, size)
        self.pairs: list[tuple[Reals, Reals]] = []
        self.scale = 1.0
        self.added = self.removed = np.zeros((0, len(self.columns)))

    def update(self, multipliers: Reals, move: Reals, change: Reals) -> None:
        move, change = move[self.columns], change[self.columns]
        if not move.any():
            return
        if not move @ change > 1e-8 * np.linalg.norm(move) * np.linalg.norm(change):
            self.scale *= 0.5
        else:
            self.pairs = [*self.pairs[1 - PAIRS :], (move, change)]
            self.scale = float(np.linalg.norm(change) / np.linalg.norm(move))
        self.added, self.removed = np.zeros((2, len(self.pairs), len(move)))
        for k, (step, difference) in enumerate(self.pairs):
            modelled = self._times(step)
            if step @ modelled > 0.0:
                self.added[k] = difference / np.sqrt(step @ difference)
                self.removed[k] = modelled / np.sqrt(step @ modelled)

    def _multiply(self, vector: Reals, product: Reals) -> None:
        np.asarray(product)[self.columns] = self._times(np.asarray(vector)[self.columns])

    def _times(self, vector: Reals) -> Reals:
        terms = (self.added @ vector) @ self.added - (self.removed @ vector) @ self.removed
        return np.asarray(self.scale * vector + terms)
