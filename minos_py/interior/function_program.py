"""Make a Program of a scaled model."""

from collections.abc import Callable

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.functions.positions import entry_columns, numbering
from minos_py.interior.bound_terms import BoundTerms
from minos_py.interior.constants import INTERIOR
from minos_py.interior.program import Program
from minos_py.interior.triplets import Triplets
from minos_py.model.arrays import Ints, Mask, Reals, as_codes, as_ints
from minos_py.model.matrix import SparseMatrix
from minos_py.model.problem import Problem
from minos_py.nlp.scaled_model import ScaledModel


def bounded_rows(problem: Problem) -> Ints:
    return as_ints(np.flatnonzero(np.isfinite(problem.row_lower) | np.isfinite(problem.row_upper)))


def entries_in_rows(matrix: SparseMatrix, rows: Ints) -> tuple[Triplets, Ints]:
    """The entries in these rows, renumbered, and their positions in the matrix."""
    entries = Triplets(matrix.row, matrix.entry_columns(), matrix.value)
    return entries.renumbered(numbering(rows, matrix.row_count))


def limits(problem: Problem, rows: Ints) -> tuple[Reals, Reals]:
    return (
        np.concatenate([problem.column_lower, problem.row_lower[rows]]),
        np.concatenate([problem.column_upper, problem.row_upper[rows]]),
    )


def hessian_entries(evaluator: Evaluator) -> Triplets:
    start, row = np.asarray(evaluator.hessian_start), np.asarray(evaluator.hessian_row)
    return Triplets(row, entry_columns(start), np.zeros(len(row)))


def quadratic_program(
    model: ScaledModel, problem: Problem, rows: Ints, poll: Callable[[], None]
) -> Program | None:
    """The problem with its coefficients read off once, if it is a quadratic program."""
    evaluator, sign = model.evaluator, model.sign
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
    constant = sign * (problem.constant + evaluator.objective)
    program = Program(cost, hessian, jacobian, *limits(problem, rows), poll, constant)
    program.kept = problem._kept
    return program


class FunctionProgram(Program):
    """The model's functions, without its free rows.

    The model sees only points within the bounds. Where those are widened, it is extrapolated.
    """

    is_quadratic = False

    def __init__(
        self, model: ScaledModel, problem: Problem, rows: Ints, poll: Callable[[], None]
    ) -> None:
        self.model, self.problem, self.rows = model, problem, rows
        self.evaluator = model.evaluator
        model.set_scales(1.0, np.ones(model.row_count), np.ones(model.column_count))
        jacobian, self.positions = entries_in_rows(model.matrix(), rows)
        cost, hessian = model.sign * problem.cost, hessian_entries(self.evaluator)
        super().__init__(cost, hessian, jacobian, *limits(problem, rows), poll)
        self.kept = problem._kept
        self.columns, self.all_activities = np.asarray(model.x), np.asarray(model.activities)
        self.is_linear_row = np.asarray(model.is_nonlinear_row)[rows] == 0
        self.inequalities = as_codes(~self.is_linear_row & (self.lower < self.upper)[self.n :])
        self.evaluated: bytes | None = None  # the columns that the values belong to
        self.is_differentiated = False
        self.activities: Reals = np.zeros(self.m)
        self.has_units = False  # for the columns

    def rescale(self, column_scale: Reals, row_scale: Reals, objective_scale: float) -> None:
        if objective_scale == 1.0 and np.all(row_scale == 1.0) and np.all(column_scale == 1.0):
            return
        super().rescale(column_scale, row_scale, objective_scale)
        self.evaluated, scales = None, np.ones(self.model.row_count)
        scales[self.rows] = 1.0 / self.unit[self.n :]
        self.model.set_scales(1.0 / self.objective_unit, scales, self.unit[: self.n].copy())
        self.has_units = bool(np.any(self.unit[: self.n] != 1.0))

    def evaluate(self, v: Reals) -> bool:
        x = v[: self.n]
        if (columns := x.tobytes()) != self.evaluated:
            self.evaluated, self.is_differentiated = None, False
            if not self.model.evaluate(x):
                return False
            self.objective, self.activities = self.model.objective, self.all_activities[self.rows]
            inside = self.columns / self.unit[: self.n] if self.has_units else self.columns
            if columns != inside.tobytes():
                outside = x - inside
                self.objective += float(self.gradient[: self.n] @ outside)
                self.jacobian.add_product(outside, self.activities)
            self.evaluated = columns
        self.residual = self.activities - v[self.n :]
        return True

    def evaluate_inside(self, v: Reals, slack: Reals, bounds: BoundTerms) -> bool:
        if not self.evaluate(v):
            return False
        bounds.absorb(v, slack, self.residual, self.inequalities)
        return True

    def on_linear_rows(self, v: Reals, is_held: Mask, tolerance: float) -> Reals | None:
        """Quadratics apart, functions may be undefined off the linear rows."""
        n, is_linear = self.n, self.is_linear_row
        if self.evaluator.is_quadratic or not is_linear.any():
            return v
        for _ in range(INTERIOR.row_corrections):
            residual = self.row_change(v) * is_linear
            sizes = np.maximum(1.0 / self.unit[n:], self.row_sizes(v))
            if np.all(np.abs(residual) <= tolerance * sizes):
                return v
            diagonal = np.where(is_held, np.inf, np.maximum(1.0, np.abs(v)) ** -2)
            diagonal[n:][~(is_linear & is_held[n:])] = 0.0
            self.system.factorize(diagonal, INTERIOR.dual_regularization, False)
            step, _ = self.system.solve(np.zeros(len(v)), residual, INTERIOR.exact_tolerance)
            step[n:] *= is_linear
            moved = v + step
            v = self.clipped(moved)
            is_clipped = v != moved
            is_held = (is_held & is_clipped.any()) | is_clipped | (self.lower == self.upper)
        return None

    def widen(self, v: Reals, tolerance: float) -> None:
        """Give a barrier some interior where there may be none: at nonlinear inequalities, such as
        complementarity conditions, and where the linear rows have forced v onto a bound."""
        n, evaluator = self.n, self.evaluator
        widened = np.minimum(v - self.lower, self.upper - v) < INTERIOR.forced * tolerance
        widened[n:] |= ~self.is_linear_row
        if not evaluator.is_quadratic:  # they may be undefined on the bound itself
            widened[np.asarray(evaluator.objective_columns)] = False
            widened[:n] &= np.diff(evaluator.jacobian_start) == 0
        widened &= self.upper - self.lower > INTERIOR.least_range * tolerance
        self.relaxation = widened * (tolerance / np.maximum(1.0, self.unit))

    def differentiate(self) -> bool:
        if not self.is_differentiated and self.model.differentiate():
            self.is_differentiated = True
            self.gradient[: self.n] = self.model.gradient
            self.jacobian.gather(self.model.jacobian, self.positions)
        return self.is_differentiated

    def set_hessian(self, y: Reals, objective_weight: float = 1.0) -> bool:
        multipliers = np.zeros(self.model.row_count)
        multipliers[self.rows] = y
        if not self.model.update_hessian(objective_weight, multipliers):
            return False
        self.hessian.value[:] = self.evaluator.hessian
        if self.has_units:
            self.hessian.scale(self.unit, self.unit)
        return True
