"""When a barrier method should try the active-set finish, and when it should stop."""

from minos_py.model.arrays import Reals
from minos_py.nonlinear.sparse.active_set import ActiveSet
from minos_py.nonlinear.sparse.bound_terms import BoundTerms
from minos_py.nonlinear.sparse.program import Point, Program
from minos_py.nonlinear.sparse.progress import Errors, Progress

FIRST_TRY = 1e-7  # the error at which the active set is usually plain
TRIES = 3
SIDE_CHANGES = 3
PATIENCE = 6  # iterations without gain, once a point would do


class Convergence:
    def __init__(self, program: Program, progress: Progress) -> None:
        self.program, self.progress = program, progress
        self.next_try, self.tries = FIRST_TRY, 0
        self.best: Point | None = None
        self.errors = self.best_errors = Errors()
        self.idle = 0

    def judge(
        self, v: Reals, y: Reals, reduced_costs: Reals, bounds: BoundTerms, step: float
    ) -> Point | None:
        """Log an iterate, and return the solution if the run is over."""
        errors = self.errors = self.progress.errors(v, reduced_costs)
        point = Point(v, y, bounds.active_sides())
        self.progress.report(point, errors, step)
        self.idle = 0 if errors.passing < 0.7 * self.best_errors.passing else self.idle + 1
        if errors.passing < self.best_errors.passing:
            self.best, self.best_errors = point, errors
        nearness = max(errors.primal, errors.gap)
        if self.tries < TRIES and nearness <= self.next_try:
            self.tries += 1
            self.next_try = 0.01 * nearness
            finished = self.finish(point)
            if finished is not None:
                return finished
            self.program.move_to(v)
        if errors.goal <= 1.0 and (self.tries >= 2 or nearness < 1e-12):
            return point
        if self.idle >= PATIENCE and self.best_errors.passing <= 1.0:
            return self.best
        return None

    def finish(self, point: Point) -> Point | None:
        return ActiveSet(self.program, self.progress, SIDE_CHANGES).solve(point)

    def salvage(self) -> Point | None:
        """After the barrier method has failed: its best point, if that is or leads to optimal."""
        if self.best is None or self.best_errors.passing > 1e5:
            return None
        return self.finish(self.best) or (self.best if self.best_errors.passing <= 1.0 else None)
