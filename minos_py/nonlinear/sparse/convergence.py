"""When a barrier method should try the active-set finish, and when it should stop."""

import math

import numpy as np

from minos_py.model.arrays import Codes, Reals, as_codes
from minos_py.nonlinear.sparse.active_set import POLISH, settle
from minos_py.nonlinear.sparse.bound_terms import BoundTerms
from minos_py.nonlinear.sparse.program import Point, Program
from minos_py.nonlinear.sparse.progress import Errors, Progress

FIRST_TRY = 1e-7  # the error at which the active set is usually plain
STRETCH = 250
TREND = 10.0
PLAIN_RATIO = 1e-8  # of gap to multiplier, below which a bound is active whatever the trend
NEAR = 1e-3
TRIES = 3
SIDE_CHANGES = 3
GAIN = 0.01  # a share of the objective, however small that is
PATIENCE = 6  # iterations without gain, once a point would do


class Convergence:
    def __init__(self, program: Program, progress: Progress) -> None:
        self.program, self.progress = program, progress
        self.next_try, self.tries = FIRST_TRY, 0
        self.best: Point | None = None
        self.errors = self.best_errors = Errors()
        self.idle = self.steps = 0
        self.objective = 0.0  # at the last iterate
        self.history: list[tuple[float, Reals]] = []  # mean products, and gaps over multipliers
        self.milestone = math.inf, math.inf  # the objective and the error, some steps ago

    def is_advancing(self) -> bool:
        """False after a long stretch of steps that gained next to nothing."""
        self.steps += 1
        if self.steps % STRETCH:
            return True
        objective, error = self.milestone
        self.milestone = self.program.objective, self.best_errors.passing
        gain = (objective - self.program.objective) / max(1e-10, abs(self.program.objective))
        is_young = self.steps < 10 * STRETCH
        return (
            self.best_errors.passing < 0.5 * error
            or gain > (1e-5 if is_young else 1e-2)
            or (is_young and gain < -1e-3)
        ) and self.steps < 200 * STRETCH

    def judge(
        self, v: Reals, y: Reals, reduced_costs: Reals, bounds: BoundTerms, step: float
    ) -> Point | None:
        """Log an iterate, and return the solution if the run is over."""
        errors = self.errors = self.progress.errors(v, reduced_costs)
        point = Point(v, y, self.active_sides(bounds))
        self.progress.report(point, errors, step)
        self.idle = 0 if errors.passing < 0.7 * self.best_errors.passing else self.idle + 1
        objective, before = self.program.objective, self.objective
        is_lower = errors.passing <= 1.0 < errors.goal and objective < before - GAIN * abs(before)
        self.idle, self.objective = 0 if is_lower else self.idle, objective
        if errors.passing < self.best_errors.passing or is_lower:
            self.best, self.best_errors = point, errors
        nearness = max(errors.primal, errors.gap)
        if self.tries < TRIES and nearness <= self.next_try:
            self.tries += 1
            self.next_try = 0.01 * nearness
            finished = self.finish(point)
            if finished is not None:
                return finished
            self.program.move_to(v)
        if errors.goal <= 0.5 and (self.tries >= 2 or nearness < 1e-12):
            return self.tidy(point)
        if self.idle >= PATIENCE and self.best_errors.passing <= 1.0:
            return self.salvage()
        return None

    def active_sides(self, bounds: BoundTerms) -> Codes:
        """Compare with the last iterate whose mean product was clearly larger."""
        product = bounds.mean_product(0.0, 0.0)
        history = self.history
        while history and history[-1][0] <= 1.5 * product:
            history.pop()
        earlier = [ratio for before, ratio in history if before >= TREND * product]
        history.append((product, bounds.gap / bounds.multiplier))
        del history[:-8]
        ratio = np.maximum(earlier[-1], PLAIN_RATIO) if earlier else np.ones(bounds.count)
        sizes = self.progress.accuracy.sizes[bounds.variable]
        return bounds.active_sides(ratio * (bounds.gap < NEAR * sizes))

    def finish(self, point: Point) -> Point | None:
        """Seek exact complementarity."""
        assert point.sides is not None
        program, n = self.program, self.program.n
        binds = (point.sides[n:] != 0) | (program.lower == program.upper)[n:]
        return settle(
            program, self.progress, point._replace(y=point.y * binds), SIDE_CHANGES, POLISH
        )

    def tidy(self, point: Point) -> Point:
        """Failing that, put on their bounds the variables that are all but there."""
        assert point.sides is not None
        program = self.program
        offset = np.abs(program.on_sides(point.v, point.sides) - point.v)
        for nearness in (1e-7, 1e-10):
            sides = as_codes(point.sides * (offset <= nearness * self.progress.accuracy.sizes))
            tidied = settle(program, self.progress, point._replace(sides=sides), 0, 1.0)
            if tidied is not None:
                return tidied
        return point

    def salvage(self) -> Point | None:
        """After the barrier method has failed: its best point, if that is or leads to optimal."""
        if self.best is None or self.best_errors.passing > 1e5:
            return None
        return self.finish(self.best) or (
            self.tidy(self.best) if self.best_errors.passing <= 1.0 else None
        )
