"""Successive linear programming: each step is a warm-started simplex solve.

The penalty form is that of Zhang, Kim and Lasdon (1985).
"""

import numpy as np

from minos_py.methods.constants import METHODS
from minos_py.methods.trust_region import Centre, TrustRegion
from minos_py.model.arrays import Reals
from minos_py.model.state import AT_LOWER, BASIC, BETWEEN, SUPERBASIC
from minos_py.model.status import Exit, Stop
from minos_py.simplex.optimize import optimize


class SuccessiveLinear(TrustRegion):
    """Away from a vertex only the trust region limits the step, so its shape does the work of a
    Hessian: it narrows for a variable that has overshot, and widens for one that should go on.
    """

    name, window = "slp", METHODS.slp_window

    def prepare(self) -> None:
        self.last_states = np.array(self.workspace.state)
        self.workspace.observer = self._save
        super().prepare()

    def minimize_model(self, weight: float, penalty: float) -> float | None:
        workspace, rows, centre = self.workspace, self.rows, self.centre
        self.progress.check_limits()
        rows.linearize()
        workspace.upper[rows.artificial], self.last_states[rows.artificial] = 0.0, AT_LOWER
        cost = np.asarray(workspace.cost)
        cost[: len(centre.x)] = weight * centre.gradient
        cost[rows.artificial + 1 : rows.first_row] = penalty
        workspace.set_basis(np.where(self.last_states == SUPERBASIC, BETWEEN, self.last_states))
        exit = self._simplex()
        if exit is Exit.UNBOUNDED:
            self.ray = np.asarray(workspace.ray)[: len(centre.x)] * self.model.column_scale
            return None
        self.last_states = np.array(workspace.state)
        return float(centre.gradient @ (self.subproblem.x - centre.x))

    def resize(self, earlier: Centre, ratio: float, length: float) -> None:
        move = self.centre.x - earlier.x
        taken = np.abs(move) / np.maximum(1.0, np.abs(self.centre.x))
        is_basic = self.last_states[: len(move)] == BASIC
        widened = np.where(is_basic, 2.0, METHODS.widening) * taken
        limits = np.maximum(self.radius * self.shares, widened)
        if ratio < METHODS.poor:
            limits = np.where(is_basic | (move == 0.0), limits, METHODS.narrowing * taken)
        limits = np.where(self._reduced_gradient() * move > 0.0, 0.5 * taken, limits)
        widest = limits[self.is_curved & (move != 0.0)].max(initial=0.0) or self.radius
        self.radius = min(widest, self.largest_radius)
        self.shares = np.clip(limits / widest, METHODS.narrowest, 1.0)

    def _reduced_gradient(self) -> Reals:
        """At the new centre, for the last basis."""
        workspace, centre, n = self.workspace, self.centre, len(self.centre.x)
        workspace.set_basis(self.last_states)
        workspace.factorize("new linearization")
        np.asarray(workspace.cost)[:n] = centre.gradient
        workspace.compute_duals(workspace.cost)
        self.rows.start_from(centre.x, centre.states)
        return np.array(workspace.reduced[:n])

    def _simplex(self) -> Exit:
        workspace, progress = self.workspace, self.progress
        first = workspace.iterations = progress.minors
        usual = workspace.primal_tolerance, workspace.dual_tolerance
        workspace.primal_tolerance = min(usual[0], METHODS.slp_primal_tolerance)
        aim = METHODS.slp_dual_aim * self.aims.optimality * self.least_scale
        aim /= np.abs(self.centre.x).max(initial=1.0)
        costs = min(max(1.0, self.penalty), np.abs(workspace.cost).max() or 1.0)
        workspace.dual_tolerance = max(aim, METHODS.slp_dual_rounding * costs)
        exit = optimize(workspace, self.options.simplex)
        workspace.primal_tolerance, workspace.dual_tolerance = usual
        if exit in (Exit.NUMERICAL, Exit.INFEASIBLE):
            exit = optimize(workspace, self.options.simplex)
        progress.count_minors(workspace.iterations - progress.minors)
        if exit not in (Exit.OPTIMAL, Exit.UNBOUNDED):
            raise Stop(workspace.stopped or Exit.NUMERICAL)
        if progress.minors == first:  # a step without a pivot must still bring the limit nearer
            progress.count_minors()
            progress.save_if_due()
        return exit

    def _save(self, *iteration: float) -> None:
        self.progress.count_minors(self.workspace.iterations - self.progress.minors)
        self.progress.save_if_due()


run = SuccessiveLinear.engine
