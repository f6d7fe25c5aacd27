"""Values and derivatives of the quadratic terms of a QPS file, straight from their list."""

import math
from typing import Any

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.functions.positions import merge_positions
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals, as_ints, as_reals
from minos_py.model.nonlinear_part import QuadraticPart


class QuadraticEvaluator(Evaluator):
    """The objective's terms come first, and the rows' from `split` on."""

    def __init__(self, part: QuadraticPart, row_count: int, column_count: int) -> None:
        order = np.argsort(part.row, kind="stable")
        row, first, second = part.row[order], part.first[order], part.second[order]
        self.row: Ints = as_ints(row)
        self.first: Ints = as_ints(first)
        self.second: Ints = as_ints(second)
        self.coefficient: Reals = as_reals(part.coefficient[order])
        self.split = split = int(np.count_nonzero(row < 0))

        pairs = np.column_stack([first, second])
        rows = np.repeat(row[split:], 2)
        pattern = merge_positions(rows, pairs[split:].ravel(), row_count, column_count)
        used = as_ints(np.flatnonzero(np.bincount(pairs[:split].ravel())))
        Evaluator.__init__(self, row_count, pattern.start, pattern.row, used)
        self.jacobian_place: Ints = pattern.place
        self.has_hessian = self.is_quadratic = True
        self.term_count = len(first)
        self.has_point = self.has_pattern = False
        self.x: Reals = allocate.reals(column_count)

    def evaluate(self, x: Reals) -> bool:
        same = self.has_point
        for j in range(self.column_count):
            if self.x[j] != x[j]:
                self.x[j], same = x[j], False
        if not same:
            self._find_values()
        for k in range(self.split, len(self.row)):
            if not math.isfinite(self.values[self.row[k]]):
                self.undefined_row = self.row[k]
                return False
        self.undefined_row = -1
        return math.isfinite(self.objective)

    def _find_values(self) -> None:
        x, first, second, total = self.x, self.first, self.second, 0.0
        for k in range(self.split):
            total += self.coefficient[k] * x[first[k]] * x[second[k]]
        self.objective = total
        for k in range(self.split, len(self.row)):
            self.values[self.row[k]] = 0.0
        for k in range(self.split, len(self.row)):
            self.values[self.row[k]] += self.coefficient[k] * x[first[k]] * x[second[k]]
        self.objective_evaluations += self.split > 0
        self.constraint_evaluations += self.split < len(self.row)
        self.has_point = True

    def differentiate(self) -> bool:
        x, first, second, gradient = self.x, self.first, self.second, self.gradient
        self.gradient_evaluations += 1
        for p in range(len(self.objective_columns)):
            gradient[self.objective_columns[p]] = 0.0
        for k in range(self.split):
            gradient[first[k]] += self.coefficient[k] * x[second[k]]
            gradient[second[k]] += self.coefficient[k] * x[first[k]]
        for p in range(len(self.jacobian)):
            self.jacobian[p] = 0.0
        for k in range(self.split, len(self.row)):
            p = 2 * (k - self.split)
            self.jacobian[self.jacobian_place[p]] += self.coefficient[k] * x[second[k]]
            self.jacobian[self.jacobian_place[p + 1]] += self.coefficient[k] * x[first[k]]
        return True

    def prepare_hessian(self, entry_limit: int) -> bool:
        if not self.has_pattern:
            rows, columns = np.maximum(self.first, self.second), np.minimum(self.first, self.second)
            pattern = merge_positions(rows, columns, self.column_count, self.column_count)
            self.hessian_start, self.hessian_row = pattern.start, pattern.row
            self.hessian_place: Ints = pattern.place
            self.hessian = allocate.reals(len(pattern.row))
            self.has_pattern = True
        return len(self.hessian_row) <= entry_limit

    def evaluate_hessian(self, objective_weight: float, row_weights: Reals) -> bool:
        if not self.has_pattern:
            raise ValueError("prepare_hessian must come first")
        self.hessian_evaluations += 1
        for p in range(len(self.hessian)):
            self.hessian[p] = 0.0
        for k in range(len(self.row)):
            weight = objective_weight if k < self.split else row_weights[self.row[k]]
            if self.first[k] == self.second[k]:
                weight *= 2
            self.hessian[self.hessian_place[k]] += weight * self.coefficient[k]
        return True

    def hessian_times(
        self, objective_weight: float, row_weights: Reals, vector: Reals, product: Reals
    ) -> bool:
        first, second = self.first, self.second
        for j in range(self.column_count):
            product[j] = 0.0
        for k in range(len(self.row)):
            weight = objective_weight if k < self.split else row_weights[self.row[k]]
            weight *= self.coefficient[k]
            product[first[k]] += weight * vector[second[k]]
            product[second[k]] += weight * vector[first[k]]
        return True

    def tapes(self) -> list[Any] | None:
        return []
