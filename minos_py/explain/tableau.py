"""Ratio tests along the rows and columns of the tableau of an optimal basis."""

import math

from minos_py.linalg.lu import LU
from minos_py.linalg.work_vector import WorkVector
from minos_py.model.arrays import Ints, Reals
from minos_py.model.matrix import SparseMatrix

INFINITY = math.inf
SMALLEST_ENTRY = 1e-9  # of a scaled tableau; anything less is rounding error


class Tableau:
    """Each test narrows [`down`, `up`], a change around zero. Arrays run over all variables."""

    def __init__(self, matrix: SparseMatrix, factors: LU, basic: Ints) -> None:
        by_rows = matrix.transposed()
        self.start, self.column, self.value = by_rows.start, by_rows.row, by_rows.value
        self.first_row = matrix.column_count
        self.factors, self.basic = factors, basic
        self.inverse_row = WorkVector(matrix.row_count)
        self.inverse_column = WorkVector(matrix.row_count)
        self.row = WorkVector(matrix.column_count)
        self.down = self.up = 0.0

    def vary_cost(self, position: int, may_fall: Reals, may_rise: Reals) -> None:
        """Vary a basic cost until a reduced cost has moved as far as it may."""
        inverse, row = self.inverse_row, self.row
        self.down, self.up = -INFINITY, INFINITY
        self.factors.inverse_row(position, inverse)
        row.clear()
        for place in range(inverse.count):
            index = inverse.index[place]
            variable = self.first_row + index
            self._narrow(inverse.values[index], may_fall[variable], may_rise[variable])
            for entry in range(self.start[index], self.start[index + 1]):
                row.add(self.column[entry], inverse.values[index] * self.value[entry])
        for place in range(row.count):
            variable = row.index[place]
            self._narrow(-row.values[variable], may_fall[variable], may_rise[variable])

    def vary_limit(self, row: int, may_fall: Reals, may_rise: Reals) -> None:
        """Vary a nonbasic row's activity until a basic variable has moved as far as it may."""
        inverse = self.inverse_column
        self.down, self.up = -INFINITY, INFINITY
        inverse.clear()
        inverse.add(row, 1.0)
        self.factors.solve(inverse)
        for place in range(inverse.count):
            position = inverse.index[place]
            variable = self.basic[position]
            self._narrow(inverse.values[position], may_fall[variable], may_rise[variable])

    def _narrow(self, rate: float, may_fall: float, may_rise: float) -> None:
        if rate > SMALLEST_ENTRY:
            self.down, self.up = max(self.down, -may_fall / rate), min(self.up, may_rise / rate)
        elif rate < -SMALLEST_ENTRY:
            self.down, self.up = max(self.down, may_rise / rate), min(self.up, -may_fall / rate)
