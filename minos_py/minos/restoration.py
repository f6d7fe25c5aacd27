"""Feasibility restoration: least squares on the nonlinear rows, within the linear ones."""

import math
from dataclasses import replace

import numpy as np

from minos_py.minos.constants import MINOS
from minos_py.minos.finish import Finish
from minos_py.minos.lagrangian import AugmentedLagrangian
from minos_py.minos.log import MinorLog
from minos_py.minos.phase_one import LinearRows
from minos_py.minos.reduced_gradient import ReducedGradient, Steps
from minos_py.model.arrays import Reals
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit
from minos_py.nlp.engine import StartingPoint
from minos_py.nlp.placement import slack_states
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.nlp.scaling import Scaler
from minos_py.optimality.assessment import FINEST_TOLERANCE
from minos_py.simplex.solve import solve_linear


def restore_feasibility(
    model: ScaledModel, start: StartingPoint, progress: Progress, is_scaled: bool = True
) -> Outcome:
    """OPTIMAL means feasible, and INFEASIBLE a local minimum of the sum of squared violations.

    The functions must be defined at the start. Unless `is_scaled`, rows are in the user's units.
    """
    progress.begin_run("restoration")
    model.move_to(start.x)
    row_scale = np.ones(model.row_count)
    if is_scaled:
        row_scale[:] = Scaler(model, False).scales()[1]
    model.set_scales(1.0, row_scale, np.ones(model.column_count))
    squares = LeastSquares(model, start.x, progress)
    point = squares.outcome(squares.minimize())
    if point.exit is not Exit.INFEASIBLE:
        return point
    if (better := _less_violated(model, point.x, progress)) is not None:
        return Outcome(Exit.UNFINISHED, better, point.duals, slack_states(model.problem, better))
    return point.with_exit(point.exit, "the violation of the nonlinear rows is at a local minimum")


class LeastSquares:
    def __init__(self, model: ScaledModel, x: Reals, progress: Progress) -> None:
        self.model, self.options = model, progress.options
        self.rows = LinearRows(model.problem, self.options, progress.monitor, progress.counts)
        self.workspace = self.rows.workspace_at(x)
        self.objective = AugmentedLagrangian(model, self.workspace.variable_count)
        self.objective.measure_violation_only()
        log = MinorLog(progress, "restoration_iterations")
        self.minor = ReducedGradient(self.workspace, self.objective, log, Steps(may_stop=False))
        self.minor.curvature.reset()
        progress.follow(self.outcome)

    def minimize(self) -> Exit:
        model, minor, tolerance = self.model, self.minor, self.options.optimality_tolerance
        aim = MINOS.restoration_aim * self.options.row_tolerance
        limit = MINOS.restoration_iterations + 2 * model.column_count
        minor.evaluate()
        for _ in range(MINOS.restoration_rounds):
            before = model.violation()
            # The gradient of the squares shrinks with the violation, so the test must as well.
            minor.pricing.assume(before or 1.0)
            self.objective.end_early(math.inf, math.inf, aim, math.inf)
            finish = minor.minimize(MINOS.optimality_aim * tolerance, limit)
            point = self.outcome(Exit.OPTIMAL)
            if model.check.assess(point.x, point.duals).is_feasible():
                return Exit.OPTIMAL
            if finish is Finish.ENOUGH:
                aim *= MINOS.restoration_aim
            elif model.violation() > MINOS.progress_share * before and finish is not Finish.LIMIT:
                # A sum of squares that is far from zero hides the last digits of its gradient.
                if not minor.error <= MINOS.level_share * math.sqrt(tolerance):
                    break
                if not minor.leave_saddle(tolerance):
                    return Exit.INFEASIBLE
        return Exit.UNFINISHED

    def outcome(self, exit: Exit) -> Outcome:
        workspace, problem = self.workspace, self.model.problem
        duals = np.asarray(workspace.duals) * self.rows.scale
        duals += np.asarray(self.objective.estimates) * self.model.row_scale
        x = np.clip(workspace.x[: problem.column_count], problem.column_lower, problem.column_upper)
        return Outcome(exit, x, duals, np.array(workspace.state))


def _less_violated(model: ScaledModel, x: Reals, progress: Progress) -> Reals | None:
    """A point nearby that halves the linearized violations, and so refutes a local minimum.

    Bad scaling can hide such a point from the gradient test, but not from the simplex method.
    """
    problem = model.problem
    model.set_scales(1.0, np.ones(model.row_count), np.ones(len(x)))
    if not model.move_to(x):
        return None
    matrix, activities = model.matrix(), np.asarray(model.activities)
    excess = activities - np.clip(activities, problem.row_lower, problem.row_upper)
    offset = matrix.times(x) - activities
    reach = np.where(model.is_nonlinear_column, np.maximum(1.0, np.abs(x)), np.inf)
    linearized = replace(
        problem,
        cost=np.zeros(len(x)),
        column_lower=np.maximum(problem.column_lower, x - reach),
        column_upper=np.minimum(problem.column_upper, x + reach),
        row_lower=problem.row_lower + offset + 0.5 * np.minimum(excess, 0.0),
        row_upper=problem.row_upper + offset + 0.5 * np.maximum(excess, 0.0),
        _matrix=matrix,
        _nonlinear=(),
        _start=None,
    )
    wanted = MINOS.refutation_tolerance * float(np.abs(excess).max())
    tolerance = min(MINOS.loosest_tolerance, max(wanted, FINEST_TOLERANCE))
    quiet = progress.monitor.muted()
    answer = solve_linear(linearized, Options(feasibility_tolerance=tolerance), quiet)
    progress.monitor.check()
    return answer.x if answer.exit is Exit.OPTIMAL else None
