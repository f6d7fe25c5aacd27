"""Scale factors for a nonlinear problem, from its derivatives at a point."""

import math

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.nlp.function_sizes import FLAT, PENALTY, flat_sizes, objective_slope
from minos_py.nlp.scaled_model import ScaledModel

LARGEST_COLUMN_SCALE = 1e10  # more would let rounding error in its rows move a column far
EXTREME = 1e100  # the square of a scale must not overflow


class Scaler:
    """Option 1 balances the linear rows and columns. Option 2 also makes each nonlinear function
    change by about 1 when a variable doubles, so that penalties need not know the user's units.

    The model must be differentiated at the point in question.
    """

    def __init__(self, model: ScaledModel, is_first: bool) -> None:
        self.model, self.option = model, model.check.options.scale_option
        self.objective = 1.0
        self.rows: Reals = allocate.reals(model.row_count, 1.0)
        self.columns: Reals = allocate.reals(model.column_count, 1.0)
        self.slopes: Reals = allocate.reals(model.column_count)
        self.is_resting = allocate.codes(model.column_count)  # linear, and held by its cost
        self.least_objective = FLAT
        self.least_rows: Reals = allocate.reals(model.row_count, FLAT)
        self.is_flat = False
        self.is_first = is_first  # at the start, a penalty that is being paid may not be for long

    def scales(self) -> tuple[float, Reals, Reals]:
        """For the objective, the rows and the columns, as `ScaledModel.set_scales` takes them."""
        self._measure()
        if self.is_flat:
            sizes = flat_sizes(self.model.check.probes, np.array(self.model.x))
            self.least_objective, self.least_rows = sizes
            self._measure()
        self.is_first = False
        return self.objective, allocate.copy_reals(self.rows), allocate.copy_reals(self.columns)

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
        self.is_flat = False
        if self.option == 0:
            return
        model, steepest = self.model, 0.0
        self._scale_rows()
        for j in range(model.column_count):
            self.slopes[j] = self.is_resting[j] = 0
            if not model.lower[j] < model.upper[j]:
                continue
            size, largest = max(1.0, abs(model.x[j])), 0.0
            if not model.is_nonlinear_column[j]:
                for k in range(model.start[j], model.start[j + 1]):
                    largest = max(largest, self._entry(j, k) * self.rows[model.row[k]] * size)
                self.columns[j] = max(1.0, _inverse(largest, 1.0 / LARGEST_COLUMN_SCALE))
                bound = model.lower[j] if model.gradient[j] > 0.0 else model.upper[j]
                is_there = model.x[j] == bound * model.column_scale[j]
                self.is_resting[j] = is_there or (self.is_first and math.isfinite(bound))
            slope = abs(model.gradient[j]) / (model.objective_scale * model.column_scale[j])
            self.slopes[j] = slope * size * self.columns[j]
            steepest = max(steepest, self.slopes[j])
        if self.option > 1:
            if steepest > PENALTY:
                steepest = objective_slope(np.asarray(self.slopes), np.asarray(self.is_resting) > 0)
            self.objective = self._function_scale(steepest, self.least_objective)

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
            if not model.is_nonlinear_row[i]:
                rows[i] = _inverse(rows[i], 0.0)
            elif self.option > 1:
                rows[i] = self._function_scale(rows[i], self.least_rows[i])
            else:
                rows[i] = 1.0

    def _function_scale(self, size: float, least: float) -> float:
        self.is_flat = self.is_flat or 0.0 < size < FLAT
        return _inverse(size, least)

    def _entry(self, j: int, k: int) -> float:
        """Its size without the scales that are in use."""
        model = self.model
        size: float = abs(model.jacobian[k]) / (
            model.column_scale[j] * model.row_scale[model.row[k]]
        )
        return size


def _inverse(size: float, least: float) -> float:
    """A power of 2, so that scaling rounds nothing; 1 for a size of 0."""
    if size == 0.0:
        return 1.0
    size = min(max(size, least, 1.0 / EXTREME), EXTREME)
    return math.pow(2.0, -math.floor(math.log2(size) + 0.5))
