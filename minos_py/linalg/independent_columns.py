"""Choose a well-conditioned basis among given columns of [A -I]: MINOS's BS factorization.

Singletons come first. What they leave goes to a Markowitz elimination if it is small, and otherwise
to the frontal elimination of tournament.py, whose cost is known beforehand.
"""

import math
from collections.abc import Callable

import numpy as np

from minos_py.linalg.elimination import Elimination
from minos_py.linalg.nonzeros import Nonzeros, scaled_nonzeros
from minos_py.linalg.pivots import PivotRules
from minos_py.model.arrays import Ints, Mask, Reals, as_ints, as_reals
from minos_py.model.matrix import SparseMatrix

SMALL_NUCLEUS = 3000  # entries, for which an analysis would cost more than it can save
# If A A' takes more work than this for each entry of A, its fronts may be mostly zeros. Markowitz's
# rule is then tried first, for a share of that work.
HEAVY_WORK = 5000.0
TRIAL_SHARE = 0.5
DENSITY = 0.2  # at which the elimination goes on densely; the factors are not kept, so fill is free


def choose_basis(
    matrix: SparseMatrix,
    candidates: Ints,
    weights: Reals | None = None,
    multiplier_limit: float = 2.0,
    singularity: float = 1e-9,
    poll: Callable[[], None] = lambda: None,
) -> Ints:
    """Return m variables: independent candidates, and row variables for the rows left over.

    The transpose is factorized with small multipliers, so each row takes one of its largest
    remaining entries. `weights` scales the candidates, so that heavy ones are preferred.
    `singularity` is relative to the largest entry that a row has among the candidates. `poll` is
    called during long work, and may raise.
    """
    candidates = as_ints(candidates)
    weights = np.ones(len(candidates)) if weights is None else as_reals(weights)
    nonzeros = scaled_nonzeros(matrix, candidates, weights)
    rules = PivotRules(multiplier_limit, singularity, DENSITY)
    choice = _Choice(matrix.row_count, len(candidates), rules, poll)
    choice.choose(nonzeros)
    uncovered = matrix.column_count + np.flatnonzero(~choice.is_covered)
    return as_ints(np.concatenate([candidates[choice.is_chosen], uncovered]))


class _Choice:
    """The columns that have a pivot, and the rows that they cover."""

    def __init__(
        self, row_count: int, column_count: int, rules: PivotRules, poll: Callable[[], None]
    ) -> None:
        self.rules, self.poll = rules, poll
        self.is_covered: Mask = np.zeros(row_count, bool)
        self.is_chosen: Mask = np.zeros(column_count, bool)

    def choose(self, nonzeros: Nonzeros) -> None:
        if len(nonzeros.value) > SMALL_NUCLEUS:
            elimination = self._loaded(nonzeros)
            elimination.take_singletons()
            self._accept(elimination)
            is_done = self.is_covered[nonzeros.row] | self.is_chosen[nonzeros.column]
            nonzeros = nonzeros.part(~is_done)
            self.poll()
        if len(nonzeros.value) > SMALL_NUCLEUS:
            self._by_fronts(nonzeros)
        elif len(nonzeros.value):
            self._by_markowitz(nonzeros, math.inf)

    def _loaded(self, nonzeros: Nonzeros) -> Elimination:
        """The elimination is that of the transpose."""
        elimination = Elimination(len(self.is_chosen), len(self.is_covered), self.rules)
        elimination.begin()
        entries = elimination.matrix
        entries.row, entries.column = nonzeros.column.copy(), nonzeros.row.copy()
        entries.value, entries.count = nonzeros.value.copy(), len(nonzeros.value)
        return elimination

    def _accept(self, elimination: Elimination) -> None:
        self.is_chosen |= np.asarray(elimination.pivots.row_step) >= 0
        self.is_covered |= np.asarray(elimination.pivots.column_step) >= 0

    def _by_markowitz(self, nonzeros: Nonzeros, budget: float) -> bool:
        """False, with nothing chosen, if it takes more work than the budget."""
        elimination = self._loaded(nonzeros)
        pivots = elimination.pivots

        def is_over_budget() -> bool:
            self.poll()
            return pivots.work > budget

        self.rules.stop, pivots.next_poll = is_over_budget, 0
        try:
            elimination.run()
        finally:
            self.rules.stop = None
        if not pivots.stopped:
            self._accept(elimination)
        return not pivots.stopped

    def _by_fronts(self, nonzeros: Nonzeros) -> None:
        from minos_py.linalg.frontal_choice import FrontalChoice

        choice = FrontalChoice(nonzeros, self.poll)
        is_heavy = choice.work > HEAVY_WORK * len(nonzeros.value)
        if is_heavy and self._by_markowitz(nonzeros, TRIAL_SHARE * choice.work):
            return
        rows, columns, left = choice.run(self.rules.singularity)
        self.is_covered[rows] = self.is_chosen[columns] = True
        if len(left.value):
            self._by_markowitz(left, math.inf)
