"""Phase 1: reach the bounds and linear rows, outside which the functions are never evaluated."""

from functools import cached_property

import numpy as np

from minos_py.minos.constants import MINOS
from minos_py.minos.log import Tally
from minos_py.minos.quadratic import Quadratic
from minos_py.minos.reduced_gradient import ReducedGradient, Steps
from minos_py.model.arrays import Codes, Reals, as_reals
from minos_py.model.basis import ELIGIBLE, Start
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.state import BETWEEN, SUPERBASIC
from minos_py.model.status import Exit
from minos_py.nlp.engine import StartingPoint
from minos_py.nlp.linear_rows import solve_linear_rows
from minos_py.nlp.placement import slack_states
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.nlp.start import defined_start, off_flat_bounds
from minos_py.optimality.feasibility import Feasibility
from minos_py.simplex.crash import crash
from minos_py.simplex.optimize import find_feasible_point
from minos_py.simplex.workspace import Workspace


def phase_one(model: ScaledModel, start: StartingPoint, progress: Progress) -> Outcome:
    """OPTIMAL with a nearby point on the linear rows, where the model is differentiated."""
    point = defined_point(model, start.x, progress)
    if point.exit is Exit.OPTIMAL and start.basis is None:
        inside = off_flat_bounds(model, point.x)
        return point if inside is None else defined_point(model, inside, progress)
    return point


def defined_point(
    model: ScaledModel, x: Reals, progress: Progress, is_rough: bool = False
) -> Outcome:
    points = [on_linear_rows(model, x, progress, is_rough)]

    def project(moved: Reals) -> Reals | None:
        points.append(on_linear_rows(model, moved, progress))
        return points[-1].x if points[-1].exit is Exit.OPTIMAL else None

    if points[0].exit is Exit.OPTIMAL:
        try:
            defined_start(points[0].x, model.move_to, project, progress)
        finally:
            progress.rest_at(points[0])
    return points[-1]


def on_linear_rows(
    model: ScaledModel, x: Reals, progress: Progress, is_rough: bool = False
) -> Outcome:
    """Rows that hold only within the tolerance, as with rounded data, are loosened in the model."""
    rows = LinearRows(model.problem, progress.options, progress.monitor, progress.counts)
    point = rows.nearest(x, progress.minors, is_rough)
    progress.count_minors(point.minor_iterations - progress.minors)
    if point.exit is Exit.OPTIMAL and rows.is_inexact:
        model.loosen_rows(model.problem._matrix.times(point.x))
    progress.rest_at(point)
    return point


