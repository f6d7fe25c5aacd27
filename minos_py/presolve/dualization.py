"""The dual of a linear program, whose basis is the smaller when rows far outnumber columns."""

import numpy as np

from minos_py.model.arrays import Codes, Reals, as_codes, as_ints, as_reals
from minos_py.model.basis import Basis
from minos_py.model.matrix import SparseMatrix
from minos_py.model.problem import Problem
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN


class Dualization:
    """`problem` is the dual. At complementary bases it has the primal's objective.

    It has a row for each primal column, which is measured from a bound. It has a column for each
    equation, for each other finite row limit, and for the far bound of each column with two.
    """

    def __init__(self, primal: Problem) -> None:
        self.primal = primal
        matrix, n = primal._matrix, primal.column_count
        has_lower, has_upper = np.isfinite(primal.column_lower), np.isfinite(primal.column_upper)
        self.resting_states = np.where(has_lower, AT_LOWER, np.where(has_upper, AT_UPPER, BETWEEN))
        self.origin = np.where(
            has_lower, primal.column_lower, np.where(has_upper, primal.column_upper, 0.0)
        )
        is_equation = primal.row_lower == primal.row_upper
        floors = np.flatnonzero(np.isfinite(primal.row_lower))
        ceilings = np.flatnonzero(np.isfinite(primal.row_upper) & ~is_equation)
        boxed = np.flatnonzero(has_lower & has_upper)
        # For each column of the dual, the primal variable whose limit it prices, and which limit.
        self.owners = np.concatenate((n + floors, n + ceilings, boxed))
        self.sides = np.where(np.arange(len(self.owners)) < len(floors), AT_LOWER, AT_UPPER)
        # The primal variable that answers to each variable of the dual.
        self.variables = np.concatenate((self.owners, np.arange(n)))

        limits = np.concatenate(
            (primal.row_lower[floors], primal.row_upper[ceilings], primal.column_upper[boxed])
        )
        at_origin = np.concatenate((self.origin, matrix.times(self.origin)))
        is_free = np.concatenate((np.zeros(n, bool), is_equation))[self.owners]
        self.sign = -1.0 if primal.maximize else 1.0
        cost = self.sign * primal.cost
        names = primal.column_names + primal.row_names
        self.problem = Problem(
            name=primal.name,
            maximize=not primal.maximize,
            cost=self.sign * (limits - at_origin[self.owners]),
            constant=primal.constant + float(primal.cost @ self.origin),
            column_lower=np.where((self.sides == AT_LOWER) & ~is_free, 0.0, -np.inf),
            column_upper=np.where(self.sides == AT_LOWER, np.inf, 0.0),
            row_lower=np.where(has_lower, -np.inf, cost),
            row_upper=np.where(has_upper & ~has_lower, np.inf, cost),
            column_names=[names[owner] for owner in self.owners.tolist()],
            row_names=primal.column_names,
            _matrix=self._transposed(),
        )

    def _transposed(self) -> SparseMatrix:
        matrix, n = self.primal._matrix, self.primal.column_count
        owners = as_ints(np.concatenate((n + matrix.row, np.arange(n))))
        rows = np.concatenate((matrix.entry_columns(), np.arange(n)))
        values = np.concatenate((matrix.value, np.ones(n)))
        parts = []
        for side in (AT_LOWER, AT_UPPER):
            place = np.full(n + matrix.row_count, -1)
            place[self.owners[self.sides == side]] = np.flatnonzero(self.sides == side)
            used = np.flatnonzero(place[owners] >= 0)
            parts.append((rows[used], place[owners[used]], values[used]))
        entries = map(np.concatenate, zip(*parts, strict=True))
        return SparseMatrix.from_entries(n, len(self.owners), *entries)

    def restore(self, states: Codes, x: Reals, duals: Reals) -> Basis:
        """The complementary basis: a limit binds if its price is basic."""
        primal, n, count = self.primal, self.primal.column_count, len(self.owners)
        primal_states = np.full(n + primal.row_count, BASIC)
        primal_states[:n] = np.where(states[count:] == BASIC, self.resting_states, BASIC)
        binding = np.flatnonzero(states[:count] == BASIC)
        primal_states[self.owners[binding]] = self.sides[binding]
        values = self.origin - duals
        prices = as_reals(np.bincount(self.owners, x, len(primal_states))[n:])
        activities = primal._matrix.times(values)
        return Basis(
            as_codes(primal_states), np.concatenate((values, activities)), self.sign * prices
        )
