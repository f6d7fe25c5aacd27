"""Make a Program of a problem and its evaluator."""

from collections.abc import Callable

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.functions.positions import entry_columns
from minos_py.model.arrays import Ints, Mask, Reals, as_codes, as_ints
from minos_py.model.matrix import SparseMatrix
from minos_py.model.problem import Problem
from minos_py.nonlinear.sparse.bound_terms import BoundTerms
from minos_py.nonlinear.sparse.entries import Entries
from minos_py.nonlinear.sparse.program import Program

CORRECTIONS = 6


def bounded_rows(problem: Problem) -> Ints:
    return as_ints(np.flatnonzero(np.isfinite(problem.row_lower) | np.isfinite(problem.row_upper)))


def entries_in_rows(matrix: SparseMatrix, rows: Ints) -> tuple[Entries, Ints]:
    """The entries in these rows, renumbered, and their positions in the matrix."""
    number = np.full(matrix.row_count, -1, np.int32)
    number[rows] = np.arange(len(rows))
    row = number[matrix.row]
    kept = np.flatnonzero(row >= 0)
    return Entries(row[kept], matrix.entry_columns()[kept], matrix.value[kept]), as_ints(kept)


def limits(problem: Problem, rows: Ints) -> tuple[Reals, Reals]:
    return (
        np.concatenate([problem.column_lower, problem.row_lower[rows]]),
        np.concatenate([problem.column_upper, problem.row_upper[rows]]),
    )


def hessian_entries(evaluator: Evaluator) -> Entries:
    start, row = np.asarray(evaluator.hessian_start), np.asarray(evaluator.hessian_row)
    return Entries(row, entry_columns(start), np.zeros(len(row)))


def quadratic_program(
    problem: Problem, evaluator: Evaluator, rows: Ints, poll: Callable[[], None]
) -> Program | None:
    """The problem with its coefficients read off once, if it is a quadratic program."""
    sign = -1.0 if problem.maximize else 1.0
    if not (
        evaluator.is_quadratic
        and len(evaluator.jacobian_row) == 0
        and evaluator.evaluate(np.zeros(problem.column_count))
        and evaluator.differentiate()
        and evaluator.evaluate_hessian(sign, np.zeros(problem.row_count))
        and not np.any(evaluator.values)
    ):
        return None
    hessian = hessian_entries(evaluator)
    hessian.value[:] = evaluator.hessian
    cost = sign * (problem.cost + np.asarray(evaluator.gradient))
    jacobian, _ = entries_in_rows(problem._matrix, rows)
    program = Program(cost, hessian, jacobian, *limits(problem, rows), poll)
    program.constant = sign * (problem.constant + evaluator.objective)
    return program


