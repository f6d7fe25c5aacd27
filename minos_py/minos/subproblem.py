"""One linearly constrained subproblem after another: set each up, solve it, measure the result."""

import numpy as np

from minos_py.linalg.independent_columns import choose_basis
from minos_py.minos.constants import MINOS
from minos_py.minos.lagrangian import AugmentedLagrangian
from minos_py.minos.linearization import Linearization
from minos_py.minos.log import MinorLog
from minos_py.minos.objective import Objective
from minos_py.minos.reduced_gradient import USUAL, ReducedGradient, Steps
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Reals, as_codes, as_ints
from minos_py.model.basis import Basis
from minos_py.model.outcome import Outcome
from minos_py.model.state import AT_UPPER, BASIC, SUPERBASIC
from minos_py.model.status import Exit
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaling import Scaler
from minos_py.optimality.assessment import Assessment


class Subproblem:
    """Everything here is scaled. The model must be differentiated at x when this is made."""

    def __init__(self, progress: Progress, x: Reals, states: Codes, steps: Steps) -> None:
        model, options = self.model, self.options = progress.model, progress.options
        self.rows = Linearization(model, options, progress.monitor)
        self.workspace, self.log = self.rows.workspace, MinorLog(progress)
        self.objective = AugmentedLagrangian(model, self.workspace.variable_count)
        self.minor = ReducedGradient(self.workspace, self.objective, self.log, steps)
        self.gradient = allocate.reals(self.workspace.variable_count)
        self.values = np.asarray(self.workspace.x)
        self.x = self.values[: model.column_count]
        self.rows.start_from(x, states)

    def minimize_instead(self, objective: Objective, use_newton: bool) -> ReducedGradient:
        """For a method whose subproblems have an objective of their own."""
        self.minor = ReducedGradient(self.workspace, objective, self.log, Steps(use_newton))
        return self.minor

    def crash(self, wishes: Codes | None) -> None:
        """Give the rows that are at a limit to the superbasics, first to those wished basic."""
        workspace, n = self.workspace, self.model.column_count
        has_wishes = wishes is not None and BASIC in wishes.tolist()
        is_needed = workspace.row_count >= MINOS.few_rows or has_wishes
        if self.options.crash_option == 0 or not is_needed:
            return
        states, lower, upper = map(np.array, (workspace.state, workspace.lower, workspace.upper))
        room = np.minimum(self.values - lower, upper - self.values)
        weights = np.clip(room, MINOS.least_room, 1.0)
        if has_wishes:
            weights[:n][wishes == BASIC] *= MINOS.preference
        weights[self.rows.first_row :] *= MINOS.preference
        is_movable = (lower < upper) & ((states == BASIC) | (states == SUPERBASIC))
        candidates = as_ints(np.flatnonzero(is_movable))
        chosen = choose_basis(workspace.matrix, candidates, weights[candidates])
        resting = np.where(room > 0.0, SUPERBASIC, self.values > lower)
        states = as_codes(np.where(states == BASIC, resting, states))
        states[chosen] = BASIC
        workspace.set_basis(states, self.values.copy())

    def estimate_multipliers(self) -> Reals:
        """Those of the present basis, since no basis file holds any."""
        gradient = np.zeros(self.workspace.variable_count)
        gradient[: len(self.x)] = self.model.gradient
        self.workspace.factorize("start")
        self.workspace.compute_duals(gradient)
        return np.array(self.workspace.duals)

    def linearize(self) -> None:
        """Move the centre to the present point."""
        self.rows.drop_elastics(self.minor.superbasics)
        self.rows.linearize()
        self.objective.set_centre()

    def factorize(self) -> None:
        """Also exchange basics and superbasics, since the new Jacobian may have spoilt B."""
        minor = self.minor
        minor.superbasics.factorize("new linearization")
        minor.superbasics.improve_basis(minor.swap_tolerance)
        if self.workspace.state[self.rows.artificial] == AT_UPPER:
            minor.curvature.release(self.rows.artificial)

    def largest_nonlinear(self, multipliers: Reals) -> float:
        largest = 0.0
        for k in range(len(self.model.nonlinear_rows)):
            largest = max(largest, abs(multipliers[self.model.nonlinear_rows[k]]))
        return largest

    def set_terms(self, multipliers: Reals, penalty: float, elastic_weight: float) -> None:
        """Those of the augmented Lagrangian, for the next run of minor iterations."""
        rows, objective, workspace = self.rows, self.objective, self.workspace
        longest = max(self.options.unbounded_step_size, self.model.size())
        lowest = -self.options.unbounded_objective_value * self.model.objective_scale
        self.minor.set_horizon(longest, lowest)
        self.minor.curvature.widen_radius(MINOS.fresh_radius)
        for i in range(workspace.row_count):
            j = rows.first_row + i
            at_lower = workspace.x[j] <= workspace.lower[j]
            at_upper = workspace.x[j] >= workspace.upper[j]
            is_held = at_lower if multipliers[i] > 0.0 else at_upper and multipliers[i] < 0.0
            is_held = self.model.is_nonlinear_row[i] and (is_held or (at_lower and at_upper))
            objective.is_held[i] = is_held
            objective.multipliers[i] = multipliers[i] if is_held else 0.0
        objective.set_penalty(penalty)
        for j in range(rows.artificial, rows.first_row):
            weight = rows.artificial_weight if j == rows.artificial else 1.0
            objective.cost[j] = elastic_weight * weight

    def multipliers(self) -> Reals:
        """The estimate for the problem itself."""
        answer = np.empty(self.workspace.row_count)
        total = answer
        for i in range(len(total)):
            total[i] = self.workspace.duals[i] + self.objective.estimates[i]
        return answer

    def direction(self) -> Reals:
        """Of the columns in the last step, unscaled."""
        return np.asarray(self.minor.path.direction[: len(self.x)]) * self.model.column_scale

    def dual_error(self, multipliers: Reals) -> float:
        """The error in the problem's own optimality conditions. Overwrites the reduced costs."""
        if not self.model.has_slope():
            multipliers = allocate.reals(len(multipliers))
        self.rows.price(multipliers, self.gradient)
        return self.minor.pricing.measure_for(self.model.objective, self.gradient)

    def learn_from(self, check: Assessment) -> None:
        """The point failed the final check, which may have found smaller terms than assumed."""
        model = self.model
        self.minor.pricing.adopt(check.stationarity, model.objective_scale, model.column_scale)
        gains = np.asarray(check.stationarity.gains)[: model.column_count]
        aim = MINOS.optimality_aim * self.options.optimality_tolerance
        for j in np.flatnonzero(gains > aim).tolist():
            self.minor.path.narrow_margin(j)

    def outcome(self, exit: Exit, detail: str = "") -> Outcome:
        x, duals, states = self.x.copy(), self.multipliers(), self.rows.states()
        self._unscale(x, duals, states)
        statistics = {
            "penalty": self.objective.penalty,
            "degenerate_steps": float(self.workspace.degenerate_steps),
        }
        return Outcome(exit, x, duals, states, detail=detail, statistics=statistics)

    def _unscale(self, x: Reals, duals: Reals, states: Codes) -> None:
        model = self.model
        for j in range(len(x)):
            x[j] = min(max(x[j], model.lower[j]), model.upper[j]) * model.column_scale[j]
        for i in range(len(duals)):
            is_basic = states[len(x) + i] == BASIC
            duals[i] = 0.0 if is_basic else duals[i] * model.row_scale[i] / model.objective_scale


def open_subproblem(
    scaler: Scaler, point: Outcome, basis: Basis | None, progress: Progress, steps: Steps = USUAL
) -> tuple[Subproblem, Reals]:
    """Scale the problem at an unscaled point where the model has been differentiated.

    Returns the subproblem there, and its scaled multipliers.
    """
    model, hints = scaler.model, scaler.model.problem._start
    objective_scale, row_scale, column_scale = scaler.scales()
    model.set_scales(objective_scale, row_scale, column_scale)
    x = allocate.copy_reals(point.x)
    for j in range(len(x)):
        x[j] /= model.column_scale[j]
    model.revisit(x)
    subproblem = Subproblem(progress, x, (basis or point).states, steps)
    if basis is None:
        subproblem.crash(None if hints is None else hints.states)
    given = basis or hints
    if given is not None and given.duals is not None:
        return subproblem, model.sign * given.duals * objective_scale / np.asarray(row_scale)
    return subproblem, subproblem.estimate_multipliers() if basis else np.zeros(model.row_count)
