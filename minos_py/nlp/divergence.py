"""Notice a run that heads for infinity, and look for the evidence that nothing lies ahead."""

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
        self.check, self.previous, self.stage = check, x, x
        self.step_size = check.options.unbounded_step_size
        self.lowest = -check.options.unbounded_objective_value
        self.next_size = GROWTH * max(1.0, largest_size(x))

    def search(self, x: Reals, objective: float, direction: Reals | None = None) -> bool:
        """Take in the next iterate, and return whether a ray leads on from it.

        An engine that suspects a ray gives its `direction`. The caller sees to feasibility.
        """
        size, origins, self.previous = largest_size(x), [self.previous], x
        is_due = direction is not None or objective < self.lowest
        if size >= self.next_size:  # over many steps, the move shows a curved ray too
            origins.append(self.stage)
            self.stage, self.next_size = x, GROWTH * size
            is_due = is_due or size > self.step_size
        if not is_due:
            return False
        moves = [*([] if direction is None else [direction]), *(x - origin for origin in origins)]
        return any(is_unbounded(self.check, x, move) for move in moves)
