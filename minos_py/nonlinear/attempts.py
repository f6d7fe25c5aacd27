"""The ways to try a problem from a given start, and the order in which to fall back on them."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.basis import ELIGIBLE, Basis, Start
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Status, Stop
from minos_py.nonlinear.estimated_hessian import EstimatedHessian
from minos_py.nonlinear.failures import Failures
from minos_py.nonlinear.linear_rows import LARGE, LinearRows
from minos_py.nonlinear.major import TOO_SLOW, Crowded, MajorIterations
from minos_py.nonlinear.opening import given_duals, least_scale_for
from minos_py.nonlinear.progress import Progress
from minos_py.nonlinear.restoration import confirm_unbounded, restore_feasibility
from minos_py.nonlinear.scaling import Scaler
from minos_py.nonlinear.sparse.homotopy import is_square
from minos_py.nonlinear.sparse.solve import solve_sparse
from minos_py.nonlinear.starts import (
    defined_start,
    is_defined,
    moved_start,
    off_flat_bounds,
    on_linear_rows,
)

CLASSIC_OPTIONS = (
    "completion",
    "hessian_dimension",
    "lagrangian",
    "linesearch_debug",
    "linesearch_tolerance",
    "lu_swap_tolerance",
    "major_damping_parameter",
    "minor_damping_parameter",
    "minor_iterations_limit",
    "multiple_price",
    "penalty_parameter",
    "radius_of_convergence",
    "subspace_tolerance",
)
HUGE = 1000  # rows and columns together
DENSE = 1_000_000  # entries of a Hessian
RESTARTS = 3
MOST_DOUBT = 10_000  # evaluations, after which local infeasibility is believed
MOST_REPEATS = 6  # failures at the same feasible value, after which other starts are pointless
FIRST_MAJORS, LAST_MAJORS = 200, 5000  # for one attempt, before another is tried
# How far to move, and the share of the given start to keep: it may be what is wrong.
MOVED_STARTS = ((0.1, 1.0), (1.0, 1.0), (1.0, 0.0), (3.0, 1.0), (30.0, 0.0))


class Attempts:
    def __init__(self, progress: Progress) -> None:
        self.progress, self.model = progress, progress.model
        self.problem, self.options = self.model.problem, progress.options
        self.rows = LinearRows(self.problem, self.options, progress.monitor)
        self.scaler = Scaler(self.model, progress.final_check)
        self.may_use_sparse = self.model.has_hessian
        self.sparse_evaluator, self.has_estimated = self.model.evaluator, False
        self.failures = Failures(progress)
        self.majors_per_attempt = FIRST_MAJORS
        self.linear_exit: Exit | None = None

    def solve_from(self, guess: Reals, basis: Basis | None) -> Outcome:
        """Go on until an attempt ends in a verdict. Local infeasibility waits for them all."""
        self.failures, self.majors_per_attempt = Failures(self.progress), FIRST_MAJORS
        try:
            for outcome in self._attempts(guess, basis):
                if outcome.exit.status in (Status.LIMIT, Status.INTERRUPTED):
                    raise Stop(outcome.exit, outcome.detail)
                outcome = confirm_unbounded(self.progress, self.rows, self.scaler, outcome, guess)
                self.failures.confirm(outcome)
                if outcome.exit.status not in (Status.ERROR, Status.INFEASIBLE):
                    return outcome
                if outcome.exit is Exit.INFEASIBLE and self._linear_rows_conflict(guess):
                    return outcome
                if self.failures.best is None and self.failures.blames_noise(outcome):
                    return outcome
                self.failures.add(outcome)
        except Stop as stop:
            return self._cut_short(stop)
        assert self.failures.best is not None
        best = self.failures.best
        if best.exit is not Exit.INFEASIBLE and self.progress.assess(best).is_optimal():
            best.exit, best.detail = Exit.OPTIMAL, ""  # short of the method's aims, but it will do
        return best

    def _cut_short(self, stop: Stop) -> Outcome:
        """An earlier attempt's point is kept, unless the one that was stopped has a better one."""
        if (
            self.failures.best is not None
            and stop.exit.status is Status.LIMIT
            and self.progress.snapshot
        ):
            with suppress(Stop):
                self.failures.add(self.progress.snapshot(stop.exit))
            if self.failures.best.exit is Exit.INFEASIBLE:
                return self.failures.best
            self.progress.rest_at(self.failures.best)
        raise stop

    def _linear_rows_conflict(self, guess: Reals) -> bool:
        """No other start can mend that."""
        if self.linear_exit is None:
            self.linear_exit = on_linear_rows(self.progress, self.rows, guess, is_rough=True).exit
        return self.linear_exit is Exit.INFEASIBLE

    def _attempts(self, guess: Reals, basis: Basis | None) -> Iterator[Outcome]:
        size = self.model.column_count + self.model.row_count
        is_sparse_first = size > LARGE and not self._is_tuned_for_minos(size)
        if size > HUGE and not self.has_estimated:
            self._estimate_hessian(guess)
        is_sparse_first = is_sparse_first and self.may_use_sparse
        if is_sparse_first and self._has_dense_hessian():
            yield self._limited_memory(guess, basis)
            self.progress.note_recovery("follow a barrier path from the start")
        if is_sparse_first:
            outcome = self._sparse(guess, basis)
            yield outcome
            if not self._linear_rows_conflict(guess) and self.rows.is_inexact:
                self.progress.note_recovery("loosen the linear rows, within their tolerance")
                yield self._sparse(guess, basis)
            yield from self._homotopy(guess)
            if size > HUGE:
                yield from self._more_barrier_paths(guess, outcome)
            self.progress.note_recovery("solve by reduced-gradient steps")
        yield from self._with_restarts(guess, basis)
        if self.may_use_sparse and not is_sparse_first:
            self.progress.note_recovery("follow a barrier path from the start")
            yield self._sparse(guess, None)
            yield from self._homotopy(guess)
        if not (is_sparse_first and self.may_use_sparse):
            for moved in self._moved_starts(guess, 1 if size > LARGE else len(MOVED_STARTS)):
                yield from self._with_restarts(moved, None)
        elif size <= HUGE:
            yield from (self._sparse(moved, None) for moved in self._moved_starts(guess, 1))
        yield from self._last_resorts()

    def _has_dense_hessian(self) -> bool:
        """One factorization then costs as much as thousands of gradients."""
        evaluator, size = self.model.evaluator, self.model.column_count + self.model.row_count
        is_dense = len(evaluator.hessian_row) > max(DENSE, 0.1 * size**2)
        return is_dense and not evaluator.is_quadratic and len(self.model.nonlinear_rows) == 0

    def _limited_memory(self, guess: Reals, basis: Basis | None) -> Outcome:
        self.may_use_sparse, self.majors_per_attempt = False, 2
        outcome = self._classic(guess, basis, is_newton=False)
        self.may_use_sparse, self.majors_per_attempt = True, FIRST_MAJORS
        return outcome

    def _homotopy(self, guess: Reals) -> Iterator[Outcome]:
        if self.may_use_sparse and is_square(self.problem):
            self.progress.note_recovery("follow a homotopy from the start")
            yield self._sparse(guess, None, by_homotopy=True)

    def _more_barrier_paths(self, guess: Reals, last: Outcome) -> Iterator[Outcome]:
        """At this size, several of them cost less than one run of reduced-gradient steps."""
        if not self.may_use_sparse:
            return
        is_lost = np.abs(last.x).max(initial=0.0) > self.options.unbounded_step_size
        if last.exit is not Exit.INFEASIBLE and not is_lost:
            self.progress.note_recovery("rescale, and follow a barrier path from the last point")
            yield self._sparse(last.x, None)
        for moved in self._moved_starts(guess, 1):
            yield self._sparse(moved, None)

    def _moved_starts(self, guess: Reals, count: int) -> Iterator[Reals]:
        for seed, (distance, share) in enumerate(MOVED_STARTS[:count]):
            if self.failures.repeats >= MOST_REPEATS or self._is_costly_to_doubt():
                return
            self.progress.note_recovery("move the start")
            centre = np.clip(share * guess, self.problem.column_lower, self.problem.column_upper)
            yield moved_start(self.problem, centre, distance, seed)

    def _last_resorts(self) -> Iterator[Outcome]:
        best = self.failures.best
        if best is None or best.exit is Exit.INFEASIBLE or not is_defined(self.model, best.x):
            return
        if not self.progress.assess(best).is_feasible():
            self.progress.note_recovery("restore feasibility, without scaling")
            best = restore_feasibility(self.progress, self.rows, None, best.x)
            if best.exit is not Exit.OPTIMAL:
                yield best
        if best.exit in (Exit.STALLED, Exit.OPTIMAL):
            self.progress.note_recovery("go on from the best point")
            self.majors_per_attempt = LAST_MAJORS
            yield self._classic(best.x, None)

    def _is_costly_to_doubt(self) -> bool:
        best, evaluations = self.failures.best, self.model.evaluator.constraint_evaluations
        return best is not None and best.exit is Exit.INFEASIBLE and evaluations > MOST_DOUBT

    def _estimate_hessian(self, guess: Reals) -> None:
        """Quasi-Newton steps are too slow at this size, so differences of gradients pay."""
        self.has_estimated = True
        if self.options.hessian != "exact" or self.model.evaluator.has_hessian:
            return
        point = defined_start(self.progress, self.rows, guess, is_rough=True)
        if point.exit is Exit.OPTIMAL and not self.model.evaluator.is_differenced:
            estimated = EstimatedHessian(self.model, self.progress.monitor)
            if estimated.find_pattern(point.x):
                self.sparse_evaluator, self.may_use_sparse = estimated, True

    def _is_tuned_for_minos(self, size: int) -> bool:
        """A barrier would ignore these settings, and each of its steps counts as a major."""
        if self.options.major_iterations_limit < 100 and size < 20 * LARGE:
            return True
        return any(map(self.options._given, CLASSIC_OPTIONS))

    def _with_restarts(self, guess: Reals, basis: Basis | None) -> Iterator[Outcome]:
        outcome = self._classic(guess, basis)
        for restart in range(RESTARTS):
            yield outcome
            is_lost = np.abs(outcome.x).max(initial=0.0) > 100.0 * self.options.unbounded_step_size
            if is_lost or outcome.exit is Exit.UNDEFINED or not is_defined(self.model, outcome.x):
                return
            check = self.progress.assess(outcome)
            # BFGS copes better than Newton's method with a kink.
            is_newton = restart < RESTARTS - 1 or not check.is_feasible()
            if check.is_feasible():
                self.progress.note_recovery("rescale, and reset the Hessian and the penalties")
            else:
                self.progress.note_recovery("restore feasibility")
                outcome = restore_feasibility(self.progress, self.rows, self.scaler, outcome.x)
                if outcome.exit is Exit.INFEASIBLE:
                    break
            outcome = self._classic(outcome.x, None, is_newton)
        yield outcome

    def _classic(self, guess: Reals, basis: Basis | None, is_newton: bool = True) -> Outcome:
        point = defined_start(self.progress, self.rows, guess)
        if point.exit is Exit.OPTIMAL and basis is None:
            opened = off_flat_bounds(self.model, point.x)
            point = point if opened is None else defined_start(self.progress, self.rows, opened)
        if point.exit is not Exit.OPTIMAL:
            return point
        duals, least_scale = given_duals(self.model, basis), least_scale_for(self.model, basis)
        majors = MajorIterations(self.progress, self.scaler, least_scale)
        majors.may_hand_over, majors.majors_left = self.may_use_sparse, self.majors_per_attempt
        majors.may_use_newton, is_warm = is_newton, basis is not None
        majors.start(point.x, point.states if basis is None else basis.states, duals, is_warm)
        if self.options.scale_print:
            self.progress.print_scales()
        if is_warm and majors.is_solved_already() and majors.verified is not None:
            return majors.verified
        try:
            return majors.run()
        except Crowded:
            self.progress.monitor.note("Past the Hessian dimension: using sparse KKT steps")
            point = majors.subproblem.outcome(Exit.STALLED)
        outcome = self._sparse(point.x, None)
        if outcome.exit.status is not Status.ERROR:
            return outcome
        self.may_use_sparse = False
        return self._classic(point.x, None)

    def _sparse(self, guess: Reals, basis: Basis | None, by_homotopy: bool = False) -> Outcome:
        progress = self.progress
        start = self.problem._start or Start(guess, np.full(len(guess), ELIGIBLE, np.int8))
        lower, upper = np.asarray(self.model.row_lower), np.asarray(self.model.row_upper)
        start = start._replace(values=guess)
        problem = replace(self.problem, row_lower=lower, row_upper=upper, _start=start)
        left = self.options.major_iterations_limit - progress.majors
        budget = LAST_MAJORS if self.failures.best is None else 2 * FIRST_MAJORS
        options = self.options.replace(major_iterations_limit=min(left, budget))
        evaluator, monitor = self.sparse_evaluator, progress.monitor
        outcome = solve_sparse(
            progress.final_check,
            problem,
            evaluator,
            options,
            monitor,
            basis,
            progress.minors,
            by_homotopy,
        )
        progress.minors = progress.logged_minors = outcome.minor_iterations
        progress.majors += outcome.major_iterations
        progress.rest_at(outcome)
        if outcome.exit is Exit.MAJOR_LIMIT and budget < left:
            outcome.exit, outcome.detail = Exit.STALLED, TOO_SLOW
        if outcome.exit is Exit.OUT_OF_MEMORY:
            self.may_use_sparse = False
        if outcome.exit in (Exit.USER_STOP, Exit.WRONG_GRADIENT, Exit.WRONG_JACOBIAN):
            raise Stop(outcome.exit, outcome.detail)
        return outcome
