"""Make R from second derivatives, shifted where Z'HZ is indefinite or its step would be long."""

import math

import numpy as np

from minos_py.linalg.entries import Entries
from minos_py.linalg.hessian_factor import HessianFactor
from minos_py.minos.constants import MINOS
from minos_py.minos.objective import Objective
from minos_py.minos.superbasics import Superbasics
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals


class Newton:
    """R'R = Z'HZ + shift * M, where M = Z'WWZ measures a step relative to the size of x.

    Superbasics on a bound come last and have a shift of their own. Most are about to be pinned,
    and the Hessian need only be convex without them, so they must not spoil Newton's step.
    The objective's Hessian must be up to date.
    """

    def __init__(self, superbasics: Superbasics, objective: Objective) -> None:
        size = superbasics.workspace.variable_count
        self.superbasics, self.objective = superbasics, objective
        self.factor = HessianFactor()
        self.inside = 0
        self.shift = 0.0
        self.is_near_saddle = False  # the Hessian is indefinite, and yet the step is short
        self.hessian = self.metric = self.shifted = np.zeros((0, 0))
        self.null_space = Entries(0)
        self.start: Ints = allocate.ints(size + 1)
        self.weights: Reals = allocate.reals(size)
        self.dense: Reals = allocate.reals(size)
        self.product: Reals = allocate.reals(size)
        self.step: Reals = allocate.reals(size)

    def refresh(self, factor: HessianFactor, radius: float) -> bool:
        """The step of the superbasics inside their bounds will be about `radius` at most."""
        self.factor = factor
        if not self._reduce():
            return False
        count = self.superbasics.count
        self._flip_outliers()
        self.shift = least = self._convexify(0, self.inside)
        for _ in range(MINOS.radius_iterations):
            if self.shift < 0.0 or not self._shorten(radius):
                break
        self.is_near_saddle = self.shift == least > 0.0
        return self.shift >= 0.0 and self._convexify(self.inside, count) >= 0.0

    def find_negative_curvature(self, threshold: float, step: Reals) -> float:
        """Return the curvature along a `step` of unit length, if below -threshold; else 0."""
        superbasics = self.superbasics
        if not self._reduce():
            return 0.0
        factor = self.factor = HessianFactor()
        factor.resize(superbasics.count)
        threshold += self._least_shift(0, superbasics.count)
        failed = self._try_shift(0, self.inside, threshold)
        if failed >= 0:
            self._complete(failed, failed, step)
            return self._normalize(step)
        self._try_shift(self.inside, superbasics.count, 0.0)
        for k in range(self.inside, superbasics.count):
            self._complete(self.inside, k, step)
            curvature = self._normalize(step)
            if curvature < -threshold:
                return curvature
        for k in range(superbasics.count):  # products such as xy at a corner need them all
            j = superbasics.variable[k]
            is_low = superbasics.workspace.x[j] <= superbasics.workspace.lower[j]
            step[k] = 0.0 if k < self.inside else 1.0 if is_low else -1.0
        curvature = self._normalize(step)
        return curvature if curvature < -threshold else 0.0

    def length(self, direction: Reals) -> float:
        total = 0.0
        for j in range(len(direction)):
            total += self.weights[j] * direction[j] * direction[j]
        return math.sqrt(total)

    def _reduce(self) -> bool:
        """Fill the lower triangles of `hessian` and `metric`."""
        superbasics, workspace = self.superbasics, self.superbasics.workspace
        count, self.inside = superbasics.count, 0
        for k in range(count):
            if superbasics.room(superbasics.variable[k]) > 0.0:
                superbasics.relabel(self.inside, k)
                self.inside += 1
        if count > len(self.hessian):
            shape = (count + 8, count + 8)
            self.hessian, self.metric = np.zeros(shape), np.zeros(shape)
            self.shifted = np.zeros(shape)
        for j in range(workspace.variable_count):
            weight = 1.0 if self.objective.curved[j] else MINOS.linear_weight
            weight /= max(1.0, abs(workspace.x[j]))
            self.weights[j] = weight * weight
        self.null_space.count = 0
        total = 0.0
        for k in range(count):
            self._append_null_vector(k)
            total += self._fill_row(k)
        return math.isfinite(total)

    def _flip_outliers(self) -> None:
        """One very concave coordinate, such as a root near zero, must not set the shift for all."""
        total, count = 0.0, 0
        for k in range(self.superbasics.count):
            if self.hessian[k, k] != 0.0:
                total += math.log(abs(self.hessian[k, k]) / self.metric[k, k])
                count += 1
        limit = MINOS.outlier * math.exp(total / max(count, 1))
        for k in range(self.superbasics.count):
            if -self.hessian[k, k] > limit * self.metric[k, k]:
                self.hessian[k, k] = -self.hessian[k, k]

    def _append_null_vector(self, k: int) -> None:
        workspace, column = self.superbasics.workspace, self.superbasics.column
        vectors, j = self.null_space, self.superbasics.variable[k]
        column.clear()
        workspace.add_column(j, -1.0, column)
        workspace.lu.solve(column, False)
        vectors.reserve(column.count + 1)
        vectors.push(j, k, 1.0)
        for entry in range(column.count):
            position = column.index[entry]
            vectors.push(workspace.basic[position], k, column.values[position])
        self.start[k + 1] = vectors.count

    def _fill_row(self, k: int) -> float:
        vectors, dense, product = self.null_space, self.dense, self.product
        for entry in range(self.start[k], self.start[k + 1]):
            dense[vectors.row[entry]] = vectors.value[entry]
        self.objective.hessian_times(dense, product)
        for entry in range(self.start[k], self.start[k + 1]):
            dense[vectors.row[entry]] *= self.weights[vectors.row[entry]]
        total = 0.0
        for other in range(k + 1):
            curvature = overlap = 0.0
            for entry in range(self.start[other], self.start[other + 1]):
                curvature += vectors.value[entry] * product[vectors.row[entry]]
                overlap += vectors.value[entry] * dense[vectors.row[entry]]
            self.hessian[k, other], self.metric[k, other] = curvature, overlap
            total += curvature
        for entry in range(self.start[k], self.start[k + 1]):
            dense[vectors.row[entry]] = 0.0
        return total

    def _try_shift(self, first: int, last: int, shift: float) -> int:
        for k in range(first, last):
            for other in range(k + 1):
                added = shift * self.metric[k, other] if other >= first else 0.0
                self.shifted[k, other] = self.hessian[k, other] + added
        return self.factor.factorize(first, last, self.shifted)

    def _least_shift(self, first: int, last: int) -> float:
        """With less, rounding errors would set the step along directions of no curvature."""
        largest = 1e-100
        for k in range(first, last):
            slope = self.superbasics.workspace.reduced[self.superbasics.variable[k]]
            largest = max(largest, abs(self.hessian[k, k]) / self.metric[k, k])
            relative = abs(slope) / math.sqrt(self.metric[k, k])
            largest = max(largest, MINOS.longest_flat_step * relative)
        return MINOS.least_shift * largest

    def _convexify(self, first: int, last: int) -> float:
        """Factorize a block with a shift that is just enough. Returns it, or -1."""
        shift = 0.0
        for _ in range(MINOS.most_shifts):
            failed = self._try_shift(first, last, shift)
            if failed < 0:
                return shift
            self._complete(failed, failed, self.step)
            curvature = self._form(self.shifted, self.step, 0, failed + 1)
            needed = shift - curvature / self._form(self.metric, self.step, first, failed + 1)
            shift = max(self._least_shift(first, last), MINOS.shift_growth * shift)
            shift = 2.0 * needed if 2.0 * needed > shift else shift
        return -1.0

    def _shorten(self, radius: float) -> bool:
        """One step of Moré and Sorensen's iteration for the shift, if Newton's step is too long."""
        superbasics, step, product, count = self.superbasics, self.step, self.product, self.inside
        for k in range(count):
            step[k], product[k] = superbasics.workspace.reduced[superbasics.variable[k]], 0.0
        self.factor.solve_transposed(count, step)
        self.factor.solve(count, step)
        squared = self._form(self.metric, step, 0, count)
        if not squared > MINOS.radius_excess * radius * radius:
            return False
        for k in range(count):
            product[k] += self.metric[k, k] * step[k]
            for other in range(k):
                product[k] += self.metric[k, other] * step[other]
                product[other] += self.metric[k, other] * step[k]
        self.factor.solve_transposed(count, product)
        rate = 0.0
        for k in range(count):
            rate += product[k] * product[k]
        self.shift += squared / rate * (math.sqrt(squared) / radius - 1.0)
        if self._try_shift(0, count, self.shift) >= 0:
            self.shift = self._convexify(0, count)
            return False
        return True

    def _complete(self, count: int, k: int, step: Reals) -> None:
        """Move superbasic k inward, and the first `count` so as to make the curvature least."""
        workspace, j = self.superbasics.workspace, self.superbasics.variable[k]
        sign = -1.0 if workspace.x[j] >= workspace.upper[j] else 1.0
        for other in range(self.superbasics.count):
            step[other] = 0.0
        for other in range(count):
            step[other] = -sign * self.shifted[k, other]
        self.factor.solve_transposed(count, step)
        self.factor.solve(count, step)
        step[k] = sign

    def _normalize(self, step: Reals) -> float:
        count = self.superbasics.count
        squared = self._form(self.metric, step, 0, count)
        if not squared > 0.0:
            return 0.0
        for k in range(count):
            step[k] /= math.sqrt(squared)
        return self._form(self.hessian, step, 0, count)

    def _form(self, matrix: Reals, vector: Reals, first: int, last: int) -> float:
        """v'Av on a block, from its lower triangle."""
        total = 0.0
        for k in range(first, last):
            inner = 0.5 * matrix[k, k] * vector[k]
            for other in range(first, k):
                inner += matrix[k, other] * vector[other]
            total += 2.0 * inner * vector[k]
        return total
