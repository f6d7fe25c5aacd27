"""When the major iterations end: at an optimum, on a ray, or for want of progress."""

import math

from minos_py.minos.constants import MINOS
from minos_py.minos.finish import Finish
from minos_py.minos.major import KKTErrors, MajorIterations
from minos_py.model.arrays import INFINITE_BOUND
from minos_py.model.loops import largest_size
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit
from minos_py.nlp.divergence import Divergence
from minos_py.nlp.engine import TOO_SLOW
from minos_py.nlp.stall import IdleCount


class Termination:
    """The tests keep a record of the run. `verified` is the last point that passed the check."""

    def __init__(self, major: MajorIterations, majors: int) -> None:
        self.major, self.majors_left = major, majors
        self.model, self.aims, self.options = self.major.model, self.major.aims, self.major.options
        self.divergence = Divergence(self.model.check, self.model.x)
        self.idle = IdleCount(MINOS.progress_share)
        self.earlier_error, self.earlier_departure = math.inf, -math.inf
        self.verified: Outcome | None = None
        self.best_objective, self.stalls = math.inf, 0
        self.is_refined = self.is_polished = False

    def optimum(self) -> Outcome:
        assert self.verified is not None
        return self.verified

    def test_restart(self) -> bool:
        """A restart from an optimum ends at once, even from one that could not meet the aims."""
        major, tolerance = self.major, self.options.row_tolerance
        if major.subproblem.rows.departure() > MINOS.restart_violation * tolerance:
            return False
        major.linearize()
        major.factorize()
        major.set_objective()
        is_rough = self.model.evaluator.is_differenced and not self.model.has_hessian
        if not major.subproblem.minor.evaluate() or is_rough:
            return False
        if self._verify(MINOS.restart_share):
            return True
        if self._verify():  # it would do, so a better point is worth only a short search
            self.majors_left, self.is_polished = 2, True
        return False

    def test_optimality(self, errors: KKTErrors) -> bool:
        """Apply the final check if the point may pass. If it fails, ask more of the next one."""
        subproblem, aims = self.major.subproblem, self.aims
        error, self.earlier_error = self.earlier_error, max(errors.dual, errors.departure)
        departure, self.earlier_departure = self.earlier_departure, errors.departure
        dual = 0.0 if subproblem.minor.pricing.may_pass(aims.optimality) else errors.dual
        is_met = aims.are_met(dual, errors.departure)
        if not (is_met or self._has_levelled_off(errors, error)):
            return False
        if not self.is_refined and self.model.evaluator.refine_differences():
            self.is_refined = True
            self.model.revisit(subproblem.x)
            return False
        if self._verify():
            if self.is_polished or not self._is_worth_another(errors, departure):
                return True
            self.is_polished = True
            return False
        dual = subproblem.dual_error(errors.multipliers)  # by the terms that the check has found
        if is_met and dual <= aims.optimality:
            aims.tighten()
        elif dual > errors.dual:
            self.earlier_error = max(dual, errors.departure)
            self.idle.restart()
        return False

    def test_failure(self, errors: KKTErrors) -> Outcome | None:
        """The ending on a ray, or of a run that gets no further. None if it should go on."""
        if errors.is_acceptable and self._search_for_ray(errors):
            return self.major.subproblem.outcome(Exit.UNBOUNDED)
        self._record(errors)
        if (failure := self._failure(errors)) is None:
            return None
        return self.verified or self.major.subproblem.outcome(*failure)

    def _has_levelled_off(self, errors: KKTErrors, before: float) -> bool:
        """The aims are out of reach, but the tolerances may not be."""
        if self.model.size() > MINOS.diverged:
            return False
        if errors.finish is Finish.STALLED and (self.stalls or not self.major.has_nonlinear_rows):
            return True
        worst = max(errors.dual, errors.departure)
        return MINOS.progress_share * before < worst < MINOS.near_aim * self.aims.optimality

    def _is_worth_another(self, errors: KKTErrors, earlier_departure: float) -> bool:
        """While convergence is quadratic, one more major clears the objective of violation."""
        model, options, progress = self.model, self.options, self.major.progress
        if MINOS.quadratic_rate * errors.departure > earlier_departure:
            return False
        size = max(model.objective_scale, abs(model.objective))
        effect = errors.departure * largest_size(errors.multipliers)
        return (
            errors.is_acceptable
            and effect > MINOS.visible * options.row_tolerance * size
            and progress.majors + 1 < progress.major_iterations_limit
            and 2 * progress.minors < progress.iterations_limit
        )

    def _verify(self, share: float = 1.0) -> bool:
        """Apply the final check, with this share of the tolerance on nonlinear rows."""
        subproblem = self.major.subproblem
        outcome = subproblem.outcome(Exit.OPTIMAL)
        check = self.model.check.assess(outcome.x, outcome.duals, self.aims.least_scale)
        if check.is_optimal() and check.nonlinear_error <= share * self.options.row_tolerance:
            self.verified = outcome
        elif check.is_feasible() and not check.is_stationary():
            subproblem.learn_from(check)
        return self.verified is outcome

    def _search_for_ray(self, errors: KKTErrors) -> bool:
        model, direction = self.model, None
        if errors.finish is Finish.UNBOUNDED:
            direction = self.major.subproblem.direction()
        objective = model.objective / model.objective_scale
        return self.divergence.search(model.x, objective, direction)

    def _record(self, errors: KKTErrors) -> None:
        objective = self.model.objective / self.model.objective_scale
        is_lower = self.best_objective - objective > MINOS.least_gain * abs(objective)
        has_gained = is_lower and errors.is_acceptable
        self.best_objective = objective if has_gained else self.best_objective
        self.idle.record(max(errors.dual, errors.departure), has_gained)
        self.stalls = self.stalls + 1 if errors.finish in (Finish.STALLED, Finish.UNDEFINED) else 0
        self.majors_left -= 1

    def _failure(self, errors: KKTErrors) -> tuple[Exit, str] | None:
        is_only_subproblem = not self.major.has_nonlinear_rows
        if self.model.size() > INFINITE_BOUND and errors.is_acceptable:
            return Exit.CANNOT_IMPROVE, "a variable grows without limit"
        if self.majors_left == 0 or (errors.finish is Finish.LIMIT and is_only_subproblem):
            return Exit.UNFINISHED, TOO_SLOW
        most_stalls = 0 if is_only_subproblem else MINOS.most_stalls
        if self.stalls > most_stalls or self.idle.count > MINOS.most_idle_majors:
            return Exit.CANNOT_IMPROVE, ""
        return (Exit.UNFINISHED, "") if self.major.penalties.is_exhausted() else None
