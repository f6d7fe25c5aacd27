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
        self.values = np.asarray(self.workspace.x)
        self.x = self.values[: model.column_count]
        self.is_nonlinear = np.asarray(model.is_nonlinear_row) > 0
        self.rows.start_from(x, states)

    def choose_first_basis(self, wishes: Codes | None) -> None:
        """Give the rows that are at a limit to the superbasics, first to those wished basic."""
        workspace, n = self.workspace, self.model.column_count
        is_wished = np.zeros(n, bool) if wishes is None else wishes == BASIC
        if self.options.crash_option == 0 or (
            workspace.row_count < FEW_ROWS and not any(is_wished)
        ):
            return
        states, lower, upper = np.array(workspace.state), workspace.lower, workspace.upper
        room = np.minimum(self.values - lower, upper - self.values)
        weights = np.clip(room, 1e-4, 1.0)
        weights[:n][is_wished] *= 10.0
        weights[self.rows.first_row :] *= 10.0
        is_movable = np.less(lower, upper) & ((states == BASIC) | (states == SUPERBASIC))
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
        np.asarray(self.objective.centre)[:] = self.model.x

    def set_terms(self, multipliers: Reals, penalty: float, elastic_weight: float) -> None:
        rows, objective, workspace = self.rows, self.objective, self.workspace
        values = self.values[rows.first_row :]
        at_lower = values <= workspace.lower[rows.first_row :]
        at_upper = values >= workspace.upper[rows.first_row :]
        is_held = (at_lower & (at_upper | (multipliers > 0.0))) | (at_upper & (multipliers < 0.0))
        is_held &= self.is_nonlinear
        np.asarray(objective.is_held)[:] = is_held
        np.asarray(objective.multipliers)[:] = multipliers * is_held
        objective.penalty = penalty
        np.asarray(objective.cost)[rows.gap : rows.first_row] = elastic_weight
        objective.cost[rows.gap] *= rows.gap_weight

    def multipliers(self) -> Reals:
        """The estimate for the problem itself."""
        return np.asarray(self.workspace.duals) + np.asarray(self.objective.estimates)

    def outcome(self, exit: Exit, detail: str = "") -> Outcome:
        model, problem = self.model, self.model.problem
        x = np.clip(self.x * model.column_scale, problem.column_lower, problem.column_upper)
        states = self.rows.states()
        duals = self.multipliers() * model.row_scale / model.objective_scale
        duals[states[len(x) :] == BASIC] = 0.0
        statistics = {
            "penalty": self.objective.penalty,
            "degenerate_steps": float(self.workspace.degenerate_steps),
        }
        return Outcome(exit, x, duals, states, detail=detail, statistics=statistics)
