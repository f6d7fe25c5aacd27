"""Exact sums and products of doubles, as arrays of integers that count units of 2^-bits."""

from contextlib import suppress
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from minos_py.model.arrays import Ints, Reals, as_reals
from minos_py.model.matrix import SparseMatrix

Integers: TypeAlias = np.ndarray[Any, np.dtype[np.object_]]

MANTISSA_BITS = 53
LEAST_EXPONENT = 1022  # of a double with all its digits, negated


def bits_needed(values: Reals) -> int:
    """With so many bits after the point, each finite value is held exactly."""
    exponents = np.frexp(values[np.isfinite(values)])[1]
    return max(MANTISSA_BITS - int(exponents.min(initial=0)), 0)


def to_integers(values: Reals, bits: int) -> Integers:
    """Further bits are cut off, and whatever is not finite becomes 0."""
    integers = np.zeros(len(values), object)
    places = np.flatnonzero(np.isfinite(values) & (values != 0.0))
    fractions, exponents = np.frexp(values[places])
    mantissas = np.ldexp(fractions, MANTISSA_BITS).astype(np.int64).astype(object)
    shifts = exponents + (bits - MANTISSA_BITS)
    integers[places] = mantissas << shifts.clip(min=0) >> (-shifts).clip(min=0)
    return integers


def decimals_to_integers(values: Reals, bits: int) -> Integers:
    """Each stands for the shortest decimal that rounds to it, such as 1/10 for 0.1."""
    distinct, places = np.unique(np.where(np.isfinite(values), values, 0.0), return_inverse=True)
    integers = [round(Fraction(repr(value)) * (1 << bits)) for value in distinct.tolist()]
    return np.array(integers, object)[places]


def to_reals(integers: Integers, bits: int) -> Reals:
    """The nearest doubles."""
    if bits < LEAST_EXPONENT:
        with suppress(OverflowError):  # three times as fast, and it rounds in the same way
            return as_reals(integers.astype(float) * 2.0**-bits)
    return as_reals(integers / (1 << bits))


class ExactMatrix:
    """A product has `bits` more bits after the point than the vector had."""

    def __init__(self, matrix: SparseMatrix, value: Integers, bits: int) -> None:
        """The entries of `matrix` are replaced by `value`."""
        self.shape = matrix.row_count, matrix.column_count
        self.row, self.column = matrix.row, matrix.entry_columns()
        self.value, self.bits = value, bits

    def times(self, x: Integers) -> Integers:
        return self._product(x, self.column, self.row, self.shape[0])

    def transposed_times(self, y: Integers) -> Integers:
        return self._product(y, self.row, self.column, self.shape[1])

    def _product(self, vector: Integers, source: Ints, target: Ints, size: int) -> Integers:
        used = np.flatnonzero(vector.astype(bool)[source])
        product = np.zeros(size, object)
        np.add.at(product, target[used], self.value[used] * vector[source[used]])
        return product
