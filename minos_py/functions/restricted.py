"""The same functions, for a problem that has lost some of its columns and linear rows."""

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.functions.positions import entry_columns, numbering
from minos_py.model.arrays import Ints, Reals, as_ints
from minos_py.model.nonlinear_part import NonlinearPart


class RestrictedEvaluator(Evaluator):
    """The lost columns keep their values in `x`. None of them may be in the Jacobian, and the
    whole Hessian must have been prepared."""

    def __init__(self, whole: Evaluator, columns: Ints, rows: Ints, x: Reals) -> None:
        self.whole, self.columns, self.rows, self.x = whole, columns, rows, x
        column_number = numbering(columns, whole.column_count)
        start = np.append(np.asarray(whole.jacobian_start)[columns], len(whole.jacobian_row))
        row = numbering(rows, whole.row_count)[np.asarray(whole.jacobian_row)]
        used = column_number[np.asarray(whole.objective_columns)]
        super().__init__(len(rows), as_ints(start), row, used[used >= 0])
        self.jacobian, self.is_quadratic = whole.jacobian, whole.is_quadratic
        self.term_count = whole.term_count
        self.has_hessian = True

        row = column_number[np.asarray(whole.hessian_row)]
        column = column_number[entry_columns(np.asarray(whole.hessian_start))]
        self.kept = np.flatnonzero((row >= 0) & (column >= 0))
        self.hessian_start = as_ints(
            np.searchsorted(column[self.kept], np.arange(len(columns) + 1))
        )
        self.hessian_row, self.hessian = row[self.kept], np.zeros(len(self.kept))

    def evaluate(self, x: Reals) -> bool:
        whole = self.whole
        self.x[self.columns] = x
        is_defined = whole.evaluate(self.x)
        self.objective = whole.objective
        np.asarray(self.values)[:] = np.asarray(whole.values)[self.rows]
        self.objective_evaluations = whole.objective_evaluations
        self.constraint_evaluations = whole.constraint_evaluations
        return is_defined

    def differentiate(self) -> bool:
        is_defined = self.whole.differentiate()
        np.asarray(self.gradient)[:] = np.asarray(self.whole.gradient)[self.columns]
        return is_defined

    def prepare_hessian(self, entry_limit: int) -> bool:
        return True

    def evaluate_hessian(self, objective_weight: float, row_weights: Reals) -> bool:
        weights = _spread(row_weights, self.rows, self.whole.row_count)
        is_defined = self.whole.evaluate_hessian(objective_weight, weights)
        np.asarray(self.hessian)[:] = np.asarray(self.whole.hessian)[self.kept]
        return is_defined

    def hessian_times(
        self, objective_weight: float, row_weights: Reals, vector: Reals, product: Reals
    ) -> bool:
        whole, result = self.whole, np.zeros(len(self.x))
        weights = _spread(row_weights, self.rows, whole.row_count)
        is_defined = whole.hessian_times(
            objective_weight, weights, _spread(vector, self.columns, len(self.x)), result
        )
        np.asarray(product)[: len(self.columns)] = result[self.columns]
        return is_defined


class RestrictedPart(NonlinearPart):
    """Tells the smaller problem where its nonlinear terms are."""

    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator = evaluator

    def columns(self) -> Ints:
        in_rows = np.flatnonzero(np.diff(self.evaluator.jacobian_start))
        return as_ints(np.union1d(in_rows, self.evaluator.objective_columns))

    def rows(self) -> Ints:
        return as_ints(np.unique(self.evaluator.jacobian_row))


def _spread(values: Reals, places: Ints, count: int) -> Reals:
    spread = np.zeros(count)
    spread[places] = values[: len(places)]
    return spread
