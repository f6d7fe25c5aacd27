"""Proofs that some limits cannot all hold, found by solving auxiliary linear programs.

A limit is numbered 2v for the lower bound of variable v, and 2v + 1 for its upper bound. A proof
adds up limits, each times a multiplier, so that x cancels and `0 >= strength` is left.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from minos_py.model.arrays import Codes, Ints, Reals, as_ints
from minos_py.model.basis import Basis
from minos_py.model.matrix import SparseMatrix
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.state import AT_LOWER
from minos_py.model.status import Exit, Stop
from minos_py.optimality.verdict import FinalCheck
from minos_py.simplex.solve import solve_linear
from minos_py.strategy.linear import solve_linear_program

TOLERANCE = 1e-8  # limits that are said to hold together must do so for a stricter solver too
NOISE_LEVELS = (1e-9, 1e-11, 1e-13, 1e-15)  # beside the largest multiplier
CANCELLATION = 1e-9  # what may be left of a column, relative to the terms that cancel
ITERATIONS_PER_VARIABLE = 5


class Proof(NamedTuple):
    limits: Ints
    multipliers: Reals  # positive, and the largest is one
    strength: float
    states: Codes | None  # a basis that shows it


class Prover:
    """Only the linear rows and the bounds have limits here."""

    def __init__(self, problem: Problem, options: Options, monitor: Monitor) -> None:
        self.matrix, self.monitor = problem._matrix, monitor.muted()
        self.tolerance = min(options.feasibility_tolerance, TOLERANCE)
        lower, upper = problem._bounds()
        for part in problem._nonlinear:
            rows = problem.column_count + part.rows()
            lower[rows], upper[rows] = -np.inf, np.inf
        self.values = np.column_stack((lower, upper)).ravel()
        self.signs = np.tile([1.0, -1.0], len(lower))
        self.entry_columns = self.matrix.entry_columns()
        self.is_feasible = False  # after `prove` found no proof: whether it found a point instead

    def prove(self, limits: Ints, states: Codes | None) -> Proof | None:
        """Solve with these limits alone, leaving out the rows and columns that they don't reach."""
        matrix, n = self.matrix, self.matrix.column_count
        values = -np.inf * self.signs
        values[limits] = self.values[limits]
        is_kept = np.zeros(len(values) // 2, bool)
        is_kept[limits // 2] = True
        entries = np.flatnonzero(is_kept[n + matrix.row])
        is_kept[self.entry_columns[entries]] = True
        kept, place = np.flatnonzero(is_kept), np.cumsum(is_kept) - 1
        width = int(np.count_nonzero(is_kept[:n]))
        rows, columns = place[n + matrix.row[entries]] - width, place[self.entry_columns[entries]]
        part = SparseMatrix.from_entries(
            len(kept) - width, width, rows, columns, matrix.value[entries]
        )
        lower, upper = values[2 * kept], values[2 * kept + 1]
        starts = [] if states is None else [Basis(states[kept], np.full(len(kept), np.nan))]
        for basis in (*starts, None):
            outcome = self._solve(part, np.zeros(width), lower, upper, basis)
            self.is_feasible = outcome.exit is Exit.OPTIMAL
            if self.is_feasible:
                break
            duals = np.zeros(matrix.row_count)
            duals[kept[width:] - n] = outcome.duals
            if outcome.exit is Exit.INFEASIBLE and (proof := self._checked(duals, values)):
                states = np.full(len(is_kept), AT_LOWER, np.int8)
                states[kept] = outcome.states
                return proof._replace(states=states)
        return None

    def sparsest(self, limits: Ints, strength: float) -> Proof | None:
        """A proof from these limits whose multipliers have the least sum (Gleeson and Ryan).

        It is a vertex, so no other proof can be made from just its limits.
        """
        matrix, n = self.matrix, self.matrix.column_count
        # A column for each limit, written as >=: its coefficients, and its constant in row n.
        place = np.full(len(self.values), -1)
        place[limits] = np.arange(len(limits))
        bound_limits, row_limits = np.arange(2 * n), 2 * (n + matrix.row)
        owners = as_ints(np.concatenate((bound_limits, row_limits, row_limits + 1, limits)))
        rows = np.concatenate((bound_limits // 2, *[self.entry_columns] * 2, [n] * len(limits)))
        values = np.concatenate((np.ones(2 * n), matrix.value, matrix.value, self.values[limits]))
        used = (place[owners] >= 0) & (values != 0)
        sums = SparseMatrix.from_entries(
            n + 1, len(limits), rows[used], place[owners[used]], (self.signs[owners] * values)[used]
        )
        target = 1e3 * strength  # large multipliers keep clear of the tolerances
        lower = np.concatenate((np.zeros(len(limits) + n), [target]))
        upper = np.concatenate((np.full(len(limits), np.inf), np.zeros(n), [target]))
        outcome = self._solve(sums, np.ones(len(limits)), lower, upper, None)
        if outcome.exit is not Exit.OPTIMAL:
            return None
        duals = np.bincount(limits // 2, self.signs[limits] * outcome.x, len(self.values) // 2)
        values = -np.inf * self.signs
        values[limits] = self.values[limits]
        return self._checked(np.asarray(duals[n:], float), values)

    def _checked(self, duals: Reals, values: Reals) -> Proof | None:
        """The proof that these multipliers of the rows give, within the limits in `values`.

        Each column must cancel beside its own terms, or have the bound that takes up the rest.
        Otherwise the limits could hold together, far away.
        """
        magnitudes = self.matrix.magnitudes()
        for noise in NOISE_LEVELS:
            rows = np.where(np.abs(duals) > noise * np.abs(duals).max(initial=0.0), duals, 0.0)
            columns = -self.matrix.transposed_times(rows)
            columns[np.abs(columns) <= CANCELLATION * magnitudes.transposed_times(np.abs(rows))] = 0
            multipliers = self.signs * np.repeat(np.concatenate((columns, rows)), 2)
            limits = as_ints(np.flatnonzero(multipliers > 0))
            weights = multipliers[limits] / (multipliers.max(initial=0.0) or 1.0)
            terms = weights * self.signs[limits] * values[limits]
            if terms.sum() > 1e-14 * np.abs(terms).sum():
                return Proof(limits, weights, float(terms.sum()), None)
        return None

    def _solve(
        self, matrix: SparseMatrix, cost: Reals, lower: Reals, upper: Reals, basis: Basis | None
    ) -> Outcome:
        n = matrix.column_count
        problem = Problem(
            cost=cost,
            column_lower=lower[:n],
            column_upper=upper[:n],
            row_lower=lower[n:],
            row_upper=upper[n:],
            column_names=[""] * n,
            row_names=[""] * matrix.row_count,
            _matrix=matrix,
        )
        options = Options(
            feasibility_tolerance=self.tolerance,
            iterations_limit=1000 + ITERATIONS_PER_VARIABLE * len(lower),
            simplex="auto" if basis is None else "primal",  # which keeps a proof that it is given
        )
        if basis is None:
            outcome = solve_linear_program(FinalCheck(problem, None, options), self.monitor)
        else:
            outcome = solve_linear(problem, options, self.monitor, basis)
        if stop := self.monitor.poll():
            raise Stop(stop)
        return outcome
