"""Choose the order of a symmetric factorization, and lay out its fronts."""

from collections.abc import Callable

import numpy as np

from minos_py.linalg.assembly_tree import AssemblyTree
from minos_py.linalg.elimination_tree import EliminationTree
from minos_py.linalg.memory import require
from minos_py.linalg.ordering import minimum_degree
from minos_py.model.arrays import Ints


def analyse(
    size: int, rows: Ints, columns: Ints, poll: Callable[[], None], factorizations: int
) -> tuple[AssemblyTree, int, float]:
    """The tree, the entries of its factor, and the multiplications that they take."""
    tree = EliminationTree(rows, columns, minimum_degree(size, rows, columns, poll))
    entries = tree.entry_count + size
    require(8.0 * entries, f"a factor of {entries:,} entries")
    return AssemblyTree(rows, columns, tree, np.zeros(size, np.int8)), entries, tree.work
