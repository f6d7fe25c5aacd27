"""GRG-2's five conjugate-gradient directions, for more superbasics than R should hold."""

import numpy as np

from minos_py.methods.constants import METHODS
from minos_py.model.arrays import Reals
from minos_py.nlp.reduced_hessian import ReducedHessian


class ConjugateGradient(ReducedHessian):
    """It stands in for R, but keeps only the last step. A new set of superbasics restarts it."""

    def __init__(self, capacity: int, variant: str) -> None:
        super().__init__(capacity)
        self.variant = variant
        # The last gradient, the direction taken from it, the step made and the gradient's change.
        self.memory = np.zeros((4, capacity))
        self.run = 0  # steps since the last restart
        self.is_whole = False  # the last direction moved all the superbasics

    def append(self, curvature: float) -> None:
        self.truncate(self.size + 1)

    def truncate(self, size: int) -> None:
        self.size, self.run, self.is_whole = size, 0, False

    def swap(self, first: int, second: int) -> None:
        self.memory[:, [first, second]] = self.memory[:, [second, first]]

    def substitute(self, position: int, weights: Reals) -> None:
        self.truncate(self.size)

    def solve(self, count: int, vector: Reals) -> None:
        """`vector` comes as minus the gradient, and leaves as a step of about the right length."""
        descent = np.asarray(vector)[:count]
        gradient, direction = -descent, descent.copy()
        self.is_whole = count == self.size
        if self.is_whole and self.run > 0:
            direction = conjugate_direction(self.variant, gradient, *self.memory[:, :count])
        slope = float(gradient @ direction)
        lengths = np.linalg.norm(gradient) * np.linalg.norm(direction)
        if not slope < -METHODS.least_cosine * lengths:
            direction, slope, self.run = descent.copy(), -float(gradient @ gradient), 0
        self.memory[0, :count], self.memory[1, :count] = gradient, direction
        curvature = self.typical_curvature * float(direction @ direction)
        descent[:] = direction * (-slope / curvature if curvature > 0.0 else 0.0)

    def update(self, step: Reals, change: Reals) -> None:
        step, change = np.asarray(step)[: self.size], np.asarray(change)[: self.size]
        curvature = float(step @ change)
        self.memory[2, : self.size], self.memory[3, : self.size] = step, change
        if curvature > 0.0:
            self.typical_curvature = curvature / float(step @ step)
        self.run = self.run + 1 if curvature > 0.0 and self.is_whole else 0
        if self.run > 2 * self.size:  # conjugacy has been lost by now
            self.run = 0


def conjugate_direction(
    variant: str, gradient: Reals, last_gradient: Reals, last: Reals, step: Reals, change: Reals
) -> Reals:
    """After exact searches on a quadratic, all but dfp point the same way."""
    along, across, curvature = gradient @ step, gradient @ change, step @ change
    if variant == "fletcher-reeves":
        added = last * (gradient @ gradient) / (last_gradient @ last_gradient)
    elif variant == "polak-ribiere":
        added = last * across / (last_gradient @ last_gradient)
    elif variant == "perry":
        added = step * (across - along) / curvature
    elif variant == "dfp":  # one update of a multiple of the identity, as is bfgs
        squared = change @ change
        added = change * across / squared - step * along * squared / curvature**2
    else:
        weight = across - 2.0 * along * (change @ change) / curvature
        added = (change * along + step * weight) / curvature
    return np.asarray(added - gradient)
