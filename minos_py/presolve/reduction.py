"""Presolve as a whole: the order of the passes, the reduced problem, and the way back."""

import math
from functools import partial

import numpy as np

from minos_py.model.arrays import INFINITE_BOUND, Codes, Reals
from minos_py.model.basis import Basis, Start
from minos_py.model.monitor import Monitor
from minos_py.model.problem import Problem
from minos_py.model.state import AT_LOWER, AT_UPPER, BETWEEN, SUPERBASIC
from minos_py.presolve.parallel import remove_parallel_lines
from minos_py.presolve.point import Point
from minos_py.presolve.postsolve import undo_all
from minos_py.presolve.propagation import propagate_dual, propagate_primal
from minos_py.presolve.substitution import substitute_free_columns
from minos_py.presolve.working import WorkingProblem, remaining_matrix
from minos_py.presolve.worklist import examine_changes, make_slacks

MOST_ROUNDS = 12
LEAST_PROGRESS = 0.1  # the share of its rows and columns that a round must remove to earn another
LARGEST_BOX = 1e8  # the simplex method would set a further bound aside
BOX_MARGIN = 0.01  # beyond the implied bound, so that no feasible point reaches the new one

# Substitutions go from the sparsest to the densest. Dependent equations are left in, since each
# costs the simplex method only a fixed slack in its basis.
PASSES = (
    partial(substitute_free_columns, longest=2, fill_limit=0),
    remove_parallel_lines,
    propagate_primal,
    propagate_dual,
    partial(substitute_free_columns, longest=30, fill_limit=10),
)


def reduce_linear(work: WorkingProblem, monitor: Monitor) -> None:
    examine_changes(work)
    for _ in range(MOST_ROUNDS):
        size = work.rows.remaining + work.columns.remaining
        for reduce in PASSES:
            if work.has_no_optimum or monitor.poll():
                return
            reduce(work)
            examine_changes(work)
        if work.rows.remaining + work.columns.remaining >= (1 - LEAST_PROGRESS) * size:
            break
    make_slacks(work)
    examine_changes(work)


def _boxed(upper: Reals, implied: Reals) -> Reals:
    """Put a bound that no feasible point reaches in place of a missing one.

    The dual simplex method can flip a column that has both bounds, and needs no phase 1 for it.
    """
    is_boxed = (upper == np.inf) & (np.abs(implied) < LARGEST_BOX)
    boxed = upper.copy()
    boxed[is_boxed] = implied[is_boxed] + BOX_MARGIN * (1 + np.abs(implied[is_boxed]))
    return boxed


class Reduction:
    """`problem` is the reduced problem. At matching points it has the original's objective."""

    def __init__(self, original: Problem, work: WorkingProblem) -> None:
        self.original = original
        self.trail, self.has_no_optimum = work.trail, work.has_no_optimum
        columns, rows = np.flatnonzero(work.columns.alive), np.flatnonzero(work.rows.alive)
        # The original number of each variable of the reduced problem.
        self.variables = np.concatenate((columns, original.column_count + rows))
        self.sign = -1.0 if original.maximize else 1.0
        # The true bounds of the columns that remain.
        self.lower, self.upper = np.asarray(work.lower)[columns], np.asarray(work.upper)[columns]
        lower, upper = self.lower, self.upper
        if not work.has_no_optimum:
            lower = -_boxed(-lower, -np.asarray(work.implied_lower)[columns])
            upper = _boxed(upper, np.asarray(work.implied_upper)[columns])
        start = original._start
        duals = None if start is None or start.duals is None else start.duals[rows]
        self.problem = Problem(
            name=original.name,
            maximize=original.maximize,
            cost=self.sign * np.asarray(work.cost)[columns],
            constant=self.sign * work.constant,
            column_lower=lower,
            column_upper=upper,
            row_lower=np.asarray(work.row_lower)[rows],
            row_upper=np.asarray(work.row_upper)[rows],
            column_names=[original.column_names[column] for column in columns.tolist()],
            row_names=[original.row_names[row] for row in rows.tolist()],
            _matrix=remaining_matrix(work),
            _start=start and Start(start.values[columns], start.states[columns], duals),
        )

    def is_usable(self) -> bool:
        """Whether something was gained, and no number overflowed on the way."""
        reduced = self.problem
        lower, upper = reduced._bounds()
        numbers = reduced.cost, reduced._matrix.value, np.maximum(lower, 0), np.minimum(upper, 0)
        is_moderate = all(np.abs(part).max(initial=0.0) < INFINITE_BOUND for part in numbers)
        is_changed = self.trail.count > 0 or bool((reduced.column_upper < self.upper).any())
        return is_changed and is_moderate and math.isfinite(reduced.constant)

    def describe(self) -> str:
        reduced, original = self.problem, self.original
        return (
            f"Presolve leaves {reduced.row_count} of {original.row_count} rows,"
            f" {reduced.column_count} of {original.column_count} columns and"
            f" {len(reduced._matrix.value)} of {len(original._matrix.value)} nonzeros."
        )

    def restore(self, states: Codes, x: Reals, duals: Reals, slopes: Reals | None = None) -> Basis:
        """The original's basis for one of the reduced problem. `duals` are as in an Outcome.

        For a nonlinear problem, `slopes` is what its functions add to the original's reduced costs.
        """
        original, matrix = self.original, self.problem._matrix
        point = Point(original.column_count, original.row_count)
        value, dual, state = (
            np.asarray(point.value),
            np.asarray(point.dual),
            np.asarray(point.state),
        )
        reduced_costs = self.sign * self.problem.cost - matrix.transposed_times(duals)
        value[self.variables] = np.concatenate((x, matrix.times(x)))
        dual[self.variables] = np.concatenate((reduced_costs, duals))
        if slopes is not None:
            dual[: len(slopes)] += slopes
        is_between = (states == SUPERBASIC) & (slopes is None)
        is_between[: len(x)] |= (states[: len(x)] == AT_LOWER) & (self.lower == -np.inf)
        is_between[: len(x)] |= (states[: len(x)] == AT_UPPER) & (self.upper == np.inf)
        state[self.variables] = np.where(is_between, BETWEEN, states)
        undo_all(self.trail, point)

        lower, upper = original._bounds()
        state[(state == AT_UPPER) & (lower == upper)] = AT_LOWER
        np.copyto(value, lower, where=state == AT_LOWER)
        np.copyto(value, upper, where=state == AT_UPPER)
        return Basis(state, value, self.sign * dual[original.column_count :])
