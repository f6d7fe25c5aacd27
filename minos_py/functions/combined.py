"""The sum of several evaluators, such as a QPS objective and a module's rows."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.functions.positions import entry_columns, merge_positions
from minos_py.model.arrays import Mask, Reals, as_ints, as_reals


class CombinedEvaluator(Evaluator):
    def __init__(self, parts: Sequence[Evaluator]) -> None:
        self.parts = parts
        pattern = merge_positions(
            np.concatenate([part.jacobian_row for part in parts]),
            np.concatenate([entry_columns(part.jacobian_start) for part in parts]),
            parts[0].row_count,
            parts[0].column_count,
        )
        used = np.flatnonzero(np.bincount(np.concatenate([p.objective_columns for p in parts])))
        super().__init__(parts[0].row_count, pattern.start, pattern.row, as_ints(used))
        self.jacobian_place = pattern.place
        self.hessian_place = as_ints([])
        self.has_pattern = False
        self.has_hessian = all(part.has_hessian for part in parts)
        self.term_count = sum(part.term_count for part in parts)
        self.is_quadratic = all(part.is_quadratic for part in parts)
        self.has_kinks = any(part.has_kinks for part in parts)
        self.wants_hessian = any(part.wants_hessian for part in parts)
        self._tally()

    def _tally(self) -> None:
        self.is_differenced = any(part.is_differenced for part in self.parts)
        self.objective_evaluations = max(part.objective_evaluations for part in self.parts)
        self.constraint_evaluations = max(part.constraint_evaluations for part in self.parts)
        self.gradient_evaluations = max(part.gradient_evaluations for part in self.parts)
        self.hessian_evaluations = max(part.hessian_evaluations for part in self.parts)

    def _all(self, step: Callable[[Evaluator], bool]) -> bool:
        try:
            for part in self.parts:
                if not step(part):
                    self.undefined_row = part.undefined_row
                    return False
            return True
        finally:
            self._tally()

    def evaluate(self, x: Reals) -> bool:
        if not self._all(lambda part: part.evaluate(x)):
            return False
        self.objective = sum(part.objective for part in self.parts)
        np.asarray(self.values)[:] = sum(np.asarray(part.values) for part in self.parts)
        return True

    def differentiate(self) -> bool:
        if not self._all(lambda part: part.differentiate()):
            return False
        np.asarray(self.gradient)[:] = sum(np.asarray(part.gradient) for part in self.parts)
        entries = np.concatenate([part.jacobian for part in self.parts])
        np.asarray(self.jacobian)[:] = np.bincount(self.jacobian_place, entries)
        return True

    def prepare_hessian(self, entry_limit: int) -> bool:
        if not self.has_pattern:
            if not all(part.prepare_hessian(entry_limit) for part in self.parts):
                return False
            self.hessian_start, self.hessian_row, self.hessian_place = merge_positions(
                np.concatenate([part.hessian_row for part in self.parts]),
                np.concatenate([entry_columns(part.hessian_start) for part in self.parts]),
                self.column_count,
                self.column_count,
            )
            self.hessian = np.zeros(len(self.hessian_row))
            self.has_pattern = True
        return len(self.hessian_row) <= entry_limit

    def evaluate_hessian(self, objective_weight: float, row_weights: Reals) -> bool:
        if not self._all(lambda part: part.evaluate_hessian(objective_weight, row_weights)):
            return False
        entries = np.concatenate([part.hessian for part in self.parts])
        np.asarray(self.hessian)[:] = np.bincount(self.hessian_place, entries)
        return True

    def hessian_times(
        self, objective_weight: float, row_weights: Reals, vector: Reals, product: Reals
    ) -> bool:
        total, term = np.zeros(self.column_count), np.zeros(self.column_count)
        for part in self.parts:
            if not part.hessian_times(objective_weight, row_weights, vector, term):
                return False
            total += term
        np.asarray(product)[: self.column_count] = total
        return True

    def tapes(self) -> list[Any] | None:
        found = [part.tapes() for part in self.parts]
        return None if None in found else [tape for tapes in found for tape in tapes or ()]

    def refine_differences(self) -> bool:
        refined = [part.refine_differences() for part in self.parts]
        return any(refined)

    def estimate_hessian(self) -> bool:
        for part in self.parts:
            part.wants_hessian = self.wants_hessian
        self.has_hessian = all(part.estimate_hessian() for part in self.parts)
        return self.has_hessian

    def has_rough_hessian(self) -> bool:
        return any(part.has_rough_hessian() for part in self.parts)

    def replace_wrong_hessian(self) -> bool:
        replaced = [part.replace_wrong_hessian() for part in self.parts]
        self.has_pattern &= not any(replaced)
        self._tally()
        return any(replaced)

    def curvatures(self, objective_weight: float, row_weights: Reals) -> Reals:
        return as_reals(sum(part.curvatures(objective_weight, row_weights) for part in self.parts))

    def slope_errors(self, objective_weight: float, row_weights: Reals) -> Reals:
        errors = (part.slope_errors(objective_weight, row_weights) for part in self.parts)
        return as_reals(sum(errors))

    def kinked_columns(self, sizes: Reals, nearness: float) -> Mask:
        return reduce(np.logical_or, (part.kinked_columns(sizes, nearness) for part in self.parts))

    def doubtful_columns(self) -> Mask:
        doubtful = reduce(np.logical_or, (part.doubtful_columns() for part in self.parts))
        self._tally()
        return doubtful

    def smooth(self, sizes: Reals, share: float) -> None:
        self.has_pattern = self.has_pattern and share == 0.0
        for part in self.parts:
            part.smooth(sizes, share)

    def finish(self, inform: int) -> None:
        for part in self.parts:
            part.finish(inform)
