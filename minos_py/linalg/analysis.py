"""Choose the order of a symmetric factorization, and lay out its fronts."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from minos_py.linalg.assembly_tree import AssemblyTree
from minos_py.linalg.elimination_tree import EliminationTree
from minos_py.linalg.memory import require
from minos_py.linalg.ordering import minimum_degree
from minos_py.model.arrays import Ints, as_ints

# What METIS takes, in multiplications by BLAS: to be imported, for a node, and for an entry.
IMPORT_COST, NODE_COST, ENTRY_COST = 4e8, 7e4, 1e4
LIKELY_SAVING = 0.4  # of the work, by nested dissection


class Analysis:
    """The better of the orders that are worth trying for this number of factorizations.

    Each variable stays next to its `partner`, if those are given. `entry_count` is the size of L
    and D, and `work` the multiplications of a factorization, if no pivot is delayed. `order` is
    that of minimum degree, if the caller has it.
    """

    def __init__(
        self,
        size: int,
        rows: Ints,
        columns: Ints,
        poll: Callable[[], None],
        factorizations: int,
        partner: Ints | None = None,
        order: Ints | None = None,
    ) -> None:
        self.rows, self.columns, self.partner = rows, columns, partner
        self.is_paired = np.zeros(size, np.int8)  # with the variable that follows in the order
        graph = size, rows, columns
        if partner is not None:
            self.leader = np.flatnonzero(partner >= np.arange(size))
            node = np.empty(size, np.int32)
            node[self.leader] = node[partner[self.leader]] = np.arange(len(self.leader))
            self.is_paired[partner > np.arange(size)] = True
            graph = len(self.leader), node[rows], node[columns]
        self.tree = self._tree(minimum_degree(*graph, poll) if order is None else order)
        cost = IMPORT_COST + NODE_COST * graph[0] + ENTRY_COST * len(rows)
        if LIKELY_SAVING * factorizations * self.tree.work > cost:
            from minos_py.linalg.dissection import nested_dissection

            dissected = self._tree(nested_dissection(*graph, poll))
            self.tree = min(self.tree, dissected, key=lambda tree: tree.work)
        self.entry_count, self.work = self.tree.entry_count + size, self.tree.work

    def is_of(self, size: int, rows: Ints, columns: Ints) -> bool:
        is_same = size == len(self.is_paired) and np.array_equal(rows, self.rows)
        return is_same and np.array_equal(columns, self.columns)

    def _tree(self, order: Ints) -> EliminationTree:
        if self.partner is not None:
            pairs = np.column_stack([self.leader[order], self.partner[self.leader[order]]])
            is_new = np.column_stack([np.ones(len(order), bool), pairs[:, 0] != pairs[:, 1]])
            order = as_ints(pairs[is_new])
        return EliminationTree(self.rows, self.columns, order)

    @cached_property
    def fronts(self) -> AssemblyTree:
        """Raises TooLargeError if the factor cannot fit in memory."""
        if self.entry_count > len(self.is_paired):
            # The largest front is a square, and its children's updates wait beside it.
            front = 1.5 * float(np.asarray(self.tree.below).max()) ** 2
            require(8.0 * (self.entry_count + front), f"a factor of {self.entry_count:,} entries")
        return AssemblyTree(self.rows, self.columns, self.tree, self.is_paired)
