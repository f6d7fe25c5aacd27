"""Run an engine on a nonlinear problem after presolve.

No verdict rests on a reduction: whatever the original problem does not confirm is solved there.
"""

from dataclasses import replace

import numpy as np

from minos_py.functions.restricted import RestrictedEvaluator, RestrictedPart
from minos_py.model.arrays import Reals, as_ints
from minos_py.model.basis import Basis
from minos_py.model.matrix import SparseMatrix
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.status import Exit
from minos_py.nlp.engine import Engine, StartingPoint
from minos_py.nlp.placement import slack_states
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.optimality.verdict import FinalCheck
from minos_py.presolve.constants import IN_OBJECTIVE, IN_ROWS
from minos_py.presolve.nonlinear import NonlinearPresolve
from minos_py.presolve.reduction import Reduction
from minos_py.presolve.working import WorkingProblem
from minos_py.strategy.restated import RestatedProgress

LEAST_GAIN = 0.05  # the share of the rows and columns whose removal pays for a second model


def run_presolved(
    engine: Engine, model: ScaledModel, start: StartingPoint, progress: Progress
) -> Outcome:
    reduction = None if start.basis is not None else _reduce(model)
    if reduction is None:
        return engine(model, start, progress)
    progress.monitor.note(reduction.describe())
    reduced = ReducedModel(model, reduction, start.x)
    units = None if start.units is None else start.units[reduced.columns]
    own_start = start._replace(x=reduced.start.x, units=units)
    outcome = RestatedProgress(reduced, progress).run(engine, own_start)
    if outcome.exit in (Exit.INFEASIBLE, Exit.UNBOUNDED, Exit.UNDEFINED):
        return engine(model, start, progress)
    outcome = reduced.restore(outcome, with_slopes=outcome.exit is Exit.OPTIMAL)
    if outcome.exit is not Exit.OPTIMAL or model.assess(outcome.x, outcome.duals).is_optimal():
        return outcome
    values = np.append(outcome.x, np.full(model.row_count, np.nan))
    basis = Basis(outcome.states, values, model.sign * outcome.duals)
    return engine(model, StartingPoint(outcome.x, basis, start.majors), progress)


def _reduce(model: ScaledModel) -> Reduction | None:
    """Smoothed kinks and differences need the whole evaluator, so they get no presolve."""
    evaluator, size = model.evaluator, model.column_count + model.row_count
    if not model.check.options.presolve or evaluator.has_kinks or evaluator.is_differenced:
        return None
    if model.row_count == len(model.nonlinear_rows):
        return None
    kind = np.zeros(model.column_count, np.int8)
    kind[np.asarray(evaluator.objective_columns)] = IN_OBJECTIVE
    kind[np.diff(evaluator.jacobian_start) > 0] = IN_ROWS
    work = WorkingProblem(model.problem)
    NonlinearPresolve(kind, model.is_nonlinear_row).reduce(work)
    is_smaller = work.rows.remaining + work.columns.remaining <= (1.0 - LEAST_GAIN) * size
    is_useful = is_smaller or _has_forced_columns(model.problem, work)
    if work.has_no_optimum or not is_useful or not work.columns.remaining:
        return None
    reduction = Reduction(model.problem, work)
    return reduction if reduction.is_usable() else None


def _has_forced_columns(problem: Problem, work: WorkingProblem) -> bool:
    """Whether rows hold a column on one of its bounds, which leaves a barrier no interior."""
    n, lower, upper = problem.column_count, problem.column_lower, problem.column_upper
    is_forced = (np.asarray(work.upper)[:n] == lower) | (np.asarray(work.lower)[:n] == upper)
    return bool(np.any(is_forced & (lower < upper)))


class ReducedModel:
    """The scaled model of a reduced problem, and the way back to the whole one."""

    def __init__(self, whole: ScaledModel, reduction: Reduction, guess: Reals) -> None:
        self.whole, self.reduction, problem = whole, reduction, reduction.problem
        self.columns = columns = as_ints(reduction.variables[: problem.column_count])
        self.rows = as_ints(reduction.variables[problem.column_count :]) - whole.column_count
        x = np.clip(guess[columns], problem.column_lower, problem.column_upper)
        self.start = Outcome(Exit.UNFINISHED, x, np.zeros(len(self.rows)), slack_states(problem, x))
        held = self.restore(self.start).x  # of the lost columns, only fixed ones are nonlinear
        evaluator = RestrictedEvaluator(whole.evaluator, columns, self.rows, held)
        problem._nonlinear = (RestrictedPart(evaluator),)
        self.model = ScaledModel(FinalCheck(problem, evaluator, whole.check.options), evaluator)

    def restore(self, outcome: Outcome, with_slopes: bool = False) -> Outcome:
        """The lost rows get their true duals only `with_slopes`, which moves the evaluator."""
        whole, n = self.whole, self.whole.column_count
        slopes = self._slopes(outcome) if with_slopes else np.zeros(n)
        basis = self.reduction.restore(outcome.states, outcome.x, outcome.duals, slopes)
        assert basis.duals is not None
        x = np.clip(basis.values[:n], whole.problem.column_lower, whole.problem.column_upper)
        return replace(outcome, x=x, duals=whole.sign * basis.duals, states=basis.states)

    def activities(self, point: Outcome, own: Reals) -> Reals:
        activities = self.whole.problem._matrix.times(self.restore(point).x)
        activities[self.rows] += own - self.model.problem._matrix.times(point.x)
        return activities

    def _slopes(self, outcome: Outcome) -> Reals:
        whole, evaluator = self.whole, self.whole.evaluator
        self.model.revisit(outcome.x / np.asarray(self.model.column_scale))
        duals = np.zeros(whole.row_count)
        duals[self.rows] = outcome.duals
        pattern = np.asarray(evaluator.jacobian_start), np.asarray(evaluator.jacobian_row)
        jacobian = SparseMatrix(whole.row_count, *pattern, np.asarray(evaluator.jacobian))
        return whole.sign * np.asarray(evaluator.gradient) - jacobian.transposed_times(duals)
