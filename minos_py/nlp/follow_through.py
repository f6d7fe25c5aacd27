"""Runs an engine, and runs it again wherever its derivatives could not tell the whole story."""

import numpy as np

from minos_py.model.basis import Basis
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Status
from minos_py.nlp.engine import Engine, StartingPoint
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.nlp.ties import points_beyond_ties

MOST_ESCAPES = 50  # from ties, each to a lower objective
_STUCK = (Exit.CANNOT_IMPROVE, Exit.UNFINISHED, Exit.NUMERICAL)


def follow_through(
    engine: Engine, model: ScaledModel, start: StartingPoint, progress: Progress
) -> Outcome:
    runs = _Runs(engine, model, start, progress)
    outcome = runs.finished(engine(model, start, progress))
    for _ in range(MOST_ESCAPES):
        if outcome.exit is not Exit.OPTIMAL or (better := runs.beyond_ties(outcome)) is None:
            return outcome
        outcome = better
    return outcome.with_exit(Exit.UNFINISHED) if outcome.exit is Exit.OPTIMAL else outcome


class _Runs:
    def __init__(
        self, engine: Engine, model: ScaledModel, start: StartingPoint, progress: Progress
    ) -> None:
        self.engine, self.model, self.start, self.progress = engine, model, start, progress

    def finished(self, outcome: Outcome) -> Outcome:
        is_estimate = outcome.exit is Exit.OPTIMAL and self.model.evaluator.is_differenced
        if (is_estimate or outcome.exit in _STUCK) and self._gains_hessian(outcome):
            outcome = self._by_newton(outcome)
        return outcome

    def beyond_ties(self, optimum: Outcome) -> Outcome | None:
        """A better ending from just beside this one, if a real step suggests it."""
        for x in points_beyond_ties(self.model, optimum, self.start.x):
            self.progress.monitor.note("Recovery: step off a tie or a plateau", detail=True)
            start = StartingPoint(x, None, self.start.majors)
            outcome = self.finished(self.engine(self.model, start, self.progress))
            if _is_halted(outcome) or self._is_better(outcome, optimum):
                return outcome
        return None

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
        outcome = self._from(earlier)
        if earlier.exit is not Exit.OPTIMAL or _is_halted(outcome):
            return outcome
        if outcome.exit is Exit.OPTIMAL and not self._is_better(earlier, outcome):
            return outcome
        is_upheld = self.model.assess(earlier.x, earlier.duals).is_optimal()
        return earlier if is_upheld and not self._is_better(outcome, earlier) else outcome

    def _from(self, point: Outcome) -> Outcome:
        """Only nonlinear rows need the old duals. Without them, the aims are set afresh."""
        model, basis = self.model, None
        if len(model.nonlinear_rows) and point.exit is Exit.OPTIMAL:
            values = np.concatenate([point.x, model.assess(point.x, point.duals).activities])
            basis = Basis(point.states, values, model.sign * point.duals)
        return self.engine(model, StartingPoint(point.x, basis, self.start.majors), self.progress)

    def _is_better(self, first: Outcome, second: Outcome) -> bool:
        """Whether the first is feasible, and lower by more than the tolerance."""
        other = self.model.assess(second.x, second.duals)
        check = self.model.assess(first.x, first.duals)
        margin = check.tolerances.gap * other.stationarity.objective_size
        return (
            check.is_feasible() and self.model.sign * (other.objective - check.objective) > margin
        )


def _is_halted(outcome: Outcome) -> bool:
    return outcome.exit.status in (Status.LIMIT, Status.INTERRUPTED, Status.UNBOUNDED)
