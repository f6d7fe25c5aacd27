"""The bounds and linear rows alone: the region in which the functions may be evaluated."""

import numpy as np

from minos_py.model.arrays import Codes, Reals, as_codes
from minos_py.model.basis import ELIGIBLE, Basis, Start
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN, SUPERBASIC
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.quadratic import Quadratic
from minos_py.nonlinear.reduced_gradient import ReducedGradient
from minos_py.simplex.crash import crash
from minos_py.simplex.optimize import find_feasible_point
from minos_py.simplex.workspace import Workspace

LARGE = 300  # rows and columns together
CRASH_GROWTH = 1e8  # a triangular basis can be hopelessly ill conditioned
TIGHT = 1e-10
PROJECTION_ITERATIONS = 100


def first_guess(problem: Problem, basis: Basis | None) -> Reals:
    """The columns of a saved basis, or else of the problem's own start, inside their bounds."""
    lower, upper, n = problem.column_lower, problem.column_upper, problem.column_count
    x, states = np.zeros(n), np.full(n, ELIGIBLE, np.int8)
    for start in (problem._start, basis):
        if start is not None:
            x = np.where(np.isfinite(start.values[:n]), start.values[:n], x)
            states = start.states[:n]
    x = np.where((states == AT_LOWER) & np.isfinite(lower), lower, x)
    x = np.where((states == AT_UPPER) & np.isfinite(upper), upper, x)
    return np.minimum(np.maximum(x, lower), upper)


def slack_states(problem: Problem, x: Reals) -> Codes:
    """Every row basic, and every column that is off its bounds superbasic."""
    columns = np.where(x >= problem.column_upper, AT_UPPER, SUPERBASIC)
    columns[x <= problem.column_lower] = AT_LOWER
    return as_codes(np.concatenate([columns, np.full(problem.row_count, BASIC)]))


class LinearRows:
    """The nonlinear rows are free and empty here, and the linear ones are scaled."""

    def __init__(self, problem: Problem, options: Options, monitor: Monitor) -> None:
        self.problem, self.options, self.monitor = problem, options, monitor
        n, m, matrix = problem.column_count, problem.row_count, problem._matrix
        is_linear, self.is_curved = np.ones(m, bool), np.zeros(n + m, bool)
        for part in problem._nonlinear:
            is_linear[part.rows()] = False
            self.is_curved[part.columns()] = True
        largest = np.zeros(m)
        np.maximum.at(largest, matrix.row, np.abs(matrix.value))
        self.scale = np.exp2(-np.rint(np.log2(largest + (largest == 0.0))))
        if options.scale_option == 0:
            self.scale = np.ones(m)
        self.matrix = matrix._replace(value=matrix.value * (self.scale * is_linear)[matrix.row])
        row_lower = np.where(is_linear, problem.row_lower * self.scale, -np.inf)
        row_upper = np.where(is_linear, problem.row_upper * self.scale, np.inf)
        self.lower = np.concatenate([problem.column_lower, row_lower])
        self.upper = np.concatenate([problem.column_upper, row_upper])
        self.iterations = 0
        self.duals = np.zeros(m)  # the proof, after INFEASIBLE

    def nearest(
        self, x: Reals, spent: int = 0, is_rough: bool = False
    ) -> tuple[Exit, Reals, Codes]:
        """A feasible point whose nonlinear variables are near those of x, and a basis there."""
        n, self.iterations = len(x), 0
        values = np.concatenate([x, self.matrix.times(x)])
        margin = 1e-3 * min(self.options.feasibility_tolerance, 1e-6) * (1.0 + np.abs(values))
        if ((values >= self.lower - margin) & (values <= self.upper + margin)).all():
            return Exit.OPTIMAL, x, slack_states(self.problem, x)
        workspace = self._workspace()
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
        values = np.concatenate([x, self.matrix.times(x)])
        workspace.set_basis(slack_states(self.problem, x), values)
        return workspace

    def before_minor(self, minor: ReducedGradient) -> None:
        if (exit := self.monitor.poll()) is not None:
            raise Stop(exit)

    def after_minor(self, minor: ReducedGradient) -> None:
        """The projection is a part of the start, and its steps are not counted."""

    def _workspace(self) -> Workspace:
        cost = np.zeros(len(self.lower))
        return Workspace(self.matrix, cost, self.lower, self.upper, self.options, self.monitor)

    def _approach(self, workspace: Workspace, target: Reals) -> None:
        """Phase 1 ends at any feasible point, but the start says which local optimum is meant."""
        states = np.asarray(workspace.state)
        states[(states == BETWEEN) & self.is_curved] = SUPERBASIC
        weights = self.is_curved / np.maximum(1.0, np.abs(target))
        distance = Quadratic(target, np.zeros(len(target)), weights)
        minor = ReducedGradient(workspace, distance, self)
        minor.pricing.least_scale = 1e-3
        minor.curvature.reset()
        minor.minimize(1e-4, PROJECTION_ITERATIONS)


def first_point(problem: Problem, options: Options, monitor: Monitor, basis: Basis | None) -> Reals:
    """Where a user's function is first called. A large problem spares itself the projection."""
    is_large = problem.row_count + problem.column_count > LARGE
    return LinearRows(problem, options, monitor).nearest(first_guess(problem, basis), 0, is_large)[
        1
    ]
