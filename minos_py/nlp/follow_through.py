"""Runs an engine, and runs it again wherever its derivatives could not tell the whole story."""

from dataclasses import replace

import numpy as np

from minos_py.model.basis import Basis
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Status
from minos_py.nlp.engine import Engine, StartingPoint
from minos_py.nlp.origin import Origin
from minos_py.nlp.placement import is_beside_bound
from minos_py.nlp.progress import Progress
from minos_py.nlp.real_steps import has_vanished, lower_points
from minos_py.nlp.smoothing import Smoothing, Zigzag

MOST_ESCAPES = 50  # from ties, each to a lower objective
MOST_DESCENTS = 20  # Newton steps along a valley
HAIR = 1e-10  # the most by which a method moves a bound where the slope is undefined
VISIBLE = 1e-2  # of the tolerance: a gain that is worth another evaluation
_STUCK = (Exit.CANNOT_IMPROVE, Exit.UNFINISHED, Exit.NUMERICAL)


def follow_through(
    engine: Engine, start: StartingPoint, progress: Progress, origin: Origin
) -> Outcome:
    runs = _Runs(engine, start.majors, progress, origin)
    outcome = runs.solve(start)
    if outcome.exit is Exit.OPTIMAL and origin.beats(outcome):
        progress.monitor.note("This local optimum is worse than the start.")
        outcome = runs.solve(runs.exactly_at(origin.outcome()))
        if outcome.exit is Exit.OPTIMAL and origin.beats(outcome):
            return origin.outcome()
    for _ in range(MOST_ESCAPES):
        if outcome.exit is not Exit.OPTIMAL or (better := runs.after_real_steps(outcome)) is None:
            return outcome
        outcome = better
    return outcome.with_exit(Exit.UNFINISHED) if outcome.exit is Exit.OPTIMAL else outcome


def will_do(point: Outcome, origin: Origin) -> bool:
    """Whether a point that is short of its engine's aims is optimal all the same."""
    model = origin.model
    if not model.assess(point.x, point.duals).is_optimal() or origin.beats(point):
        return False
    return not lower_points(model, point, origin)