class LinearRows:
    """The nonlinear rows are free and empty here, and the linear ones are scaled."""

    def __init__(
        self, problem: Problem, options: Options, monitor: Monitor, counts: dict[str, float]
    ) -> None:
        self.problem, self.options, self.monitor, self.counts = problem, options, monitor, counts
        self.is_nonlinear = np.zeros(problem.row_count, np.int8)
        for part in problem._nonlinear:
            self.is_nonlinear[part.rows()] = True
        self.is_inexact = False

    @cached_property
    def scale(self) -> Reals:
        matrix, largest = self.problem._matrix, np.zeros(self.problem.row_count)
        if self.options.scale_option > 0:
            np.maximum.at(largest, matrix.row, np.abs(matrix.value))
        return as_reals(np.exp2(-np.rint(np.log2(largest + (largest == 0.0)))))

    @cached_property
    def feasibility(self) -> Feasibility:
        matrix, (lower, upper) = self.problem._matrix, self.problem._bounds()
        return Feasibility(matrix, lower, upper, np.ones(len(lower)), self.is_nonlinear)

    def are_met(self, x: Reals) -> bool:
        tolerance = min(self.options.feasibility_tolerance, MINOS.loosest_tolerance)
        return self._error(x) <= MINOS.close * tolerance

    def first_point(self, x: Reals) -> Reals:
        """Where a user's function is first called."""
        problem = self.problem
        point = self.nearest(x, 0, problem.row_count + len(x) > MINOS.projection_size)
        return np.clip(point.x, problem.column_lower, problem.column_upper)

    def nearest(self, x: Reals, spent: int, is_rough: bool) -> Outcome:
        """A feasible point and a basis. Unless `is_rough`, its nonlinear variables are near x's.

        `spent` iterations count towards the limit, and are included in the outcome's.
        """
        tolerance, duals = self.options.feasibility_tolerance, np.zeros(self.problem.row_count)
        if self.are_met(x):
            return Outcome(Exit.OPTIMAL, x, duals, slack_states(self.problem, x), spent)
        workspace = self.workspace_at(x)
        target = np.array(workspace.x)
        self._crash(workspace, target)
        exit = find_feasible_point(workspace, spent, MINOS.phase_one_tolerance)
        if exit is Exit.OPTIMAL and not is_rough:
            self._project(workspace, target)
        point = Outcome(exit, *self._point(workspace, duals), workspace.iterations)
        is_feasible = exit is Exit.OPTIMAL and self._error(point.x) <= tolerance
        if workspace.stopped is None and not is_feasible:
            point = self._decide(workspace, None if is_rough else target)
        self.counts["phase_1_iterations"] += point.minor_iterations - spent
        return point

    def workspace_at(self, x: Reals) -> Workspace:
        """With the basis of the rows."""
        problem, matrix, is_linear = self.problem, self.problem._matrix, self.is_nonlinear == 0
        matrix = matrix._replace(value=matrix.value * (self.scale * is_linear)[matrix.row])
        row_lower = np.where(is_linear, problem.row_lower * self.scale, -np.inf)
        row_upper = np.where(is_linear, problem.row_upper * self.scale, np.inf)
        lower = np.concatenate([problem.column_lower, row_lower])
        upper = np.concatenate([problem.column_upper, row_upper])
        workspace = Workspace(
            matrix, np.zeros(len(lower)), lower, upper, self.options, self.monitor
        )
        workspace.set_basis(slack_states(problem, x), np.concatenate([x, matrix.times(x)]))
        return workspace

    def _crash(self, workspace: Workspace, values: Reals) -> None:
        x, start = values[: self.problem.column_count], self.problem._start
        wishes = np.full(len(x), ELIGIBLE, np.int8) if start is None else start.states
        crash(workspace, Start(x, wishes))
        workspace.factorize("start")
        workspace.compute_basics()
        if not np.abs(workspace.x).max() < MINOS.crash_growth * (1.0 + np.abs(values).max()):
            workspace.set_basis(slack_states(self.problem, x), values)

    def _decide(self, workspace: Workspace, target: Reals | None) -> Outcome:
        """A fixed tolerance in these scales says too little of a big-M row, or of rounded data."""
        found = solve_linear_rows(self.problem, self.options, self.monitor, workspace.iterations)
        x, error = found.x, self._error(found.x)
        self.is_inexact = error > 0.0
        if found.exit is not Exit.OPTIMAL or target is None:
            return found
        workspace.set_basis(found.states, np.concatenate([x, workspace.matrix.times(x)]))
        self._project(workspace, target)
        nearer = Outcome(found.exit, *self._point(workspace, found.duals), found.minor_iterations)
        allowed = max(error, MINOS.close * self.options.feasibility_tolerance)
        return nearer if self._error(nearer.x) <= allowed else found

    def _project(self, workspace: Workspace, target: Reals) -> None:
        """Phase 1 ends at any feasible point, but the start says which local optimum is meant."""
        states, is_curved = np.asarray(workspace.state), np.zeros(len(target), bool)
        for part in self.problem._nonlinear:
            is_curved[part.columns()] = True
        states[(states == BETWEEN) & is_curved] = SUPERBASIC
        weights = is_curved / np.maximum(1.0, np.abs(target))
        distance = Quadratic(target, np.zeros(len(target)), weights)
        tally = Tally(self.monitor, self.counts, "projection_iterations")
        minor = ReducedGradient(workspace, distance, tally, Steps(may_stop=False))
        minor.pricing.assume(MINOS.projection_scale)
        minor.curvature.reset()
        minor.minimize(MINOS.projection_tolerance, MINOS.projection_iterations)

    def _point(self, workspace: Workspace, duals: Reals) -> tuple[Reals, Reals, Codes]:
        return np.array(workspace.x[: self.problem.column_count]), duals, np.array(workspace.state)

    def _error(self, x: Reals) -> float:
        if np.count_nonzero(self.is_nonlinear) == len(self.is_nonlinear):
            return 0.0
        self.feasibility.measure(np.concatenate([x, self.problem._matrix.times(x)]))
        return self.feasibility.linear_error