class FunctionProgram(Program):
    """The evaluator's terms, added to the linear ones. It sees only points within the bounds."""

    is_quadratic = False

    def __init__(
        self, problem: Problem, evaluator: Evaluator, rows: Ints, poll: Callable[[], None]
    ) -> None:
        self.problem, self.evaluator, self.rows = problem, evaluator, rows
        self.sign = -1.0 if problem.maximize else 1.0
        start, row = np.asarray(evaluator.jacobian_start), np.asarray(evaluator.jacobian_row)
        pattern = SparseMatrix(problem.row_count, start, row, np.zeros(len(row)))
        matrix, self.places = problem._matrix.merged(pattern)
        self.matrix_values = matrix.value
        jacobian, self.kept = entries_in_rows(matrix, rows)
        self.linear, _ = entries_in_rows(problem._matrix, rows)
        cost, hessian = self.sign * problem.cost, hessian_entries(evaluator)
        super().__init__(cost, hessian, jacobian, *limits(problem, rows), poll)
        self.constant = self.sign * problem.constant
        self.is_linear_row = (np.bincount(row, minlength=problem.row_count) == 0)[rows]
        self.inequalities = as_codes(~self.is_linear_row & (self.lower < self.upper)[self.n :])
        self.evaluated: bytes | None = None  # the columns that the values belong to
        self.is_differentiated = False
        self.activities: Reals = np.zeros(self.m)
        self.jacobian_scale: Reals | float = 1.0
        self.hessian_scale: Reals | float = 1.0

    def rescale(self, column_scale: Reals, row_scale: Reals, objective_scale: float) -> None:
        if objective_scale == 1.0 and np.all(row_scale == 1.0) and np.all(column_scale == 1.0):
            return
        super().rescale(column_scale, row_scale, objective_scale)
        self.evaluated = None
        self.linear.value[:] *= self.linear.scaled(row_scale, column_scale)
        self.jacobian_scale = self.jacobian_scale * self.jacobian.scaled(row_scale, column_scale)
        self.hessian_scale = self.hessian_scale * self.hessian.scaled(column_scale, column_scale)

    def evaluate(self, v: Reals) -> bool:
        n, problem, evaluator = self.n, self.problem, self.evaluator
        if (columns := v[:n].tobytes()) != self.evaluated:
            self.evaluated, self.is_differentiated = None, False
            x = np.maximum(v[:n] * self.unit[:n], problem.column_lower)
            self.columns = np.minimum(x, problem.column_upper, out=x)  # unscaled
            if not evaluator.evaluate(self.columns):
                return False
            self.objective = self.constant + float(self.cost @ v[:n])
            self.objective += self.sign * evaluator.objective / self.objective_unit
            self.activities = np.asarray(evaluator.values)[self.rows] / self.unit[n:]
            self.linear.add_product(v, self.activities)
            self.evaluated = columns
        self.residual = self.activities - v[n:]
        return True

    def evaluate_inside(self, v: Reals, gap: Reals, bounds: BoundTerms) -> bool:
        if not self.evaluate(v):
            return False
        bounds.absorb(v, gap, self.residual, self.inequalities)
        return True

    def on_linear_rows(self, v: Reals, is_held: Mask, tolerance: float) -> Reals | None:
        """Quadratics apart, functions may be undefined off the linear rows."""
        n, is_linear = self.n, self.is_linear_row
        if self.evaluator.is_quadratic or not is_linear.any():
            return v
        for _ in range(CORRECTIONS):
            residual = self.row_change(v) * is_linear
            sizes = np.maximum(1.0 / self.unit[n:], self.row_sizes(v))
            if np.all(np.abs(residual) <= tolerance * sizes):
                return v
            diagonal = np.where(is_held, np.inf, np.maximum(1.0, np.abs(v)) ** -2)
            diagonal[n:][~(is_linear & is_held[n:])] = 0.0
            self.system.factorize(diagonal, 1e-12, False)
            step, _ = self.system.solve(np.zeros(len(v)), residual, 1e-12)
            step[n:] *= is_linear
            moved = v + step
            v = self.clipped(moved)
            is_held = (
                (is_held & bool(np.any(v != moved))) | (v != moved) | (self.lower == self.upper)
            )
        return None

    def widen(self, v: Reals, tolerance: float) -> None:
        """Give a barrier some interior where there may be none: at nonlinear inequalities, such as
        complementarity conditions, and where the linear rows have forced v onto a bound."""
        n, evaluator = self.n, self.evaluator
        widened = np.minimum(v - self.lower, self.upper - v) < 100.0 * tolerance
        widened[n:] |= ~self.is_linear_row
        if not evaluator.is_quadratic:  # they may be undefined on the bound itself
            widened[np.asarray(evaluator.objective_columns)] = False
            widened[:n] &= np.diff(evaluator.jacobian_start) == 0
        widened &= self.upper - self.lower > 1e3 * tolerance
        self.margin = widened * (tolerance / np.maximum(1.0, self.unit))

    def differentiate(self) -> bool:
        if self.is_differentiated:
            return True
        if not self.evaluator.differentiate():
            return False
        self.is_differentiated = True
        gradient = np.asarray(self.evaluator.gradient) * self.unit[: self.n]
        self.gradient[: self.n] = self.cost + gradient * (self.sign / self.objective_unit)
        if len(self.places):
            values = self.matrix_values.copy()
            values[self.places] += np.asarray(self.evaluator.jacobian)
            np.multiply(values[self.kept], self.jacobian_scale, out=self.jacobian.value)
        return True

    def set_hessian(self, y: Reals, objective_weight: float = 1.0) -> bool:
        weights = np.zeros(self.problem.row_count)
        weights[self.rows] = -y / self.unit[self.n :]
        weight = objective_weight * self.sign / self.objective_unit
        if not self.evaluator.evaluate_hessian(weight, weights):
            return False
        np.multiply(self.evaluator.hessian, self.hessian_scale, out=self.hessian.value)
        return True
