"""Growing arrays, and sparsity patterns stored as lists of indices."""

from typing import Any

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Ints

MOST_ITEMS = 2**31 - 2  # indices have 32 bits


def grown(array: Any, needed: int) -> Any:
    """A copy with room for `needed` items and more, the new ones zero."""
    if needed > MOST_ITEMS:
        raise MemoryError
    old = np.asarray(array)
    new = np.zeros(min(max(needed, 2 * len(old)), MOST_ITEMS), old.dtype)
    new[: len(old)] = old
    return new


def longer(full: Ints) -> Ints:
    """A copy with about as much room again, which is blank."""
    if len(full) >= MOST_ITEMS:
        raise MemoryError
    return allocate.copy_ints(full, min(len(full) + 1, MOST_ITEMS - len(full)))


class Transpose:
    """Turns lists inside out.

    List i of the result, from start[i] to start[i + 1], names in `owner` the given lists that hold
    i, in increasing order, and in `position` where they hold it. Negative indices are left out.
    """

    def __init__(self, start: Ints, index: Ints, index_count: int) -> None:
        self._fill(start, index, index_count)

    def _fill(self, start: Ints, index: Ints, index_count: int) -> None:
        list_count = len(start) - 1
        cursor = allocate.ints(index_count + 2)
        for p in range(start[list_count]):
            if index[p] >= 0:
                cursor[index[p] + 2] += 1
        for i in range(index_count):
            cursor[i + 2] += cursor[i + 1]
        owner = allocate.blank_ints(cursor[index_count + 1])
        position = allocate.blank_ints(cursor[index_count + 1])
        for j in range(list_count):
            for p in range(start[j], start[j + 1]):
                if index[p] >= 0:
                    q = cursor[index[p] + 1]
                    cursor[index[p] + 1] = q + 1
                    owner[q], position[q] = j, p
        self.start: Ints = cursor[: index_count + 1]
        self.owner: Ints = owner
        self.position: Ints = position


def sort_lists(start: Ints, index: Ints, index_count: int) -> Transpose:
    """Put each list in increasing order, and return the transpose of the result."""
    transpose = Transpose(start, index, index_count)
    cursor = allocate.copy_ints(start)
    for i in range(index_count):
        for q in range(transpose.start[i], transpose.start[i + 1]):
            p = cursor[transpose.owner[q]]
            cursor[transpose.owner[q]] = p + 1
            index[p], transpose.position[q] = i, p
    return transpose


def group(keys: Ints, key_count: int) -> Transpose:
    """List i of the result holds, in `position`, the places where the key is i."""
    ends = allocate.ints(2)
    ends[1] = len(keys)
    return Transpose(ends, keys, key_count)
