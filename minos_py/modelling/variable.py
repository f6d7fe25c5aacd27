"""A named array of columns, and the checks of what describes it."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.errors import InputError
from minos_py.model.validation import real_array


class Variable(NamedTuple):
    """The arrays are flat, and NaN is a start that was not given."""

    name: str
    shape: tuple[int, ...]
    first_column: int
    lower: Reals
    upper: Reals
    start: Reals

    @property
    def size(self) -> int:
        return math.prod(self.shape)


def checked_shape(shape: Any, name: str) -> tuple[int, ...]:
    sizes = tuple(shape) if isinstance(shape, tuple | list) else (shape,)
    if not all(isinstance(size, int | np.integer) and size >= 0 for size in sizes):
        remedy = "Give a whole number, or a tuple of them."
        raise InputError(f"the shape of {name} is {shape!r}", remedy)
    return tuple(map(int, sizes))


def spread(given: Any, shape: tuple[int, ...], what: str, missing: float) -> Reals:
    """A flat copy with a number for each element, by numpy's broadcasting."""
    array = real_array(missing if given is None else given, what)
    if given is not None and np.isnan(array).any():
        raise InputError(f"{what} holds NaN", "Give numbers.")
    try:
        return np.broadcast_to(array, shape).flatten()
    except ValueError:
        remedy = f"Give one number, or an array of the shape {shape}."
        raise InputError(f"{what} has the shape {array.shape}", remedy) from None


def joined(arrays: Any) -> Reals:
    return np.concatenate([np.zeros(0), *arrays])
