"""Choose which of several failed attempts to report."""

import math

import numpy as np

from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit
from minos_py.nonlinear.progress import Progress
from minos_py.nonlinear.starts import moved_start
from minos_py.optimality.assessment import Assessment

CLEAR_VIOLATION = 30.0  # times the tolerance
CLEARLY_WORSE = 100.0  # times the tolerance; the earlier point may gain a little by its violations
LEANING = 1e-3  # of the tolerance; every method holds the linear rows far closer
FEASIBLE, VIOLATED, UNDEFINED = range(3)


class Failures:
    """A feasible point beats any other, and then the objective decides.

    A claim of infeasibility stands if its violation is clear, and no other attempt came much nearer
    to feasibility: degenerate rows have stationary points that miss by a hair.
    """

    def __init__(self, progress: Progress) -> None:
        self.progress, self.model, self.options = progress, progress.model, progress.options
        self.best: Outcome | None = None
        self.best_rank = (UNDEFINED, math.inf)
        self.repeats = 0  # of the best feasible objective

    def confirm(self, outcome: Outcome) -> None:
        """An optimum must pass the final check, and be no worse than an earlier feasible point."""
        if outcome.exit is not Exit.OPTIMAL:
            return
        check = self.progress.assess(outcome)
        margin = CLEARLY_WORSE * self.options.optimality_tolerance
        worst = self.best_rank[1] + margin * check.stationarity.objective_size
        if not check.is_optimal():
            outcome.exit, outcome.detail = Exit.NUMERICAL, check.failure()
        elif self._is_leaning(check):
            outcome.exit = Exit.CANNOT_IMPROVE
        elif self.best_rank[0] == FEASIBLE and self.model.sign * check.objective > worst:
            outcome.exit = Exit.CANNOT_IMPROVE
            self.progress.monitor.note("This local optimum is worse than an earlier point.")

    def add(self, outcome: Outcome) -> bool:
        """Return whether its point is feasible."""
        rank = self._rank(outcome)
        is_level = math.isclose(rank[1], self.best_rank[1], rel_tol=1e-3, abs_tol=1e-9)
        if rank[0] == self.best_rank[0] == FEASIBLE and is_level:
            self.repeats += 1
        elif rank < self.best_rank:
            self.repeats = 0
        if rank < self.best_rank:
            self.best, self.best_rank = outcome, rank
        return rank[0] == FEASIBLE

    def blames_noise(self, outcome: Outcome) -> bool:
        """No recovery helps with functions that give different values at the same point."""
        evaluator, readings = self.model.evaluator, []
        if evaluator.has_hessian or outcome.exit is Exit.UNDEFINED:
            return False
        for x in (outcome.x, moved_start(self.model.problem, outcome.x, 1e-10, 0), outcome.x):
            if not evaluator.evaluate(x):
                return False
            readings.append(np.append(evaluator.values, evaluator.objective))
        noise = (np.abs(readings[0] - readings[2]) / (1.0 + np.abs(readings[0]))).max()
        if noise <= 1e3 * self.options.function_precision:
            return False
        outcome.exit = Exit.CANNOT_IMPROVE
        outcome.detail = (
            f"the functions differ by {noise:.0e} between calls at the same point. Make them"
            " repeatable, or set Function precision and the tolerances to suit"
        )
        return True

    def _is_leaning(self, check: Assessment) -> bool:
        """A point that leans on the linear rows' tolerance does not refute infeasibility."""
        is_claimed = self.best is not None and self.best.exit is Exit.INFEASIBLE
        return is_claimed and check.linear_error > LEANING * self.options.feasibility_tolerance

    def _rank(self, outcome: Outcome) -> tuple[int, float]:
        model, options = self.model, self.options
        check = self.progress.assess(outcome)
        if not math.isfinite(check.objective + check.primal_error):
            return UNDEFINED, 0.0
        if self._is_leaning(check):
            return UNDEFINED, 0.0
        if check.is_feasible() and check.is_blurred(np.asarray(model.nonlinear_rows)):
            return VIOLATED, float(np.max(check.feasibility.rounding))
        if check.is_feasible():
            return FEASIBLE, model.sign * check.objective
        is_slight = check.nonlinear_error < CLEAR_VIOLATION * options.row_tolerance
        is_slight = is_slight and check.linear_error <= options.feasibility_tolerance
        if outcome.exit is Exit.INFEASIBLE and is_slight:
            outcome.exit = Exit.CANNOT_IMPROVE
            outcome.detail = "the rows nearly hold, so they may be infeasible or degenerate"
        share = 0.02 if outcome.exit is Exit.INFEASIBLE else 1.0
        return VIOLATED, share * float(check.violations.sum())
