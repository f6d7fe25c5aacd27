"""The problem that presolve leaves, and the way back from its basis to the original's."""

import math

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import INFINITE_BOUND, Codes, Ints, Reals
from minos_py.model.basis import Basis, Start
from minos_py.model.loops import largest_size
from minos_py.model.problem import Problem
from minos_py.model.state import AT_LOWER, AT_UPPER, BETWEEN, SUPERBASIC
from minos_py.presolve.constants import INFINITY
from minos_py.presolve.lines import Lines
from minos_py.presolve.point import Point
from minos_py.presolve.postsolve import undo_all
from minos_py.presolve.working import WorkingProblem, remaining_matrix

LARGEST_BOX = 1e8  # the simplex method would set a further bound aside
BOX_MARGIN = 0.01  # beyond the implied bound, so that no feasible point reaches the new one


class Reduction:
    """`problem` is the reduced problem. At matching points it has the original's objective.

    `variables` has the original number of each of its variables, and `lower` and `upper` the true
    bounds of its columns.
    """

    def __init__(self, original: Problem, work: WorkingProblem) -> None:
        self.original, self.sign = original, -1.0 if original.maximize else 1.0
        self._reduce(work)

    def _reduce(self, work: WorkingProblem) -> None:
        original, columns, rows = self.original, _alive(work.columns), _alive(work.rows)
        self.trail, self.has_no_optimum = work.trail, work.has_no_optimum
        self.is_changed, self.is_moderate = work.trail.count > 0, math.isfinite(work.constant)
        self.variables: Ints = allocate.copy_ints(columns, len(rows))
        for i in range(len(rows)):
            self.variables[len(columns) + i] = work.first_row + rows[i]
        self.lower, self.upper = _picked(work.lower, columns), _picked(work.upper, columns)
        lower, upper = self._boxed_columns(work, columns)
        cost, matrix = _picked(work.cost, columns), remaining_matrix(work)
        for j in range(len(cost)):
            cost[j] *= self.sign
        for k in range(len(self.variables)):
            low, high = work.lower[self.variables[k]], work.upper[self.variables[k]]
            self.is_moderate &= low < INFINITE_BOUND and high > -INFINITE_BOUND
        self.is_moderate &= largest_size(cost) < INFINITE_BOUND
        self.is_moderate &= largest_size(matrix.value) < INFINITE_BOUND
        self.problem = Problem(
            name=original.name,
            maximize=original.maximize,
            cost=np.asarray(cost),
            constant=self.sign * work.constant,
            column_lower=lower,
            column_upper=upper,
            row_lower=np.asarray(_picked(work.row_lower, rows)),
            row_upper=np.asarray(_picked(work.row_upper, rows)),
            column_names=_names(original.column_names, columns),
            row_names=_names(original.row_names, rows),
            _matrix=matrix,
            _start=original._start and _start(original._start, columns, rows),
        )

    def _boxed_columns(self, work: WorkingProblem, columns: Ints) -> tuple[Reals, Reals]:
        """Put a bound that no feasible point reaches in place of a missing one.

        The dual simplex method can flip a column that has both bounds, and needs no phase 1 for it.
        """
        lower, upper = allocate.copy_reals(self.lower), allocate.copy_reals(self.upper)
        for k in range(0 if work.has_no_optimum else len(columns)):
            low, high = work.implied_lower[columns[k]], work.implied_upper[columns[k]]
            if lower[k] == -INFINITY and abs(low) < LARGEST_BOX:
                lower[k] = low - BOX_MARGIN * (1 + abs(low))
            if upper[k] == INFINITY and abs(high) < LARGEST_BOX:
                upper[k], self.is_changed = high + BOX_MARGIN * (1 + abs(high)), True
        return np.asarray(lower), np.asarray(upper)

    def is_usable(self) -> bool:
        """Whether something was gained, and no number overflowed on the way."""
        return self.is_changed and self.is_moderate

    def describe(self) -> str:
        reduced, original = self.problem, self.original
        return (
            f"Presolve leaves {reduced.row_count} of {original.row_count} rows,"
            f" {reduced.column_count} of {original.column_count} columns and"
            f" {len(reduced._matrix.value)} of {len(original._matrix.value)} nonzeros."
        )

    def restore(self, states: Codes, x: Reals, duals: Reals, slopes: Reals | None = None) -> Basis:
        """The original's basis for one of the reduced problem. `duals` are as in an Outcome.

        For a nonlinear problem, `slopes` is what its functions add to the original's reduced costs.
        """
        if not len(states) == len(x) + len(duals) == len(self.variables):
            raise ValueError("the basis does not fit the reduced problem")
        point = self._placed(x, duals)
        for k in range(len(states)):
            is_between = states[k] == SUPERBASIC and slopes is None
            if k < len(x):  # the bound that it rests on may be a mere box
                is_between |= states[k] == AT_LOWER and self.lower[k] == -INFINITY
                is_between |= states[k] == AT_UPPER and self.upper[k] == INFINITY
            point.state[self.variables[k]] = BETWEEN if is_between else states[k]
        if slopes is not None:
            for j in range(len(slopes)):
                point.dual[j] += slopes[j]
        undo_all(self.trail, point)
        lower, upper = self.original._bounds()
        for j in range(len(lower)):
            if point.state[j] == AT_UPPER and lower[j] == upper[j]:
                point.state[j] = AT_LOWER
            if point.state[j] == AT_LOWER or point.state[j] == AT_UPPER:
                point.value[j] = lower[j] if point.state[j] == AT_LOWER else upper[j]
            point.dual[j] *= self.sign
        prices = np.asarray(point.dual[point.first_row :])
        return Basis(np.asarray(point.state), np.asarray(point.value), prices)

    def _placed(self, x: Reals, duals: Reals) -> Point:
        """The values and duals of the reduced problem, in the original's numbering."""
        matrix, cost, n = self.problem._matrix, self.problem.cost, len(x)
        start, row, value = matrix.start, matrix.row, matrix.value
        point = Point(self.original.column_count, self.original.row_count)
        for j in range(n):
            total = 0.0
            for k in range(start[j], start[j + 1]):
                total += value[k] * duals[row[k]]
                point.value[self.variables[n + row[k]]] += value[k] * x[j]
            point.value[self.variables[j]] = x[j]
            point.dual[self.variables[j]] = self.sign * cost[j] - total
        for i in range(len(duals)):
            point.dual[self.variables[n + i]] = duals[i]
        return point


def _alive(lines: Lines) -> Ints:
    alive, count = allocate.blank_ints(lines.count), 0
    for line in range(lines.count):
        alive[count] = line
        count += lines.alive[line] != 0
    return alive[:count]


def _picked(values: Reals, places: Ints) -> Reals:
    picked = allocate.blank_reals(len(places))
    for k in range(len(places)):
        picked[k] = values[places[k]]
    return picked


def _names(names: list[str], places: Ints) -> list[str]:
    return [names[places[k]] for k in range(len(places))]


def _start(start: Start, columns: Ints, rows: Ints) -> Start:
    duals = None if start.duals is None else start.duals.take(rows)
    return Start(start.values.take(columns), start.states.take(columns), duals)
