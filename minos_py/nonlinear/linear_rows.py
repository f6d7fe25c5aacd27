"""The bounds and linear rows alone: the region in which the functions may be evaluated."""

from functools import cached_property

import numpy as np

from minos_py.model.arrays import Codes, Reals, as_reals
from minos_py.model.basis import ELIGIBLE, Basis, Start
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.state import BETWEEN, SUPERBASIC
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.placement import first_guess, is_on_linear_rows, slack_states
from minos_py.nonlinear.quadratic import Quadratic
from minos_py.nonlinear.reduced_gradient import ReducedGradient
from minos_py.simplex.crash import crash
from minos_py.simplex.optimize import find_feasible_point
from minos_py.simplex.workspace import Workspace

LARGE = 300  # rows and columns together
CRASH_GROWTH = 1e8  # a triangular basis can be hopelessly ill conditioned
TIGHT = 1e-10
PROJECTION_ITERATIONS = 100


class LinearRows:
    """The nonlinear rows are free and empty here, and the linear ones are scaled."""

    def __init__(self, problem: Problem, options: Options, monitor: Monitor) -> None:
        self.problem, self.options, self.monitor = problem, options, monitor
        self.iterations = 0
        self.duals = np.zeros(problem.row_count)  # the proof, after INFEASIBLE

    @cached_property
    def scale(self) -> Reals:
        matrix, largest = self.problem._matrix, np.zeros(self.problem.row_count)
        if self.options.scale_option > 0:
            np.maximum.at(largest, matrix.row, np.abs(matrix.value))
        return as_reals(np.exp2(-np.rint(np.log2(largest + (largest == 0.0)))))

    def nearest(
        self, x: Reals, spent: int = 0, is_rough: bool = False
    ) -> tuple[Exit, Reals, Codes]:
        """A feasible point whose nonlinear variables are near those of x, and a basis there."""
        n, self.iterations = len(x), 0
        if is_on_linear_rows(self.problem, x, 1e-3 * min(self.options.feasibility_tolerance, 1e-6)):
            return Exit.OPTIMAL, x, slack_states(self.problem, x)
        workspace = self._workspace()
        values = np.concatenate([x, workspace.matrix.times(x)])
        workspace.iterations = spent
        start = self.problem._start
        crash(workspace, Start(x, np.full(n, ELIGIBLE, np.int8) if start is None else start.states))
        workspace.factorize("start")
        workspace.compute_basics()
        if not np.abs(workspace.x).max() < CRASH_GROWTH * (1.0 + np.abs(values).max()):
            workspace.set_basis(slack_states(self.problem, x), values)
        usual = workspace.primal_tolerance
        workspace.primal_tolerance = min(usual, TIGHT)
        exit = find_feasible_point(workspace)
        if exit in (Exit.INFEASIBLE, Exit.NUMERICAL):
            workspace.primal_tolerance = usual
            exit = find_feasible_point(workspace)
        self.iterations = workspace.iterations - spent
        self.duals = np.asarray(workspace.duals) * self.scale
        if exit is Exit.OPTIMAL and not is_rough:
            self._approach(workspace, values)
        return exit, np.array(workspace.x[:n]), np.array(workspace.state)

    def workspace_at(self, x: Reals) -> Workspace:
        """For a point that is feasible already."""
        workspace = self._workspace()
        values = np.concatenate([x, workspace.matrix.times(x)])
        workspace.set_basis(slack_states(self.problem, x), values)
        return workspace

    def before_minor(self, minor: ReducedGradient) -> None:
        if (exit := self.monitor.poll()) is not None:
            raise Stop(exit)

    def after_minor(self, minor: ReducedGradient) -> None:
        """The projection is a part of the start, and its steps are not counted."""

    def _workspace(self) -> Workspace:
        problem, matrix = self.problem, self.problem._matrix
        scale = self.scale.copy()
        row_lower, row_upper = problem.row_lower * scale, problem.row_upper * scale
        for part in problem._nonlinear:
            rows = part.rows()
            scale[rows], row_lower[rows], row_upper[rows] = 0.0, -np.inf, np.inf
        matrix = matrix._replace(value=matrix.value * scale[matrix.row])
        lower = np.concatenate([problem.column_lower, row_lower])
        upper = np.concatenate([problem.column_upper, row_upper])
        return Workspace(matrix, np.zeros(len(lower)), lower, upper, self.options, self.monitor)

    def _approach(self, workspace: Workspace, target: Reals) -> None:
        """Phase 1 ends at any feasible point, but the start says which local optimum is meant."""
        states, is_curved = np.asarray(workspace.state), np.zeros(len(target), bool)
        for part in self.problem._nonlinear:
            is_curved[part.columns()] = True
        states[(states == BETWEEN) & is_curved] = SUPERBASIC
        weights = is_curved / np.maximum(1.0, np.abs(target))
        distance = Quadratic(target, np.zeros(len(target)), weights)
        minor = ReducedGradient(workspace, distance, self)
        minor.pricing.assume(1e-3)
        minor.curvature.reset()
        minor.minimize(1e-4, PROJECTION_ITERATIONS)


def first_point(problem: Problem, options: Options, monitor: Monitor, basis: Basis | None) -> Reals:
    """Where a user's function is first called. A large problem spares itself the projection."""
    is_large = problem.row_count + problem.column_count > LARGE
    rows = LinearRows(problem, options, monitor)
    x = rows.nearest(first_guess(problem, basis), is_rough=is_large)[1]
    return np.clip(x, problem.column_lower, problem.column_upper)  # the rows may conflict with them
