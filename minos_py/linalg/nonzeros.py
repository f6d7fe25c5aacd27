"""A sparse matrix as a list of its entries."""

from minos_py.model.arrays import Ints, Mask, Reals


class Nonzeros:
    """Sorted by column."""

    def __init__(self, row: Ints, column: Ints, value: Reals) -> None:
        self.row, self.column, self.value = row, column, value

    def part(self, is_kept: Mask) -> "Nonzeros":
        return Nonzeros(self.row[is_kept], self.column[is_kept], self.value[is_kept])
