"""When a barrier method should try the active-set finish, and when it should stop."""

import math

import numpy as np

from minos_py.interior.bound_terms import BoundTerms
from minos_py.interior.constants import INTERIOR
from minos_py.interior.iterates import Errors, Iterates
from minos_py.interior.polish import polish
from minos_py.interior.program import Point, Program
from minos_py.model.arrays import Codes, Reals, as_codes
from minos_py.nlp.stall import IdleCount


class Convergence:
    def __init__(self, program: Program, iterates: Iterates) -> None:
        self.program, self.iterates = program, iterates
        self.next_try, self.tries = INTERIOR.first_polish, 0
        self.best: Point | None = None
        self.errors = self.best_errors = Errors()
        self.idle = IdleCount(INTERIOR.progress_share)
        self.objective, self.product = 0.0, math.inf  # at the last iterate
        self.history: list[tuple[float, Reals]] = []  # complementarity, and slacks / multipliers

    def test(
        self, v: Reals, y: Reals, reduced_costs: Reals, bounds: BoundTerms, step: float
    ) -> Point | None:
        """Log an iterate, and return the solution if the run is over."""
        product, before = bounds.average_complementarity(0.0, 0.0), self.product
        self.product = product
        open_gap = product * bounds.count if product < INTERIOR.falling * before else 0.0
        earlier, self.objective = self.objective, self.program.objective
        # The normwise errors forgive no rounding, so a run that has come to rest is judged in full.
        is_level = abs(self.objective - earlier) < self.iterates.gap_goal * abs(earlier)
        is_at_rest = is_level and not open_gap and self.errors.is_feasible
        errors = self.errors = self.iterates.errors(v, reduced_costs, is_at_rest, open_gap)
        point = Point(v, y, self.active_set(bounds, product))
        self.iterates.report(point, errors, step)
        has_gained = self.objective < earlier - INTERIOR.clear_share * abs(earlier)
        is_lower = has_gained and errors.acceptable <= 1.0 < errors.strict
        self.idle.record(errors.acceptable, is_lower)
        if errors.acceptable < self.best_errors.acceptable or is_lower:
            self.best, self.best_errors = point, errors
        nearness = max(errors.primal, errors.gap)
        is_plain = errors.strict <= INTERIOR.plainly_optimal
        is_due = nearness <= self.next_try and (is_plain or not bounds.undecided)
        if is_due and self.tries < INTERIOR.polish_tries:
            self.tries += 1
            self.next_try = INTERIOR.polish_interval * nearness
            threshold = self.program.system.threshold
            if (finished := self.finish(point)) is not None:
                return finished
            self.program.system.restore_threshold(threshold)
            self.program.move_to(v)
        if is_plain and (self.tries >= 2 or nearness < INTERIOR.finest_gap_goal):
            return self.snap(point)
        if self.idle.count >= INTERIOR.patience and self.best_errors.acceptable <= 1.0:
            return self.salvage()
        return None

    def active_set(self, bounds: BoundTerms, product: float) -> Codes:
        """Compare with the last iterate whose complementarity was clearly larger."""
        history = self.history
        while history and history[-1][0] <= 1.5 * product:
            history.pop()
        earlier = [ratio for before, ratio in history if before >= INTERIOR.trend * product]
        history.append((product, bounds.slack / bounds.multiplier))
        del history[: -INTERIOR.remembered]
        return bounds.active_set(earlier[-1] if earlier else None, self.iterates.normwise.sizes)

    def finish(self, point: Point) -> Point | None:
        """Seek exact complementarity."""
        assert point.active_set is not None
        program, n = self.program, self.program.n
        binds = (point.active_set[n:] != 0) | (program.lower == program.upper)[n:]
        point = point._replace(y=point.y * binds)
        return polish(program, self.iterates, point, INTERIOR.polish_changes, INTERIOR.polish_goal)

    def snap(self, point: Point) -> Point:
        """Failing that, put on their bounds the variables that are all but there."""
        assert point.active_set is not None
        program = self.program
        offset = np.abs(program.on_bounds(point.v, point.active_set) - point.v)
        for nearness in INTERIOR.snaps:
            is_near = offset <= nearness * self.iterates.normwise.sizes
            start = point._replace(active_set=as_codes(point.active_set * is_near))
            snapped = polish(program, self.iterates, start, 0, 1.0)
            if snapped is not None:
                return snapped
        return point

    def salvage(self) -> Point | None:
        """After the barrier method has failed: its best point, if that is or leads to optimal."""
        if self.best is None or self.best_errors.acceptable > INTERIOR.hopeless:
            return None
        is_passing = self.best_errors.acceptable <= 1.0
        return self.finish(self.best) or (self.snap(self.best) if is_passing else None)
