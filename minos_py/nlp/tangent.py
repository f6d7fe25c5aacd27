"""The directions from an optimum that keep its binding rows and bounds, to first order."""

from typing import Any

import numpy as np

from minos_py.model.arrays import Reals, as_reals
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.optimality.assessment import Assessment

ON_BOUND = 1e-5  # of a variable's size: this near a bound, it leaves no room for a difference
MOST_WORK = 1e8  # operations, for a dense basis of the binding rows
DEPENDENT = 1e-10  # a singular value of the rows, each of unit length


class Tangent:
    """Directions cover the free `columns`, in units of their `sizes`.

    `normals` are orthonormal. If the binding rows are too many for that, their columns stay put.
    """

    def __init__(
        self, model: ScaledModel, x: Reals, check: Assessment, sizes: Reals, most: float = MOST_WORK
    ) -> None:
        problem, jacobian = model.problem, check.jacobian
        self.problem, self.x = problem, x
        is_free = np.minimum(x - problem.column_lower, problem.column_upper - x) > ON_BOUND * sizes
        is_binding = (check.duals != 0.0) | (problem.row_lower == problem.row_upper)
        rows, count = is_binding.nonzero()[0], 0
        if len(rows):
            is_kept = is_binding[jacobian.row]
            column, row = jacobian.entry_columns()[is_kept], jacobian.row[is_kept]
            if len(rows) ** 2 * len(x) <= most:
                count = len(rows)
            else:
                is_free[column] = False
        self.columns = is_free.nonzero()[0]
        self.sizes = sizes[self.columns]
        self.normals: Any = np.zeros((0, len(self.columns)))
        if count and len(self.columns):
            dense = np.zeros((count, len(x)))
            dense[rows.searchsorted(row), column] = jacobian.value[is_kept]
            dense = dense[:, self.columns] * self.sizes
            lengths = np.sqrt((dense * dense).sum(axis=1, keepdims=True))
            _, values, normals = np.linalg.svd(dense / (lengths + (lengths == 0.0)), False)
            self.normals = normals[values > DEPENDENT]
        self.dimension = len(self.columns) - len(self.normals)

    def project(self, direction: Reals) -> Reals:
        return as_reals(direction - (self.normals @ direction) @ self.normals)

    def slopes(self, gradient: Reals) -> Reals:
        return self.project(gradient[self.columns] * self.sizes)

    def point(self, direction: Reals) -> Reals:
        """Where this step ends, or meets its first bound."""
        move, problem = np.zeros(len(self.x)), self.problem
        move[self.columns] = direction * self.sizes
        room = np.where(move > 0.0, problem.column_upper - self.x, self.x - problem.column_lower)
        is_cut = np.abs(move) > room
        point = self.x + move * np.min(room[is_cut] / np.abs(move[is_cut]), initial=1.0)
        return as_reals(point.clip(problem.column_lower, problem.column_upper))
