"""Values and exact derivatives from a tape."""

import math
from typing import Any

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.functions.tape.gradients import Gradients
from minos_py.functions.tape.hessian import TapeHessian
from minos_py.functions.tape.kinks import Kinks
from minos_py.functions.tape.opcodes import ABS
from minos_py.functions.tape.patterns import MOST_ITEMS, Transpose, group
from minos_py.functions.tape.singularities import Singularities
from minos_py.functions.tape.sweeps import Sweeps
from minos_py.functions.tape.tape import Tape
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Mask, Reals


class TapeEvaluator(Evaluator):
    def __init__(self, tape: Tape, row_count: int, lower: Reals, upper: Reals) -> None:
        """The columns' bounds tell from which side to take a derivative that has only one."""
        self.tape, self.sweeps = tape, Sweeps(tape)
        self.singularities = Singularities(self.sweeps, lower, upper)
        self.rows: Ints = tape.rows
        self.objective_gradient = Gradients(self.sweeps)
        self.row_gradients = Gradients(self.sweeps)
        objective = allocate.ints(int(tape.objective >= 0), tape.objective)
        self.objective_gradient.plan(objective, MOST_ITEMS)
        if not self.row_gradients.plan(tape.row_nodes, MOST_ITEMS):
            raise MemoryError
        self._lay_out(row_count)
        self.has_hessian, self.has_kinks = True, self.singularities.kink_count > 0
        self.is_quadratic, self.term_count = self.sweeps.is_quadratic(), len(tape.operand)

        self.has_point = self.has_slopes = self.has_adjoints = self.has_entries = False
        self.values_defined = self.has_pattern = False
        self.objective_weight = 0.0
        self.root_weights: Reals = allocate.reals(len(tape.rows))
        self.entries: Reals = allocate.reals(0)  # a private copy of the last Hessian

    def _lay_out(self, row_count: int) -> None:
        """Find the Jacobian's pattern by columns, and the source of each of its entries."""
        sweeps, gradients = self.sweeps, self.row_gradients
        start = allocate.ints(len(self.rows) + 1)
        size = 0
        for i in range(len(self.rows)):
            size += gradients.start[sweeps.roots[i] + 1] - gradients.start[sweeps.roots[i]]
            if size >> 31:
                raise MemoryError
            start[i + 1] = size
        column = allocate.blank_ints(size)
        for i in range(len(self.rows)):
            for p in range(start[i], start[i + 1]):
                column[p] = gradients.column[gradients.start[sweeps.roots[i]] + p - start[i]]
        by_column = Transpose(start, column, sweeps.column_count)
        for p in range(size):
            i = by_column.owner[p]
            by_column.position[p] += gradients.start[sweeps.roots[i]] - start[i]
            by_column.owner[p] = self.rows[i]
        self.source: Ints = by_column.position
        used = self.objective_gradient.column[: self.objective_gradient.size]
        in_order = group(used, sweeps.column_count).position
        for p in range(len(used)):
            in_order[p] = used[in_order[p]]
        Evaluator.__init__(self, row_count, by_column.start, by_column.owner, in_order)

    def evaluate(self, x: Reals) -> bool:
        sweeps, same = self.sweeps, self.has_point
        if len(x) < self.column_count:
            raise ValueError("the point has too few columns")
        for j in range(self.column_count):
            if sweeps.value[j] != x[j]:
                sweeps.value[j], same = x[j], False
        if not same:
            sweeps.find_values()
            self.objective_evaluations += sweeps.objective >= 0
            self.constraint_evaluations += len(self.rows) > 0
            self.has_point, self.has_slopes = True, False
        defined = True
        if sweeps.objective >= 0:
            self.objective = sweeps.value[sweeps.objective]
            if not math.isfinite(self.objective):
                defined, self.undefined_row = False, -1
        for i in range(len(self.rows) - 1, -1, -1):
            value = self.values[self.rows[i]] = sweeps.value[sweeps.roots[i]]
            if not math.isfinite(value):
                defined, self.undefined_row = False, self.rows[i]
        self.values_defined = defined
        return defined

    def differentiate(self) -> bool:
        if not self.values_defined:
            return False
        objective, rows, defined = self.objective_gradient, self.row_gradients, True
        if not self.has_slopes:
            if self.singularities.find_slopes():
                self._kinks().take_limits(self._derivatives)
            objective.compute()
            rows.compute()
            self.gradient_evaluations += 1
            self.has_slopes, self.has_adjoints = True, False
            self.has_entries = self.has_entries and self.is_quadratic
        for p in range(objective.size):
            self.gradient[objective.column[p]] = objective.value[p]
            if not math.isfinite(objective.value[p]):
                defined, self.undefined_row = False, -1
        for p in range(len(self.source)):
            value = self.jacobian[p] = rows.value[self.source[p]]
            if not math.isfinite(value):
                defined, self.undefined_row = False, self.jacobian_row[p]
        return defined

    def rounding(self) -> Reals:
        """Bounds on the rounding errors of the nodes, at the point last differentiated."""
        return self.sweeps.term_sizes(np.zeros(self.column_count)) * 2.0**-52

    def kinked_columns(self, sizes: Reals, nearness: float) -> Mask:
        if not self.has_kinks:
            return np.zeros(self.column_count, bool)
        return self._kinks().tied_columns(sizes, nearness)

    def smooth(self, sizes: Reals, share: float) -> None:
        if not self.has_kinks:
            return
        self.has_pattern = self.has_pattern and self.sweeps.first_flat > ABS
        self.has_point = self.has_slopes = self.has_entries = False
        self._kinks().smooth(sizes, share)

    def is_smoothed(self) -> bool:
        return self.sweeps.is_smoothed

    def tapes(self) -> list[Any] | None:
        return None if self.is_smoothed() else [self]

    def node_values(self, nodes: Ints) -> Reals:
        """At the point last evaluated."""
        return np.asarray(self.sweeps.value)[nodes]

    def add_counts(self, other: Evaluator) -> None:
        """Those of another form of the same functions."""
        points = max(other.objective_evaluations, other.constraint_evaluations)
        self.objective_evaluations += points * (self.sweeps.objective >= 0)
        self.constraint_evaluations += points * (len(self.rows) > 0)
        self.gradient_evaluations += other.gradient_evaluations
        self.hessian_evaluations += other.hessian_evaluations

    def _derivatives(self) -> Reals:
        objective, rows = self.objective_gradient, self.row_gradients
        objective.compute()
        rows.compute()
        of_objective = np.zeros(0)
        if self.sweeps.objective >= 0:
            of_objective = np.asarray(objective.value)[objective.start[self.sweeps.objective] :]
        return np.concatenate([of_objective, np.asarray(rows.value)[np.asarray(self.source)]])

    def _kinks(self) -> Kinks:
        return Kinks(self.tape, self.sweeps, self.singularities)

    def prepare_hessian(self, entry_limit: int) -> bool:
        if not self.has_pattern:
            second = TapeHessian(self.sweeps)
            if not second.plan(entry_limit):
                return False
            self.second, self.has_pattern = second, True
            self.hessian_start, self.hessian_row = second.start, second.row
            self.hessian, self.entries = allocate.reals(second.size), allocate.reals(second.size)
        return len(self.hessian_row) <= entry_limit

    def evaluate_hessian(self, objective_weight: float, row_weights: Reals) -> bool:
        if not self.has_pattern:
            raise ValueError("prepare_hessian must come first")
        factor = 1.0
        if len(self.rows) == 0 and self.is_quadratic:  # one computation serves every weight
            factor, objective_weight = objective_weight, 1.0
        self._set_weights(objective_weight, row_weights)
        if not self.has_entries:
            self._find_adjoints()
            self.has_entries = self.second.compute(self.entries)
            self.hessian_evaluations += 1
        for p in range(len(self.entries)):
            self.hessian[p] = factor * self.entries[p]
        return self.has_entries

    def hessian_times(
        self, objective_weight: float, row_weights: Reals, vector: Reals, product: Reals
    ) -> bool:
        self._set_weights(objective_weight, row_weights)
        self._find_adjoints()
        return self.sweeps.hessian_times(vector, product)

    def _set_weights(self, objective_weight: float, row_weights: Reals) -> None:
        same = objective_weight == self.objective_weight
        self.objective_weight = objective_weight
        for i in range(len(self.rows)):
            if self.root_weights[i] != row_weights[self.rows[i]]:
                self.root_weights[i], same = row_weights[self.rows[i]], False
        if not same:
            self.has_adjoints = self.has_entries = False

    def _find_adjoints(self) -> None:
        if not self.has_adjoints:
            self.sweeps.find_adjoints(self.objective_weight, self.root_weights)
            self.has_adjoints = True
