"""Notice a run that heads for infinity, and look for the evidence that nothing lies ahead."""

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.model.loops import largest_size
from minos_py.optimality.unboundedness import is_unbounded
from minos_py.optimality.verdict import FinalCheck

GROWTH = 10.0  # of the point between two searches, each of which costs a few dozen evaluations


class Divergence:
    """Searches when the objective has passed the `Unbounded objective value`, and each time that a
    point beyond the `Unbounded step size` has grown. Everything is unscaled and minimized.
    """

    def __init__(self, check: FinalCheck, x: Reals) -> None:
        self.check, self.previous = check, allocate.copy_reals(x)
        self.stage: Reals = self.previous
        self.step_size = check.options.unbounded_step_size
        self.lowest = -check.options.unbounded_objective_value
        self.next_size = GROWTH * max(1.0, largest_size(x))

    def search(self, x: Reals, objective: float, direction: Reals | None = None) -> bool:
        """Take in the next iterate, and return whether a ray leads on from it.

        An engine that suspects a ray gives its `direction`. The caller sees to feasibility.
        """
        size, previous, stage = largest_size(x), self.previous, self.stage
        self.previous = allocate.copy_reals(x)
        is_due, has_grown = direction is not None or objective < self.lowest, size >= self.next_size
        if has_grown:  # over many steps, the move shows a curved ray too
            self.stage, self.next_size = self.previous, GROWTH * size
        if not (is_due or (has_grown and size > self.step_size)):
            return False
        point = np.array(x)
        moves = [direction, point - previous, point - stage if has_grown else None]
        for move in moves:
            if move is not None and is_unbounded(self.check, point, move):
                return True
        return False
