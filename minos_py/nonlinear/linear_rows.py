"""The bounds and linear rows alone: the region in which the functions may be evaluated."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from minos_py.model.arrays import Codes, Reals, as_reals
from minos_py.model.basis import ELIGIBLE, Basis, Start
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.state import BETWEEN, SUPERBASIC
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.placement import first_guess, slack_states
from minos_py.nonlinear.quadratic import Quadratic
from minos_py.nonlinear.reduced_gradient import ReducedGradient
from minos_py.optimality.feasibility import Feasibility
from minos_py.optimality.verdict import FinalCheck
from minos_py.simplex.crash import crash
from minos_py.simplex.optimize import find_feasible_point
from minos_py.simplex.workspace import Workspace

LARGE = 300  # rows and columns together
CRASH_GROWTH = 1e8  # a triangular basis can be hopelessly ill conditioned
TIGHT = 1e-10
CLOSE = 1e-3  # of the Feasibility tolerance
PROJECTION_ITERATIONS = 100


class LinearRows:
    """The nonlinear rows are free and empty here, and the linear ones are scaled."""

    def __init__(self, problem: Problem, options: Options, monitor: Monitor) -> None:
        self.problem, self.options, self.monitor = problem, options, monitor
        self.iterations = 0
        self.has_none = any(len(part.rows()) == problem.row_count for part in problem._nonlinear)
        self.is_inexact = False  # the rows hold only within the tolerance, as with rounded data
        self.duals = np.zeros(problem.row_count)  # the proof, after INFEASIBLE

    @cached_property
    def scale(self) -> Reals:
        matrix, largest = self.problem._matrix, np.zeros(self.problem.row_count)
        if self.options.scale_option > 0:
            np.maximum.at(largest, matrix.row, np.abs(matrix.value))
        return as_reals(np.exp2(-np.rint(np.log2(largest + (largest == 0.0)))))

    @cached_property
    def feasibility(self) -> Feasibility:
        problem, (lower, upper) = self.problem, self.problem._bounds()
        is_nonlinear = np.zeros(problem.row_count, np.int8)
        for part in problem._nonlinear:
            is_nonlinear[part.rows()] = True
        return Feasibility(problem._matrix, lower, upper, np.ones(len(lower)), is_nonlinear)

    def nearest(
        self, x: Reals, spent: int = 0, is_rough: bool = False
    ) -> tuple[Exit, Reals, Codes]:
        """A feasible point whose nonlinear variables are near those of x, and a basis there."""
        n, self.iterations = len(x), 0
        if self._error(x) <= CLOSE * min(self.options.feasibility_tolerance, 1e-6):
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
        workspace.primal_tolerance = min(workspace.primal_tolerance, TIGHT)
        exit = find_feasible_point(workspace)
        self.iterations = workspace.iterations - spent
        if exit is Exit.OPTIMAL and not is_rough:
            self._approach(workspace, values)
        found = np.array(workspace.x[:n]), np.array(workspace.state)
        is_close = self._error(found[0]) <= self.options.feasibility_tolerance
        if workspace.stopped is not None or (exit is Exit.OPTIMAL and is_close):
            return exit, *found
        return self._decided(workspace, values, is_rough)

    def _decided(
        self, workspace: Workspace, target: Reals, is_rough: bool
    ) -> tuple[Exit, Reals, Codes]:
        """A fixed tolerance in these scales says too little of a big-M row, or of rounded data."""
        outcome = solve_linear_rows(self.problem, self.options, self.monitor, workspace.iterations)
        self.iterations += outcome.minor_iterations - workspace.iterations
        self.duals, x = outcome.duals, outcome.x
        self.is_inexact = self._error(x) > 0.0
        if outcome.exit is Exit.OPTIMAL and not is_rough:
            workspace.set_basis(outcome.states, np.concatenate([x, workspace.matrix.times(x)]))
            self._approach(workspace, target)
            nearer = np.array(workspace.x[: len(x)])
            if self._error(nearer) <= max(
                self._error(x), CLOSE * self.options.feasibility_tolerance
            ):
                return outcome.exit, nearer, np.array(workspace.state)
        return outcome.exit, x, outcome.states

    def _error(self, x: Reals) -> float:
        if self.has_none:
            return 0.0
        self.feasibility.measure(np.concatenate([x, self.problem._matrix.times(x)]))
        return self.feasibility.linear_error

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


def solve_linear_rows(
    problem: Problem, options: Options, monitor: Monitor, iterations: int
) -> Outcome:
    """A point that satisfies the bounds and the linear rows, or the proof that there is none."""
    from minos_py.linear import solve_linear_program  # most runs never need it

    lower, upper = problem.row_lower.copy(), problem.row_upper.copy()
    for part in problem._nonlinear:
        lower[part.rows()], upper[part.rows()] = -np.inf, np.inf
    cost = np.zeros(problem.column_count)
    linear = replace(problem, cost=cost, row_lower=lower, row_upper=upper, _nonlinear=())
    left = max(options.iterations_limit - iterations, 0)
    options = options.replace(iterations_limit=left, scale_print=False)
    outcome = solve_linear_program(FinalCheck(linear, None, options), monitor.muted())
    outcome.minor_iterations += iterations
    return outcome


def first_point(problem: Problem, options: Options, monitor: Monitor, basis: Basis | None) -> Reals:
    """Where a user's function is first called. A large problem spares itself the projection."""
    is_large = problem.row_count + problem.column_count > LARGE
    rows = LinearRows(problem, options, monitor)
    x = rows.nearest(first_guess(problem, basis), is_rough=is_large)[1]
    return np.clip(x, problem.column_lower, problem.column_upper)  # the rows may conflict with them
