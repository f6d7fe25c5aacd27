"""A linear program as the simplex sees it: scaled, and to be minimized."""

import math

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.events import Checkpoint, MinorIteration, Vector
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.simplex.scaling import (
    nearest_power_of_two,
    scale_factors,
    scaled_matrix,
    typical_size,
)
from minos_py.simplex.workspace import Workspace


class ScaledProblem:
    """A true value is `unit` times the workspace's, and a true objective `cost_unit` times."""

    def __init__(self, problem: Problem, options: Options, monitor: Monitor) -> None:
        self.problem, self.monitor = problem, monitor
        matrix, n = problem._matrix, problem.column_count
        self.sign = -1.0 if problem.maximize else 1.0
        self.lower = np.concatenate([problem.column_lower, problem.row_lower])
        self.upper = np.concatenate([problem.column_upper, problem.row_upper])
        self.unit = np.ones(len(self.lower))
        self.cost_unit = 1.0
        if options.scale_option > 0:
            row_scale, column_scale = scale_factors(matrix, options.scale_tolerance)
            matrix = scaled_matrix(matrix, row_scale, column_scale)
            self.unit[:n], self.unit[n:] = column_scale, 1.0 / row_scale
        lower, upper = self.lower / self.unit, self.upper / self.unit
        cost = np.zeros(len(self.unit))
        cost[:n] = self.sign * problem.cost * self.unit[:n]
        if options.scale_option > 1:
            self.cost_unit = _moderating_unit(typical_size(cost), 1.0, 100.0)
            cost /= self.cost_unit
            unit = _moderating_unit(max(typical_size(lower), typical_size(upper)), 1.0, math.inf)
            if unit != 1.0:
                lower, upper, self.unit = lower / unit, upper / unit, self.unit * unit
                self.cost_unit *= unit
        self.workspace = Workspace(matrix, cost, lower, upper, options, monitor)
        if monitor.listeners:
            self.workspace.observer = self.report
        if options.scale_print:
            monitor.emit(Vector("Row scales", problem.row_names, 1.0 / self.unit[n:]))
            monitor.emit(Vector("Column scales", problem.column_names, self.unit[:n]))

    def values(self) -> Reals:
        return np.asarray(self.workspace.x) * self.unit

    def duals(self) -> Reals:
        return (
            np.asarray(self.workspace.duals)
            * self.cost_unit
            / self.unit[self.problem.column_count :]
        )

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
    """The unit that brings a size into the range that the tolerances suit."""
    return nearest_power_of_two(size / min(max(size, low), high)) if size > 0.0 else 1.0
