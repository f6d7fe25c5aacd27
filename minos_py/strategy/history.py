"""The failed attempts so far, and which of them is the best to report."""

import math

import numpy as np

from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Stop
from minos_py.nlp.engine import ODD_UNITS, StartingPoint
from minos_py.nlp.origin import CLEARLY_WORSE, Origin
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.nlp.start import moved_start
from minos_py.optimality.assessment import Assessment

CLEAR_VIOLATION = 30.0  # times the tolerance
CLAIM_WEIGHT = 0.02  # another attempt must cut a claimed least violation to this share
CLOSELY = 1e-3  # of the tolerance; every engine holds the linear rows far closer
SAME_VALUE, NEAR_ZERO = 1e-3, 1e-9  # relative and absolute: a failure that repeats an earlier one
CLEAR_NOISE = 1e3  # times the Function precision
TINY_MOVE = 1e-10  # which makes the functions forget their last point
FEASIBLE, VIOLATED, UNDEFINED = range(3)


class History:
    """A feasible point beats any other, and then the objective decides.

    A claim of infeasibility stands if its violation is clear, and no other attempt came much nearer
    to feasibility: degenerate rows have stationary points that miss by a hair.
    """

    def __init__(self, model: ScaledModel, start: StartingPoint, progress: Progress) -> None:
        self.model, self.start, self.progress = model, start, progress
        self.options, self.origin = progress.options, Origin(model, start.x)
        self.last: Outcome | None = None  # None also after an attempt that did not apply
        self.best: Outcome | None = None
        self.best_rank, self.is_last_feasible = (UNDEFINED, math.inf), False
        self.best_violations = np.zeros(model.row_count)
        self.repeats = 0  # of the best feasible objective
        self.has_set_aside = False  # a run that was still going, for its odd units

    def has_feasible_point(self) -> bool:
        return self.best_rank[0] == FEASIBLE

    def claims_infeasible(self) -> bool:
        return self.best is not None and self.best.exit is Exit.INFEASIBLE

    def is_blurred(self, check: Assessment) -> bool:
        return check.is_blurred(np.asarray(self.model.nonlinear_rows))

    def confirmed(self, outcome: Outcome) -> Outcome:
        """An optimum must pass the final check, and be no worse than an earlier feasible point.

        What that point gained by its slight violations does not count.
        """
        if outcome.exit is not Exit.OPTIMAL:
            return outcome
        check = self.model.assess(outcome.x, outcome.duals)
        margin = CLEARLY_WORSE * self.options.optimality_tolerance
        worst = self.best_rank[1] + margin * check.stationarity.objective_size
        worst += CLEARLY_WORSE * float(np.abs(outcome.duals) @ self.best_violations)
        if not check.is_optimal():
            return outcome.with_exit(Exit.NUMERICAL, check.failure())
        if self.has_feasible_point() and self.model.sign * check.objective > worst:
            self.progress.monitor.note("This local optimum is worse than an earlier point.")
            return outcome.with_exit(Exit.CANNOT_IMPROVE)
        return (
            outcome.with_exit(Exit.CANNOT_IMPROVE) if self._exploits_tolerance(check) else outcome
        )

    def add(self, outcome: Outcome | None) -> None:
        self.last = outcome
        if outcome is None:
            return
        self.has_set_aside |= outcome.detail == ODD_UNITS
        if self.best is None and outcome.exit is not Exit.UNDEFINED:
            self._stop_if_noisy(outcome)
        check = self.model.assess(outcome.x, outcome.duals)
        if outcome.exit is Exit.INFEASIBLE and self._is_nearly_feasible(check):
            detail = "the rows nearly hold, so they may be infeasible or degenerate"
            outcome = outcome.with_exit(Exit.CANNOT_IMPROVE, detail)
        rank = self._rank(outcome.exit, check)
        self.is_last_feasible = rank[0] == FEASIBLE
        is_level = math.isclose(rank[1], self.best_rank[1], rel_tol=SAME_VALUE, abs_tol=NEAR_ZERO)
        if self.is_last_feasible and self.has_feasible_point() and is_level:
            self.repeats += 1
        elif rank < self.best_rank:
            self.repeats = 0
        if rank < self.best_rank:
            self.best, self.best_rank = outcome, rank
            self.best_violations = check.violations[self.model.column_count :].copy()

    def _stop_if_noisy(self, outcome: Outcome) -> None:
        """No recovery helps with functions that give different values at the same point."""
        evaluator, readings = self.model.evaluator, []
        if evaluator.has_hessian and not evaluator.is_differenced:
            return
        for x in (outcome.x, moved_start(self.model.problem, outcome.x, TINY_MOVE, 0), outcome.x):
            if not evaluator.evaluate(x):
                return
            readings.append(np.append(evaluator.values, evaluator.objective))
        noise = (np.abs(readings[0] - readings[2]) / (1.0 + np.abs(readings[0]))).max()
        if noise > CLEAR_NOISE * self.options.function_precision:
            self.progress.rest_at(outcome)
            raise Stop(
                Exit.CANNOT_IMPROVE,
                f"the functions differ by {noise:.0e} between calls at the same point. Make them"
                " repeatable, or set Function precision and the tolerances to suit",
            )

    def _is_nearly_feasible(self, check: Assessment) -> bool:
        is_slight = check.nonlinear_error < CLEAR_VIOLATION * self.options.row_tolerance
        return is_slight and check.linear_error <= self.options.feasibility_tolerance

    def _exploits_tolerance(self, check: Assessment) -> bool:
        """After a claim of infeasibility, a point counts only if its linear rows hold closely."""
        limit = CLOSELY * self.options.feasibility_tolerance
        return self.claims_infeasible() and check.linear_error > limit

    def _rank(self, exit: Exit, check: Assessment) -> tuple[int, float]:
        if not math.isfinite(check.objective + check.primal_error) or self._exploits_tolerance(
            check
        ):
            return UNDEFINED, 0.0
        if check.is_feasible() and self.is_blurred(check):
            return VIOLATED, float(np.max(check.feasibility.rounding))
        if check.is_feasible():
            return FEASIBLE, self.model.sign * check.objective
        weight = CLAIM_WEIGHT if exit is Exit.INFEASIBLE else 1.0
        return VIOLATED, weight * float(check.violations.sum())
