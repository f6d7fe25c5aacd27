"""A linear program as the simplex sees it: scaled, and to be minimized."""

import math

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Codes, Reals
from minos_py.model.basis import Basis
from minos_py.model.events import Checkpoint, MinorIteration, Vector
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN, SUPERBASIC
from minos_py.simplex.scaling import (
    nearest_power_of_two,
    scale_factors,
    scaled_matrix,
    typical_size,
)
from minos_py.simplex.workspace import Workspace

INFINITY = float("inf")
FAR = 1e8  # a variable on a bound beyond this would cost the others half of their digits


class ScaledProblem:
    """A true value is `unit` times the workspace's, and a true objective `cost_unit` times.

    `lower` and `upper` are the true bounds, of the columns and then the rows.
    """

    def __init__(self, problem: Problem, options: Options, monitor: Monitor) -> None:
        matrix, count = problem._matrix, problem.column_count + problem.row_count
        if options.scale_option > 0:
            row_scale, column_scale = scale_factors(matrix, options.scale_tolerance)
            matrix = scaled_matrix(matrix, row_scale, column_scale)
            self.unit = allocate.joined(column_scale, row_scale)
            for j in range(matrix.column_count, count):
                self.unit[j] = 1.0 / self.unit[j]
        else:
            self.unit = allocate.reals(count, 1.0)
        self.problem, self.monitor = problem, monitor
        self.common_unit = 1.0  # the factor of every unit that comes from the bounds
        cost, lower, upper = allocate.reals(count), allocate.reals(count), allocate.reals(count)
        self._scale_data(problem, cost, lower, upper, options.scale_option > 1)
        self.workspace = Workspace(matrix, cost, lower, upper, options, monitor)
        self._announce(options)

    def reload(self, problem: Problem, options: Options, monitor: Monitor) -> None:
        """Take the costs and limits of a problem with the same matrix. The factors stay valid."""
        self.problem, self.monitor, workspace = problem, monitor, self.workspace
        workspace.begin(options, monitor)
        moderate = options.scale_option > 1
        self._scale_data(problem, workspace.cost, workspace.lower, workspace.upper, moderate)
        self._announce(options)

    def release(self) -> None:
        """Let go of the caller's objects until `reload`, so that none is kept in memory."""
        workspace = self.workspace
        self.problem = self.monitor = workspace.monitor = None  # type: ignore[assignment]
        workspace.observer = workspace.rules.stop = None

    def _announce(self, options: Options) -> None:
        problem, monitor = self.problem, self.monitor
        if monitor.listeners:
            self.workspace.observer = self.report
        if options.scale_print:
            unit, n = np.asarray(self.unit), problem.column_count
            monitor.emit(Vector("Row scales", problem.row_names, 1.0 / unit[n:]))
            monitor.emit(Vector("Column scales", problem.column_names, unit[:n]))

    def _scale_data(
        self, problem: Problem, cost: Reals, lower: Reals, upper: Reals, moderate: bool
    ) -> None:
        """`moderate` also brings the typical cost and bound into the range of the tolerances."""
        true_cost = problem.cost
        self.lower, self.upper = problem._bounds()
        self.sign = -1.0 if problem.maximize else 1.0
        if self.common_unit != 1.0:
            for j in range(len(lower)):
                self.unit[j] /= self.common_unit
        self.cost_unit = self.common_unit = 1.0
        for j in range(len(true_cost)):
            cost[j] = self.sign * true_cost[j] * self.unit[j]
        for j in range(len(lower)):
            lower[j], upper[j] = self.lower[j] / self.unit[j], self.upper[j] / self.unit[j]
        if not moderate:
            return
        cost_unit = _moderating_unit(typical_size(cost), 1.0, 100.0)
        unit = _moderating_unit(max(typical_size(lower), typical_size(upper)), 1.0, INFINITY)
        self.cost_unit, self.common_unit = cost_unit * unit, unit
        if cost_unit != 1.0 or unit != 1.0:
            for j in range(len(lower)):
                cost[j] /= cost_unit
                lower[j] /= unit
                upper[j] /= unit
                self.unit[j] *= unit

    def set_aside_far_bounds(self, states: Codes | None) -> bool:
        """Drop bounds such as 1e12, which mostly stand for infinity. Return whether there were any.

        A variable put on one would swamp the digits of all that share its rows. A starting basis
        that already has a variable there is taken at its word.
        """
        found = False
        for j in range(len(self.lower)):
            lower, upper = self.lower[j], self.upper[j]
            if lower <= -FAR and math.isfinite(lower) and upper > 0.5 * lower:
                if states is None or states[j] != AT_LOWER:
                    self.workspace.lower[j], found = -INFINITY, True
            if upper >= FAR and math.isfinite(upper) and lower < 0.5 * upper:
                if states is None or states[j] != AT_UPPER:
                    self.workspace.upper[j], found = INFINITY, True
        return found

    def restore_bounds(self) -> None:
        for j in range(len(self.lower)):
            self.workspace.lower[j] = self.lower[j] / self.unit[j]
            self.workspace.upper[j] = self.upper[j] / self.unit[j]
        self.workspace.data_changed(False)

    def start_from(self, states: Codes, values: Reals) -> None:
        workspace = self.workspace
        if not len(states) == len(values) == workspace.variable_count:
            raise ValueError("a basis must cover the columns and the rows")
        changes = 0
        for j in range(workspace.variable_count):
            changes += (states[j] == BASIC) != (workspace.position[j] >= 0)
            workspace.state[j] = BETWEEN if states[j] == SUPERBASIC else states[j]
            workspace.x[j] = values[j] / self.unit[j] if math.isfinite(values[j]) else 0.0
        if changes == 0 and workspace.is_factorized:
            workspace.place_nonbasics()
        else:
            workspace.set_basis(workspace.state)

    def values(self) -> Reals:
        values = allocate.blank_reals(len(self.unit))
        for j in range(len(self.unit)):
            values[j] = self.workspace.x[j] * self.unit[j]
        return np.asarray(values)

    def columns(self, is_feasible: bool) -> Reals:
        """What is left of a feasible point's violations is rounding error."""
        x = allocate.blank_reals(self.workspace.column_count)
        for j in range(len(x)):
            value = self.workspace.x[j] * self.unit[j]
            x[j] = min(max(value, self.lower[j]), self.upper[j]) if is_feasible else value
        return np.asarray(x)

    def duals(self) -> Reals:
        workspace = self.workspace
        duals = allocate.blank_reals(workspace.row_count)
        for i in range(workspace.row_count):
            duals[i] = workspace.duals[i] * self.cost_unit / self.unit[workspace.column_count + i]
        return np.asarray(duals)

    def report(
        self, phase: int, entering: int, leaving: int, step: float, pivot: float, reduced: float
    ) -> None:
        workspace, monitor = self.workspace, self.monitor
        workspace.measure()
        iteration = workspace.iterations
        objective = self.sign * self.cost_unit * workspace.objective + self.problem.constant
        count, total = workspace.infeasibilities, workspace.infeasibility_sum
        if monitor.log_frequency > 0 and (iteration == 1 or iteration % monitor.log_frequency == 0):
            monitor.emit(
                MinorIteration(
                    iteration,
                    objective,
                    count,
                    total,
                    reduced,
                    phase=1 if count else phase,
                    factor_nonzeros=workspace.lu.nonzeros(),
                    entering=entering,
                    leaving=leaving,
                    step=step,
                    pivot=pivot,
                )
            )
        if monitor.save_frequency > 0 and iteration % monitor.save_frequency == 0:
            basis = Basis(np.array(workspace.state), self.values())
            monitor.emit(Checkpoint(iteration, objective, count, total, basis))


def _moderating_unit(size: float, low: float, high: float) -> float:
    return nearest_power_of_two(size / min(max(size, low), high)) if size > 0.0 else 1.0
