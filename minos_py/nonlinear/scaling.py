"""Scale factors for a nonlinear problem, from its derivatives at a point."""

from typing import NamedTuple

import numpy as np

from minos_py.model.arrays import Reals, as_reals
from minos_py.nonlinear.scaled_model import ScaledModel

LARGEST_SCALE = 128.0  # a derivative may be small at one point by chance
SMALLEST_SCALE = 1e-30


class Scales(NamedTuple):
    objective: float
    rows: Reals
    columns: Reals


class Scaler:
    """Option 1 balances the linear rows and columns. Option 2 also makes each nonlinear function
    change by about 1 when a variable doubles, so that penalties need not know the user's units.
    """

    def __init__(self, model: ScaledModel, option: int) -> None:
        self.model, self.option = model, option
        self.matrix = model.matrix()
        self.column = self.matrix.entry_columns()
        self.is_nonlinear_row = np.asarray(model.is_nonlinear_row) > 0
        self.is_nonlinear_column = np.asarray(model.is_nonlinear_column) > 0
        self.is_movable = model.problem.column_lower < model.problem.column_upper
        self.linear_rows = np.ones(model.row_count)
        if option > 0:
            largest = self._row_maxima(self._entry_sizes())
            self.linear_rows = np.where(self.is_nonlinear_row, 1.0, _inverse(largest, 1e30))

    def linear_scales(self) -> Scales:
        """For use before any function is evaluated."""
        return Scales(1.0, self.linear_rows, np.ones(self.model.column_count))

    def scales(self) -> Scales:
        """At the point where the model was last differentiated."""
        model = self.model
        if self.option == 0:
            return self.linear_scales()
        entries, sizes = self._entry_sizes(), np.maximum(1.0, np.abs(model.x))
        rows = self.linear_rows
        if self.option > 1:
            reach = self._row_maxima(entries * sizes[self.column])
            rows = np.where(self.is_nonlinear_row, _inverse(reach, LARGEST_SCALE), rows)
        largest = np.zeros(model.column_count)
        np.maximum.at(largest, self.column, entries * rows[self.matrix.row] * sizes[self.column])
        columns = np.where(self.is_nonlinear_column, 1.0, np.maximum(1.0, _inverse(largest, 1e10)))
        if self.option == 1:
            return Scales(1.0, rows, columns)
        slopes = np.abs(model.gradient) / (model.objective_scale * np.asarray(model.column_scale))
        reach = (slopes * sizes * columns)[self.is_movable].max(initial=0.0, keepdims=True)
        return Scales(float(_inverse(reach, LARGEST_SCALE)[0]), rows, columns)

    def drift(self) -> float:
        """By what factor the scales in use differ from those of the present point."""
        scales, model = self.scales(), self.model
        ratios = np.append(scales.rows / model.row_scale, scales.objective / model.objective_scale)
        return float(max(ratios.max(), 1.0 / ratios.min()))

    def _entry_sizes(self) -> Reals:
        rows, columns = np.asarray(self.model.row_scale), np.asarray(self.model.column_scale)
        factors = (self.is_movable / columns)[self.column] / rows[self.matrix.row]
        return as_reals(np.abs(self.matrix.value) * factors)

    def _row_maxima(self, entries: Reals) -> Reals:
        largest = np.zeros(self.model.row_count)
        np.maximum.at(largest, self.matrix.row, entries)
        return largest


def _inverse(sizes: Reals, limit: float) -> Reals:
    """Powers of 2, so that scaling rounds nothing; 1 for a size of 0."""
    sizes = np.minimum(np.maximum(sizes + (sizes == 0.0), 1.0 / limit), 1.0 / SMALLEST_SCALE)
    return as_reals(np.exp2(-np.rint(np.log2(sizes))))
