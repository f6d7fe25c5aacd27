"""Find the sparsity of a Hessian from gradients alone, with far fewer of them than columns."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from minos_py.functions.grouping import group_columns
from minos_py.model.arrays import Ints, Mask, as_ints

MOST_NEIGHBORS = 25
MOST_DENSE_ROWS = 20

# Says which elements of the gradient change when these variables move; None if it is undefined.
Probe = Callable[[Ints], Mask | None]


class Pattern(NamedTuple):
    """Entry k is read in `row[k]` when `column[k]` moves, with the rest of its `group`.

    A pair of variables may appear either way round, or both.
    """

    row: Ints
    column: Ints
    group: Ints


def find_pattern(count: int, probe: Probe) -> Pattern | None:
    """None if the Hessian is not sparse.

    The variables move in classes: by remainder, by quotient, and at random. A row can only depend
    on a variable whose classes all changed it. That may leave a few zeros in, but no nonzero out.
    """
    width, variables = math.isqrt(count) + 1, np.arange(count)
    shuffled = np.random.default_rng(0).permutation(count)
    changes, is_dense = [], np.zeros(count, bool)
    for labels in (variables % width, variables // width, shuffled % width):
        changed = np.zeros((count, width), bool)
        for label in range(labels.max() + 1):
            if (answer := probe(as_ints(np.flatnonzero(labels == label)))) is None:
                return None
            changed[:, label] = answer
        changes.append(changed)
        is_dense |= changed.sum(axis=1) > min(MOST_NEIGHBORS, width - 1)
        if np.count_nonzero(is_dense) > MOST_DENSE_ROWS:
            return None
    row, column = _candidates(changes[0], changes[1], is_dense)
    row, column = row[column < count], column[column < count]
    kept = changes[2][row, shuffled[column] % width] & ~is_dense[column]
    kept &= changes[0][column, row % width] & changes[1][column, row // width]  # by symmetry
    return _with_groups(row[kept], column[kept], is_dense)


def _candidates(by_remainder: Mask, by_quotient: Mask, is_dense: Mask) -> tuple[Ints, Ints]:
    row, remainder = np.nonzero(by_remainder & ~is_dense[:, None])
    quotient_row, quotient = np.nonzero(by_quotient)
    start = np.searchsorted(quotient_row, np.arange(len(is_dense) + 1))
    lengths = np.diff(start)[row]
    places = np.repeat(start[row] - np.cumsum(lengths) + lengths, lengths)
    places += np.arange(lengths.sum())
    column = quotient[places] * by_remainder.shape[1] + np.repeat(remainder, lengths)
    return as_ints(np.repeat(row, lengths)), as_ints(column)


def _with_groups(row: Ints, column: Ints, is_dense: Mask) -> Pattern:
    """A variable with a dense row moves alone, and its column then gives that row as well."""
    count, order = len(is_dense), np.argsort(column, kind="stable")
    start = as_ints(np.searchsorted(column[order], np.arange(count + 1)))
    group = group_columns(start, row[order], count, as_ints(np.flatnonzero(~is_dense)))
    dense = np.flatnonzero(is_dense)
    group[dense] = group[~is_dense].max(initial=-1) + 1 + np.arange(len(dense))
    row = as_ints(np.concatenate([row, np.tile(np.arange(count), len(dense))]))
    return Pattern(row, as_ints(np.concatenate([column, np.repeat(dense, count)])), group)
