"""Scale a symmetric matrix so that the largest entry of each row is 1.

A pivot is judged against the largest entry of its column. Where variables differ much in scale, as
huge duals make them, sound pivots would fail that test and be delayed from front to front.
"""

import math

from minos_py.linalg.assembly_tree import AssemblyTree
from minos_py.model.arrays import Reals

LEAST_SIZE = 1e-100  # of a row that is scaled, so that no product of scales overflows


def balance(tree: AssemblyTree, matrix: Reals, scale: Reals, size: Reals) -> None:
    """`scale` comes in as 1, or as 0 for a variable that is left out. `size` is room to work in.

    One pass of Ruiz's method (2001) leaves no entry above 1. A pass of Bunch's (1971) then raises
    each scale in turn as far as that allows.
    """
    for j in range(tree.size):
        size[j] = abs(matrix[j])
    for k in range(tree.size, len(matrix)):
        i, j = tree.row[k], tree.column[k]
        entry = abs(matrix[k]) * scale[i] * scale[j]
        size[i], size[j] = max(size[i], entry), max(size[j], entry)
    for j in range(tree.size):
        if scale[j] != 0.0 and size[j] > LEAST_SIZE:
            scale[j] = 1.0 / math.sqrt(size[j])
        size[j] = math.sqrt(abs(matrix[j]))
    for j in range(tree.size):
        if scale[j] == 0.0:
            continue
        largest = size[j]
        for k in range(tree.start[j], tree.start[j + 1]):
            largest = max(largest, abs(matrix[k]) * scale[tree.row[k]])
        if largest > LEAST_SIZE:
            scale[j] = 1.0 / largest
        for k in range(tree.start[j], tree.start[j + 1]):
            size[tree.row[k]] = max(size[tree.row[k]], abs(matrix[k]) * scale[j])
