"""Second derivatives from differences of given gradients, for the interior-point method.

Columns that share no row are differenced together, after Curtis, Powell and Reid (1974).
"""

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.functions.hessian_pattern import find_pattern
from minos_py.functions.positions import entry_columns, merge_positions
from minos_py.model.arrays import Ints, Mask, Reals, as_ints, as_reals
from minos_py.model.monitor import Monitor
from minos_py.model.status import Stop
from minos_py.nlp.scaled_model import ScaledModel

STEP = 1e-7  # relative; near the root of the rounding error
PROBE_STEP = 1e-3  # long enough that no entry is lost in rounding
MOST_GROUPS = 100  # gradients for one Hessian, beyond which quasi-Newton steps are cheaper
LEAST_SIZE = 1e-3  # of a variable near a bound, where functions often curve sharply


class EstimatedHessian(Evaluator):
    """Stands in front of a model's evaluator. It has a Hessian once `find_pattern` succeeds."""

    def __init__(self, model: ScaledModel, monitor: Monitor) -> None:
        inner = self.inner = model.evaluator
        start, row = np.asarray(inner.jacobian_start), np.asarray(inner.jacobian_row)
        super().__init__(inner.row_count, start, row, np.asarray(inner.objective_columns))
        self.monitor = monitor
        self.lower, self.upper = model.problem.column_lower, model.problem.column_upper
        is_movable = (np.asarray(model.is_nonlinear_column) > 0) & (self.lower < self.upper)
        self.columns = as_ints(np.flatnonzero(is_movable))
        self.jacobian_column = entry_columns(start)
        self.x = np.zeros(self.column_count)
        self.is_differentiated = False

    def find_pattern(self, near: Reals) -> bool:
        """Look at a point with no special values, where no entry vanishes by chance."""
        random, columns = np.random.default_rng(1), self.columns
        x = near.copy()
        x[columns] += self._steps(near, PROBE_STEP) * random.uniform(0.5, 1.0, len(columns))
        steps = self._steps(x, PROBE_STEP) * random.uniform(0.5, 1.0, len(columns))
        weights = random.uniform(0.5, 1.0, self.row_count)
        if len(columns) == 0 or (base := self._gradient_at(x, 1.0, weights)) is None:
            return False

        def probe(moving: Ints) -> Mask | None:
            moved = x.copy()
            moved[columns[moving]] += steps[moving]
            gradient = self._gradient_at(moved, 1.0, weights)
            return None if gradient is None else gradient != base

        pattern = find_pattern(len(columns), probe)
        if pattern is None or pattern.group.max() >= MOST_GROUPS:
            return False
        self.pattern, n = pattern, self.column_count
        row, column = columns[pattern.row], columns[pattern.column]
        merged = merge_positions(np.maximum(row, column), np.minimum(row, column), n, n)
        self.hessian_start, self.hessian_row, self.place = merged
        self.hessian = np.zeros(len(merged.row))
        self.has_hessian = True
        self.monitor.note("Second derivatives are sparse, and come from differences of the first.")
        return True

    def evaluate(self, x: Reals) -> bool:
        if self.is_differentiated and np.array_equal(x, self.x):
            return True
        self.x[:], self.is_differentiated = x, False
        is_defined = self.inner.evaluate(self.x)
        self.objective = self.inner.objective
        np.asarray(self.values)[:] = self.inner.values
        return self._tally(is_defined)

    def differentiate(self) -> bool:
        if not self.is_differentiated:
            self.is_differentiated = self.inner.evaluate(self.x) and self.inner.differentiate()
            np.asarray(self.gradient)[:] = self.inner.gradient
            np.asarray(self.jacobian)[:] = self.inner.jacobian
        return self._tally(self.is_differentiated)

    def prepare_hessian(self, entry_limit: int) -> bool:
        return self.has_hessian and len(self.hessian_row) <= entry_limit

    def evaluate_hessian(self, objective_weight: float, row_weights: Reals) -> bool:
        pattern, weights = self.pattern, np.asarray(row_weights)
        base, steps = self._weighted(self, objective_weight, weights), self._steps(self.x, STEP)
        self.hessian_evaluations += 1
        changes = np.zeros((pattern.group.max() + 1, len(self.columns)))
        for group, change in enumerate(changes):
            moved = self.x.copy()
            moved[self.columns] += steps * (pattern.group == group)
            if (gradient := self._gradient_at(moved, objective_weight, weights)) is None:
                return False
            change[:] = gradient - base
        # Of an entry's two estimates, that from the longer step has the smaller rounding error.
        step = steps[pattern.column]
        change = changes[pattern.group[pattern.column], pattern.row]
        estimate = np.bincount(self.place, change * step) / np.bincount(self.place, step * step)
        np.asarray(self.hessian)[:] = estimate
        return bool(np.isfinite(estimate).all())

    def _steps(self, x: Reals, relative: float) -> Reals:
        """Towards the further bound, and short near the nearer one."""
        x, lower, upper = x[self.columns], self.lower[self.columns], self.upper[self.columns]
        room = np.minimum(x - lower, upper - x)
        size = np.maximum(np.abs(x), np.clip(room / LEAST_SIZE, LEAST_SIZE, 1.0))
        length = np.minimum(relative * size, 0.25 * (upper - lower))
        return as_reals(np.where(upper - x >= x - lower, length, -length))

    def _gradient_at(self, x: Reals, objective_weight: float, weights: Reals) -> Reals | None:
        if (exit := self.monitor.poll()) is not None:
            raise Stop(exit)
        if not self._tally(self.inner.evaluate(x) and self.inner.differentiate()):
            return None
        return self._weighted(self.inner, objective_weight, weights)

    def _weighted(self, source: Evaluator, objective_weight: float, weights: Reals) -> Reals:
        terms = np.asarray(source.jacobian) * weights[np.asarray(self.jacobian_row)]
        total = np.bincount(self.jacobian_column, terms, self.column_count)
        return as_reals((total + objective_weight * np.asarray(source.gradient))[self.columns])

    def _tally(self, is_defined: bool) -> bool:
        self.objective_evaluations = self.inner.objective_evaluations
        self.constraint_evaluations = self.inner.constraint_evaluations
        self.undefined_row = self.inner.undefined_row
        return is_defined
