"""One linearly constrained subproblem after another: set each up, solve it, measure the result."""

import numpy as np

from minos_py.linalg.independent_columns import choose_basis
from minos_py.model.arrays import Codes, Reals, as_codes, as_ints
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.state import AT_UPPER, BASIC, SUPERBASIC
from minos_py.model.status import Exit
from minos_py.nonlinear.lagrangian import AugmentedLagrangian
from minos_py.nonlinear.linearization import Linearization
from minos_py.nonlinear.progress import Progress
from minos_py.nonlinear.reduced_gradient import ReducedGradient
from minos_py.optimality.assessment import Assessment

FEW_ROWS = 30  # exchanges find a first basis for these sooner than a BS factorization


class Subproblem:
    """Everything here is scaled. The model must be differentiated at x when this is made."""

    def __init__(self, progress: Progress, options: Options, x: Reals, states: Codes) -> None:
        model = self.model = progress.model
        self.options = options
        self.rows = Linearization(model, options, progress.monitor)
        self.workspace = self.rows.workspace
        self.objective = AugmentedLagrangian(model, self.workspace.variable_count)
        self.minor = ReducedGradient(self.workspace, self.objective, progress)
        self.minor.lowest_value *= model.objective_scale
        self.gradient = np.zeros(self.workspace.variable_count)
        self.values = np.asarray(self.workspace.x)
        self.x = self.values[: model.column_count]
        self.rows.start_from(x, states)

    def choose_first_basis(self, wishes: Codes | None) -> None:
        """Give the rows that are at a limit to the superbasics, first to those wished basic."""
        workspace, n = self.workspace, self.model.column_count
        has_wishes = wishes is not None and BASIC in wishes.tolist()
        if self.options.crash_option == 0 or (workspace.row_count < FEW_ROWS and not has_wishes):
            return
        states, lower, upper = map(np.array, (workspace.state, workspace.lower, workspace.upper))
        room = np.minimum(self.values - lower, upper - self.values)
        weights = np.clip(room, 1e-4, 1.0)
        if has_wishes:
            weights[:n][wishes == BASIC] *= 10.0
        weights[self.rows.first_row :] *= 10.0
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
        superbasics = self.minor.superbasics
        self.rows.drop_elastics(superbasics)
        self.rows.linearize()
        superbasics.factorize("new linearization")
        superbasics.improve_basis(self.minor.swap_tolerance)
        superbasics.remove_those_on_bounds()
        if self.workspace.state[self.rows.gap] == AT_UPPER:
            self.minor.curvature.release(self.rows.gap)
        for j in range(self.model.column_count):
            self.objective.centre[j] = self.model.x[j]

    def set_terms(self, multipliers: Reals, penalty: float, elastic_weight: float) -> None:
        rows, objective, workspace = self.rows, self.objective, self.workspace
        for i in range(workspace.row_count):
            j = rows.first_row + i
            at_lower = workspace.x[j] <= workspace.lower[j]
            at_upper = workspace.x[j] >= workspace.upper[j]
            is_held = at_lower if multipliers[i] > 0.0 else at_upper and multipliers[i] < 0.0
            is_held = self.model.is_nonlinear_row[i] and (is_held or (at_lower and at_upper))
            objective.is_held[i] = is_held
            objective.multipliers[i] = multipliers[i] if is_held else 0.0
        objective.penalty = penalty
        for j in range(rows.gap, rows.first_row):
            objective.cost[j] = elastic_weight * (rows.gap_weight if j == rows.gap else 1.0)

    def multipliers(self) -> Reals:
        """The estimate for the problem itself."""
        answer = np.empty(self.workspace.row_count)
        total = answer
        for i in range(len(total)):
            total[i] = self.workspace.duals[i] + self.objective.estimates[i]
        return answer

    def optimality(self, multipliers: Reals) -> float:
        """The error in the problem's own optimality conditions. Overwrites the reduced costs."""
        self.rows.price(multipliers * self.model.has_slope(), self.gradient)
        return self.minor.pricing.measure_for(self.model.objective, self.gradient)

    def learn_from(self, check: Assessment) -> None:
        """The point failed the final check, which may have found smaller terms than assumed."""
        model = self.model
        self.minor.pricing.adopt(check.stationarity, model.objective_scale, model.column_scale)
        gains = np.asarray(check.stationarity.gains)[: model.column_count]
        for j in np.flatnonzero(gains > 0.1 * self.options.optimality_tolerance).tolist():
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