class _Runs:
    def __init__(self, engine: Engine, majors: int, progress: Progress, origin: Origin) -> None:
        self.engine, self.majors, self.progress, self.origin = engine, majors, progress, origin
        self.model, self.smoothing = progress.model, Smoothing(progress, origin.x)

    def solve(self, start: StartingPoint) -> Outcome:
        if (outcome := self._watched(start)) is None:
            outcome = self.progress.snapshot(Exit.UNFINISHED).with_exit(Exit.UNFINISHED)
            return self.smoothing.solve(self._go_on, outcome) or self._go_on(outcome)
        if (apex := self._at_apex(outcome)) is not None:
            return apex
        if self._loses_hessian(outcome):
            outcome = self._go_on(outcome)
        if self._is_in_doubt(outcome, start) and self._gains_hessian(outcome):
            outcome = self._by_newton(outcome)
            outcome = self._at_apex(outcome) or outcome
        if outcome.exit is Exit.OPTIMAL and not self.model.has_hessian:
            outcome = self._along_valley(outcome)
        if outcome.exit in (*_STUCK, Exit.INFEASIBLE):
            return self.smoothing.solve(self._go_on, outcome) or outcome
        return self._onto_bounds(outcome) if outcome.exit is Exit.OPTIMAL else outcome

    def after_real_steps(self, optimum: Outcome) -> Outcome | None:
        """A better ending from just beside this one, if a real step suggests it."""
        for x in lower_points(self.model, optimum, self.origin):
            self.progress.monitor.note(
                "Recovery: step off a tie, a plateau or an inflection", detail=True
            )
            outcome = self.solve(StartingPoint(x, None, self.majors))
            if _is_halted(outcome) or self._is_better(outcome, optimum):
                return outcome
        return None

    def exactly_at(self, point: Outcome) -> StartingPoint:
        """With a basis, so that no engine moves the start or forgets its duals."""
        activities = self.model.assess(point.x, point.duals).activities
        values = np.concatenate([point.x, activities])
        basis = Basis(point.states, values, self.model.sign * point.duals)
        return StartingPoint(point.x, basis, self.majors)

    def _watched(self, start: StartingPoint) -> Outcome | None:
        """None if the engine was stopped while it crept along a kink."""
        if not self.model.evaluator.has_kinks:
            return self.engine(self.model, start, self.progress)
        self.progress.watch = self.smoothing.watch
        try:
            return self.engine(self.model, start, self.progress)
        except Zigzag:
            return None
        finally:
            self.progress.watch = None

    def _go_on(self, point: Outcome) -> Outcome:
        """Only nonlinear rows need the old duals. Without them, the aims are set afresh."""
        start = StartingPoint(point.x, None, self.majors)
        if len(self.model.nonlinear_rows) and point.exit is Exit.OPTIMAL:
            start = self.exactly_at(point)
        return self.engine(self.model, start, self.progress)

    def _at_apex(self, stuck: Outcome) -> Outcome | None:
        """Where a norm has reached zero, zero is a subgradient, and the duals are zero too."""
        model, x, duals = self.model, stuck.x, np.zeros(self.model.row_count)
        if stuck.exit not in _STUCK or np.array_equal(x, self.origin.x):
            return None
        if not (
            model.assess(x).is_feasible()
            and has_vanished(model, x, self.origin.feasible_objective())
        ):
            return None
        model.check.admit_subgradient_zero(x)
        return replace(stuck, exit=Exit.OPTIMAL, duals=duals, detail="")

    def _onto_bounds(self, optimum: Outcome) -> Outcome:
        """An infinite slope, as of x^0.3, keeps every method a costly hair's breadth from a bound.

        The slopes there stand for those on the bound, if the objective is lower on it.
        """
        model, x, problem = self.model, optimum.x, self.model.problem
        if not is_beside_bound(problem, x, HAIR):
            return optimum
        near = model.assess(x, optimum.duals)
        bound = np.where(near.reduced_costs > 0.0, problem.column_lower, problem.column_upper)
        closer = np.where(np.abs(bound - x) <= HAIR, bound, x)
        least = VISIBLE * near.tolerances.gap * near.stationarity.objective_size
        if not (near.reduced_costs @ (x - closer) > least and near.is_optimal()):
            return optimum
        exact = model.assess(closer, optimum.duals)
        if not (exact.is_feasible() and model.sign * (near.objective - exact.objective) > 0.0):
            return optimum
        model.check.admit(closer, optimum.duals, exact, near)
        return replace(optimum, x=closer)

    def _loses_hessian(self, outcome: Outcome) -> bool:
        """A given Hessian that is right at the start may be wrong here, and the verdict with it."""
        model = self.model
        if not (model.has_hessian and model.evaluator.wants_hessian) or _is_halted(outcome):
            return False
        if not (model.move_to(outcome.x) and model.evaluator.replace_wrong_hessian()):
            return False
        model.check.forget()
        model.use_evaluator(model.evaluator)
        return True

    def _is_in_doubt(self, outcome: Outcome, start: StartingPoint) -> bool:
        """A quasi-Newton method knows nothing of the curvature in a variable that never moved."""
        if outcome.exit is not Exit.OPTIMAL or self.model.has_hessian:
            return outcome.exit in _STUCK
        problem, x = self.model.problem, outcome.x
        is_idle = (x == start.x) & (problem.column_lower < x) & (x < problem.column_upper)
        is_idle &= np.asarray(self.model.is_nonlinear_column, bool)
        return self.model.evaluator.is_differenced or (start.basis is None and bool(is_idle.any()))

    def _gains_hessian(self, outcome: Outcome) -> bool:
        model = self.model
        if model.evaluator.has_hessian or self.progress.options.hessian != "exact":
            return False
        if model.move_to(outcome.x) and model.evaluator.estimate_hessian():
            model.use_evaluator(model.evaluator)
        return model.has_hessian

    def _by_newton(self, earlier: Outcome) -> Outcome:
        """A narrow valley can stop a quasi-Newton method far from its lowest point."""
        self.progress.monitor.note("Going on with second derivatives from differences", detail=True)
        outcome = self._go_on(earlier)
        if earlier.exit is not Exit.OPTIMAL or _is_halted(outcome):
            return outcome
        if outcome.exit is Exit.OPTIMAL and not self._is_better(earlier, outcome):
            return outcome
        is_upheld = self.model.assess(earlier.x, earlier.duals).is_optimal()
        return earlier if is_upheld and not self._is_better(outcome, earlier) else outcome

    def _along_valley(self, optimum: Outcome) -> Outcome:
        """Go on for as long as Newton steps from differences find clearly lower points."""
        from minos_py.nlp.valley import down_the_valley, least_gain  # most solves have a Hessian

        model, earlier = self.model, optimum
        for _ in range(MOST_DESCENTS):
            if (x := down_the_valley(self.progress, optimum)) is None:
                return optimum
            self.progress.monitor.note("Going on down a narrow valley", detail=True)
            if self._gains_hessian(optimum):
                return self._by_newton(optimum)
            before = model.assess(optimum.x, optimum.duals)
            start = self.exactly_at(replace(optimum, x=x))
            outcome = self.engine(model, start, self.progress)
            after = model.assess(outcome.x, outcome.duals)
            if _is_halted(outcome):
                return outcome
            if not model.sign * (before.objective - after.objective) > least_gain(before):
                return optimum
            if not after.is_optimal():
                return outcome if self._is_better(outcome, optimum) else optimum
            earlier, optimum = optimum, outcome.with_exit(Exit.OPTIMAL)
        return optimum.with_exit(Exit.UNFINISHED) if self._is_better(optimum, earlier) else optimum

    def _is_better(self, first: Outcome, second: Outcome) -> bool:
        """Whether the first is feasible, and lower by more than the tolerance."""
        other = self.model.assess(second.x, second.duals)
        check = self.model.assess(first.x, first.duals)
        gain = self.model.sign * (other.objective - check.objective)
        margin = check.tolerances.gap * other.stationarity.objective_size
        return check.is_feasible() and gain > margin


def _is_halted(outcome: Outcome) -> bool:
    return outcome.exit.status in (Status.LIMIT, Status.INTERRUPTED, Status.UNBOUNDED)
