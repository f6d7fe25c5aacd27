"""An optimum at a kink, as the limit of problems in which the kinks are ever less rounded.

No gradient vanishes at the least of a norm or of a sum of absolute values, so a smooth method stops
there without a verdict. See Chen, "Smoothing methods for nonsmooth, nonconvex minimization" (2012).
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Status
from minos_py.nlp.progress import Progress
from minos_py.nlp.start import UndefinedStart
from minos_py.optimality.assessment import Assessment

NEAR = 1e-4  # of its terms: a kink that is this near may be what stopped the method
SHARES = 10.0 ** -np.arange(2, 16)  # of its terms, over which each kink is rounded in turn
COARSEST = 1e-6  # share that can give a verdict; before it, values might agree by chance
AIM = 0.01  # of the tolerance, for the difference between the smoothed and the true problem
VANISHED = 1e-3  # of the kinks' terms, or of 1: an objective below this counts as this large
MOST_FAILURES = 2
WINDOW = 20  # minor iterations between looks for a zigzag
TROUBLED = 1.75  # evaluations for each of them; Newton's first trial is nearly always taken


class Zigzag(Exception):
    """The method's steps are being cut short at a kink."""


class Smoothing:
    def __init__(self, progress: Progress, start: Reals) -> None:
        self.progress, self.model, self.start = progress, progress.model, start
        self.minors, self.evaluations = progress.minors, self._evaluations()

    @cached_property
    def sizes(self) -> Reals:
        """A small start shows a variable that is small by nature."""
        usual = self.model.check.probes.sizes(0.0 * self.start)
        return np.where(self.start == 0.0, usual, np.minimum(np.abs(self.start), usual))

    def watch(self) -> None:
        """Raises Zigzag, since a smooth method can creep along a kink for thousands of steps."""
        if (steps := self.progress.minors - self.minors) < WINDOW:
            return
        evaluations, evaluator = self._evaluations() - self.evaluations, self.model.evaluator
        self.minors, self.evaluations = self.progress.minors, self._evaluations()
        if evaluations > TROUBLED * steps and evaluator.kinked_columns(self.sizes, NEAR).any():
            raise Zigzag

    def solve(self, go_on: Callable[[Outcome], Outcome], point: Outcome) -> Outcome | None:
        """None if no kink is near the point, or if smoothing leads to no optimum."""
        model, evaluator = self.model, self.model.evaluator
        if not (evaluator.has_kinks and model.move_to(point.x)):
            return None
        if not evaluator.kinked_columns(self.sizes, NEAR).any():
            return None
        self.progress.monitor.note("Recovery: smooth the kinks")
        path: list[Reals] = []
        optimum, failures, kink_size = None, 0, 0.0
        for share in SHARES:
            point, smoothed = self._solve_one(go_on, self._predicted(point, path), share)
            if point.exit.status in (Status.LIMIT, Status.INTERRUPTED):
                return optimum or point
            if not (point.exit is Exit.OPTIMAL and smoothed.is_optimal()):
                failures, path = failures + 1, []
                if optimum or failures > MOST_FAILURES or point.exit is Exit.UNBOUNDED:
                    break
                continue
            path.append(point.x)
            exact = model.assess(point.x, point.duals)
            difference = abs(exact.objective - smoothed.objective)
            difference += np.abs(point.duals) @ np.abs(exact.activities - smoothed.activities)
            kink_size = kink_size or min(difference / share, 1.0)
            allowed = exact.tolerances.gap * max(abs(exact.objective), VANISHED * kink_size)
            if share <= COARSEST and exact.is_feasible() and difference <= allowed:
                model.check.admit(point.x, point.duals, exact, smoothed)
                optimum = point
                if difference <= AIM * allowed:
                    break
        return optimum

    def _solve_one(
        self, go_on: Callable[[Outcome], Outcome], point: Outcome, share: float
    ) -> tuple[Outcome, Assessment]:
        model, evaluator = self.model, self.model.evaluator
        self.progress.counts["smoothed_problems"] += 1
        evaluator.evaluate(point.x)
        evaluator.smooth(self.sizes, share)
        try:
            model.use_evaluator(evaluator)
            point = go_on(point)
            return point, model.assess(point.x, point.duals)
        except UndefinedStart:
            return point.with_exit(Exit.UNDEFINED), model.assess(point.x, point.duals)
        finally:
            evaluator.smooth(self.sizes, 0.0)

    def _predicted(self, point: Outcome, path: list[Reals]) -> Outcome:
        """The optima approach their limit in a straight line, in proportion to the share."""
        if len(path) < 2:
            return point
        problem, x = self.model.problem, path[-1] + (path[-1] - path[-2]) * SHARES[1] / SHARES[0]
        return replace(point, x=x.clip(problem.column_lower, problem.column_upper))

    def _evaluations(self) -> int:
        evaluator = self.model.evaluator
        return max(evaluator.objective_evaluations, evaluator.constraint_evaluations)
