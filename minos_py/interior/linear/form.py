"""Choose the form of the Newton equations, and predict what a step will cost.

Eliminating every column gives the normal equations, and eliminating none the augmented system.
In between, only the dense columns are kept, since each would fill a block of A A'.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from minos_py.interior.linear.conjugate_gradients import ConjugateGradients
from minos_py.interior.linear.constants import LINEAR
from minos_py.interior.linear.pattern import Pattern
from minos_py.linalg.elimination_tree import EliminationTree
from minos_py.linalg.ordering import minimum_degree, product_order
from minos_py.model.arrays import Ints, Mask, as_ints
from minos_py.model.matrix import SparseMatrix


class Form(NamedTuple):
    """Costs are in the units of the simplex method's counted work."""

    is_kept: Mask  # the columns that are not eliminated
    step_cost: float
    factor_cost: float  # the part of that which does not grow with the number of solves
    setup_cost: float
    pattern: Pattern | None  # if it was formed for the analysis

    def run_cost(self) -> float:
        return self.setup_cost + LINEAR.expected_steps * self.step_cost

    def correctors(self) -> int:
        """The dearer a factorization is beside the solves, the more pay (Gondzio 1996)."""
        ratio = self.factor_cost / (self.step_cost - self.factor_cost)
        more = int(LINEAR.correctors_per_ratio * ratio)
        return min(LINEAR.least_correctors + more, LINEAR.most_correctors)

    def iterative_solver(
        self, matrix: SparseMatrix, poll: Callable[[], None]
    ) -> ConjugateGradients | None:
        """One whose solves of a step cost less than a factorization, if that gives it a chance."""
        size = len(matrix.value) + matrix.row_count + matrix.column_count
        solves = 2 + LINEAR.least_correctors  # with the predictor and Mehrotra's corrector
        limit = int(self.factor_cost / (solves * LINEAR.iteration_cost * size))
        if limit < LINEAR.least_iterations:
            return None
        return ConjugateGradients(matrix, limit, LINEAR.iterative_tolerance, poll)

    def description(self) -> str:
        kept = int(np.count_nonzero(self.is_kept))
        if kept == len(self.is_kept):
            return "the augmented system"
        apart = f", with {kept} dense column{'s' * (kept > 1)} apart" if kept else ""
        return f"the normal equations{apart}"


def least_run_cost(matrix: SparseMatrix) -> float:
    """That of a run whose factor is free, which needs no analysis."""
    return LINEAR.expected_steps * _least_step_cost(matrix)


def _least_step_cost(matrix: SparseMatrix) -> float:
    variables = LINEAR.variable_cost * (matrix.row_count + matrix.column_count)
    return LINEAR.step_cost + LINEAR.nonzero_cost * len(matrix.value) + variables


def cheapest_form(matrix: SparseMatrix, poll: Callable[[], None]) -> Form:
    """An analysis costs as much as a few steps, so only those that may pay are made."""
    lengths = np.diff(matrix.start)
    is_long = lengths > LINEAR.long_column
    is_dense = is_long & (lengths > LINEAR.dense_ratio * lengths.mean())
    best = _analysed(matrix, is_dense, poll)
    longest = float(lengths.max())
    block_cost = LINEAR.factor_cost * longest**3 / 6.0 + LINEAR.entry_cost * longest**2 / 2.0
    if is_dense.any() and LINEAR.clear_saving * block_cost < best.step_cost:
        best = _better(_analysed(matrix, np.zeros(len(lengths), bool), poll), best)
    is_dear = best.step_cost > LINEAR.augmented_trial * _least_step_cost(matrix)
    if is_dear and np.any(is_long & ~is_dense):
        best = _better(best, _analysed(matrix, np.ones(len(lengths), bool), poll))
    return best


def _better(steadier: Form, other: Form) -> Form:
    return other if other.step_cost < LINEAR.clear_saving * steadier.step_cost else steadier


def _analysed(matrix: SparseMatrix, is_kept: Mask, poll: Callable[[], None]) -> Form:
    lengths = np.diff(matrix.start)[~is_kept].astype(float)
    products, pattern = 0.5 * float(lengths @ lengths), None
    if products <= LINEAR.formed_products * len(matrix.value):
        pattern = Pattern(matrix, is_kept)
        pattern.order = minimum_degree(pattern.size, pattern.rows, pattern.columns, poll)
        tree = EliminationTree(pattern.rows, pattern.columns, pattern.order)
    else:
        tree = _product_tree(matrix, is_kept, poll)
    factor = LINEAR.factor_cost * tree.work + LINEAR.product_cost * products
    solves = _least_step_cost(matrix) + LINEAR.entry_cost * (tree.entry_count + tree.size)
    setup = LINEAR.setup_steps * _least_step_cost(matrix)
    return Form(is_kept, factor + solves, factor, setup, pattern)


def _product_tree(matrix: SparseMatrix, is_kept: Mask, poll: Callable[[], None]) -> EliminationTree:
    """The matrix is not formed, since dense columns could make it fill the memory."""
    m, n = matrix.row_count, matrix.column_count
    row, column = matrix.row, matrix.entry_columns()
    # An eliminated column joins all its rows. An entry of a kept one joins its row to that column.
    entries = np.flatnonzero(is_kept[column])
    partner = as_ints(m - 1 + np.cumsum(is_kept)[column[entries]])
    column[entries] = n + np.arange(len(entries))
    node: Ints = np.concatenate([row, partner])
    clique: Ints = np.concatenate([column, column[entries]])
    size = m + int(np.count_nonzero(is_kept))
    order = product_order(size, n + len(entries), node, clique, poll)
    # Joining each clique's first node to its others gives the same factor as the clique would.
    position, first = as_ints(np.argsort(order)), np.full(n + len(entries), size, np.int32)
    np.minimum.at(first, clique, position[node])
    return EliminationTree(order[first[clique]], node, order)
