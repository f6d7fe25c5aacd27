"""Scale factors for a nonlinear problem, from its derivatives at a point."""

import math

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.nonlinear.scaled_model import ScaledModel

LARGEST_SCALE = 128.0  # a derivative may be small at one point by chance
LARGEST_COLUMN_SCALE = 1e10
EXTREME = 1e30


class Scaler:
    """Option 1 balances the linear rows and columns. Option 2 also makes each nonlinear function
    change by about 1 when a variable doubles, so that penalties need not know the user's units.

    The model must be differentiated at the point in question.
    """

    def __init__(self, model: ScaledModel, option: int) -> None:
        self.model, self.option = model, option
        self.objective = 1.0
        self.rows: Reals = np.ones(model.row_count)
        self.columns: Reals = np.ones(model.column_count)

    def scales(self) -> tuple[float, Reals, Reals]:
        """For the objective, the rows and the columns, as `ScaledModel.set_scales` takes them."""
        self._measure()
        return self.objective, np.array(self.rows), np.array(self.columns)

    def drift(self) -> float:
        """By what factor the scales in use differ from those of the present point."""
        self._measure()
        ratio = self.objective / self.model.objective_scale
        largest = max(ratio, 1.0 / ratio)
        for i in range(self.model.row_count):
            ratio = self.rows[i] / self.model.row_scale[i]
            largest = max(largest, ratio, 1.0 / ratio)
        return largest

    def _measure(self) -> None:
        if self.option == 0:
            return
        model, steepest = self.model, 0.0
        self._scale_rows()
        for j in range(model.column_count):
            if not model.lower[j] < model.upper[j]:
                continue
            size, largest = max(1.0, abs(model.x[j])), 0.0
            if not model.is_nonlinear_column[j]:
                for k in range(model.start[j], model.start[j + 1]):
                    largest = max(largest, self._entry(j, k) * self.rows[model.row[k]] * size)
                self.columns[j] = max(1.0, _inverse(largest, LARGEST_COLUMN_SCALE))
            slope = abs(model.gradient[j]) / (model.objective_scale * model.column_scale[j])
            steepest = max(steepest, slope * size * self.columns[j])
        if self.option > 1:
            self.objective = _inverse(steepest, LARGEST_SCALE)

    def _scale_rows(self) -> None:
        model, rows = self.model, self.rows
        for i in range(model.row_count):
            rows[i] = 0.0
        for j in range(model.column_count):
            if model.lower[j] < model.upper[j]:
                for k in range(model.start[j], model.start[j + 1]):
                    i = model.row[k]
                    size = max(1.0, abs(model.x[j])) if model.is_nonlinear_row[i] else 1.0
                    rows[i] = max(rows[i], self._entry(j, k) * size)
        for i in range(model.row_count):
            if model.is_nonlinear_row[i]:
                rows[i] = _inverse(rows[i], LARGEST_SCALE) if self.option > 1 else 1.0
            else:
                rows[i] = _inverse(rows[i], EXTREME)

    def _entry(self, j: int, k: int) -> float:
        """Its size without the scales that are in use."""
        model = self.model
        size: float = abs(model.jacobian[k]) / (
            model.column_scale[j] * model.row_scale[model.row[k]]
        )
        return size


def _inverse(size: float, limit: float) -> float:
    """A power of 2, so that scaling rounds nothing; 1 for a size of 0."""
    if size == 0.0:
        return 1.0
    return math.pow(2.0, -math.floor(math.log2(min(max(size, 1.0 / limit), EXTREME)) + 0.5))
