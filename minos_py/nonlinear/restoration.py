"""Minimize the violation of the nonlinear rows, within the bounds and the linear rows."""

import math
from dataclasses import replace

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit
from minos_py.nonlinear.finish import Finish
from minos_py.nonlinear.lagrangian import AugmentedLagrangian
from minos_py.nonlinear.linear_rows import LinearRows
from minos_py.nonlinear.placement import slack_states
from minos_py.nonlinear.progress import Progress
from minos_py.nonlinear.reduced_gradient import ReducedGradient
from minos_py.nonlinear.scaling import Scaler
from minos_py.nonlinear.starts import defined_start, is_defined
from minos_py.simplex.solve import solve_linear

ROUNDS = 20
NEARLY_AS_GOOD = 0.1  # of the objective far out


def restore_feasibility(
    progress: Progress, rows: LinearRows, scaler: Scaler | None, x: Reals
) -> Outcome:
    """OPTIMAL means feasible, and INFEASIBLE a local minimum of the sum of squared violations.

    The model must be differentiated at x. Without a scaler, the rows are in the user's units.
    """
    model, options, n = progress.model, progress.options, len(x)
    row_scale = np.ones(model.row_count) if scaler is None else scaler.scales()[1]
    model.set_scales(1.0, row_scale, np.ones(n))
    workspace = rows.workspace_at(x)
    objective = AugmentedLagrangian(model, workspace.variable_count)
    objective.weight, objective.penalty = 0.0, 1.0
    is_nonlinear_row = np.asarray(model.is_nonlinear_row)
    matrix = model.matrix()
    np.asarray(objective.curved)[matrix.entry_columns()[is_nonlinear_row[matrix.row] > 0]] = 1.0
    minor = ReducedGradient(workspace, objective, progress)
    minor.curvature.reset()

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
        minor.pricing.assume(max(before, 1e-30))
        finish = minor.minimize(0.1 * options.optimality_tolerance, 200 + 2 * n)
        point = outcome(Exit.OPTIMAL)
        if progress.assess(point).is_feasible():
            return point
        if finish is Finish.ENOUGH:
            objective.acceptable_violation *= 1e-3
        elif model.violation() > 0.9 * before and finish is not Finish.LIMIT:
            # A sum of squares that is far from zero hides the last digits of its gradient.
            is_level = minor.error <= math.sqrt(options.optimality_tolerance) / 10.0
            if not (is_level and minor.leave_saddle(options.optimality_tolerance)):
                break
    else:
        return outcome(Exit.STALLED)
    point = outcome(Exit.INFEASIBLE if is_level else Exit.STALLED)
    if is_level and (better := _less_violated(progress, point.x)) is not None:
        return Outcome(Exit.STALLED, better, point.duals, slack_states(model.problem, better))
    if is_level:
        point.detail = "the violation of the nonlinear rows is at a local minimum"
    return point


def confirm_unbounded(
    progress: Progress, rows: LinearRows, scaler: Scaler, outcome: Outcome, guess: Reals
) -> Outcome:
    """A run to infinity counts only if the rows can hold, and at a point that is nearly as good."""
    if outcome.exit is not Exit.UNBOUNDED:
        return outcome
    first = last = progress.assess(outcome)
    if not first.is_feasible():
        is_defined(progress.model, outcome.x)
        outcome = restore_feasibility(progress, rows, scaler, outcome.x)
        last = progress.assess(outcome)
    is_low = last is first or last.objective / first.objective > NEARLY_AS_GOOD
    outcome.exit = Exit.UNBOUNDED if is_low and last.is_feasible() else Exit.CANNOT_IMPROVE
    if outcome.exit is Exit.UNBOUNDED and last.is_blurred(
        np.asarray(progress.model.nonlinear_rows)
    ):
        witness = defined_start(progress, rows, guess)
        if witness.exit is Exit.OPTIMAL:
            witness = restore_feasibility(progress, rows, scaler, witness.x)
        return outcome if witness.exit is Exit.OPTIMAL else witness
    return outcome


def _less_violated(progress: Progress, x: Reals) -> Reals | None:
    """A point nearby that the linearized rows say is clearly better, which refutes a minimum.

    Bad scaling can hide such a point from the gradient test, but not from the simplex method.
    """
    model, problem = progress.model, progress.model.problem
    model.set_scales(1.0, np.ones(model.row_count), np.ones(len(x)))
    if not is_defined(model, x):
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
    tolerance = min(1e-6, max(0.01 * float(np.abs(excess).max()), 1e-11))
    quiet = progress.monitor.muted()
    answer = solve_linear(linearized, Options(feasibility_tolerance=tolerance), quiet)
    progress.poll()
    return answer.x if answer.exit is Exit.OPTIMAL else None
