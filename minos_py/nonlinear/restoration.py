"""Minimize the violation of the nonlinear rows, within the bounds and the linear rows."""

import math

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit
from minos_py.nonlinear.finish import Finish
from minos_py.nonlinear.lagrangian import AugmentedLagrangian
from minos_py.nonlinear.linear_rows import LinearRows
from minos_py.nonlinear.progress import Progress
from minos_py.nonlinear.reduced_gradient import ReducedGradient
from minos_py.nonlinear.scaling import Scaler
from minos_py.verdict import assess

ROUNDS = 30


def restore_feasibility(progress: Progress, rows: LinearRows, scaler: Scaler, x: Reals) -> Outcome:
    """OPTIMAL means feasible, and INFEASIBLE a local minimum of the sum of squared violations.

    The model must be differentiated at x.
    """
    model, options, n = progress.model, progress.options, len(x)
    model.set_scales(1.0, scaler.scales().rows, np.ones(n))
    workspace = rows.workspace_at(x)
    objective = AugmentedLagrangian(model, workspace.variable_count)
    objective.weight, objective.penalty = 0.0, 1.0
    is_nonlinear_row = np.asarray(model.is_nonlinear_row)
    matrix = model.matrix()
    np.asarray(objective.curved)[matrix.entry_columns()[is_nonlinear_row[matrix.row] > 0]] = 1.0
    minor = ReducedGradient(workspace, objective, progress)
    minor.adopt()

    def outcome(exit: Exit) -> Outcome:
        duals = np.asarray(workspace.duals) * rows.scale
        duals += np.asarray(objective.estimates) * model.row_scale
        point = np.clip(workspace.x[:n], model.problem.column_lower, model.problem.column_upper)
        return Outcome(exit, point, duals, np.array(workspace.state))

    progress.snapshot = outcome
    objective.target_error = math.inf
    objective.acceptable_violation = 1e-3 * options.row_tolerance
    minor.begin()
    for _ in range(ROUNDS):
        before = model.violation()
        # The gradient of the squares shrinks with the violation, so the test must as well.
        minor.pricing.least_scale = max(before, 1e-30)
        finish = minor.minimize(0.1 * options.optimality_tolerance, 200 + 2 * n)
        point = outcome(Exit.OPTIMAL)
        if assess(model.problem, model.evaluator, options, point.x, point.duals).is_feasible(
            options
        ):
            return point
        if finish is Finish.ENOUGH:
            objective.acceptable_violation *= 1e-3
        elif model.violation() > 0.9 * before:
            is_level = minor.error <= options.optimality_tolerance
            if not (is_level and minor.leave_saddle(options.optimality_tolerance)):
                return outcome(Exit.INFEASIBLE if is_level else Exit.STALLED)
    return outcome(Exit.STALLED)
