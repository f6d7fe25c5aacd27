"""Groups of columns that share no row, so that one difference serves them all."""

import numpy as np

from minos_py.model.arrays import Ints


def group_columns(start: Ints, row: Ints, row_count: int, columns: Ints) -> Ints:
    """Each of these columns takes the first group that is free. The others are put in group 0."""
    group = np.zeros(len(start) - 1, np.int32)
    starts, rows = start.tolist(), row.tolist()
    groups_in_row = [0] * row_count  # as bits
    for j in columns.tolist():
        taken = 0
        for i in rows[starts[j] : starts[j + 1]]:
            taken |= groups_in_row[i]
        free = ~taken & (taken + 1)
        group[j] = free.bit_length() - 1
        for i in rows[starts[j] : starts[j + 1]]:
            groups_in_row[i] |= free
    return group
