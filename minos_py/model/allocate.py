"""New arrays for compiled code, which pays about a microsecond for each one that numpy makes.

A small solve needs hundreds, so short ones are cut from shared chunks. A chunk is freed with the
last of its arrays, so copy one that is to outlive the solve.
Only the `blank` arrays may hold anything but their given value.
"""

import numpy as np

from minos_py.model.arrays import Codes, Ints, Reals

CHUNK = 2048  # items
SHORT = 256  # items, past which an array has memory of its own


class Chunks:
    """What is left of the present chunk of each type. Compiled code holds the GIL while it cuts."""

    def __init__(self) -> None:
        self.reals: Reals = np.zeros(0)
        self.ints: Ints = np.zeros(0, np.int32)
        self.codes: Codes = np.zeros(0, np.int8)


_left = Chunks()
_most_shared = -1 if __file__.endswith(".py") else SHORT  # uncompiled, threads could cut at once


def reals(size: int, value: float = 0.0) -> Reals:
    if 0 <= size <= _most_shared:
        if size > len(_left.reals):
            _left.reals = np.zeros(CHUNK)
        array, _left.reals = _left.reals[:size], _left.reals[size:]
    else:
        array = np.zeros(size)
    if value != 0.0:
        array[:] = value
    return array


def ints(size: int, value: int = 0) -> Ints:
    if 0 <= size <= _most_shared:
        if size > len(_left.ints):
            _left.ints = np.zeros(CHUNK, np.int32)
        array, _left.ints = _left.ints[:size], _left.ints[size:]
    else:
        array = np.zeros(size, np.int32)
    if value:
        array[:] = value
    return array


def codes(size: int, value: int = 0) -> Codes:
    if 0 <= size <= _most_shared:
        if size > len(_left.codes):
            _left.codes = np.zeros(CHUNK, np.int8)
        array, _left.codes = _left.codes[:size], _left.codes[size:]
    else:
        array = np.zeros(size, np.int8)
    if value:
        array[:] = value
    return array


def blank_reals(size: int) -> Reals:
    return reals(size) if size <= _most_shared else np.empty(size)


def blank_ints(size: int) -> Ints:
    return ints(size) if size <= _most_shared else np.empty(size, np.int32)


def counting(size: int) -> Ints:
    """0, 1, 2 and so on."""
    array = blank_ints(size)
    for k in range(size):
        array[k] = k
    return array


def copy_reals(old: Reals, spare: int = 0) -> Reals:
    """The `spare` items at the end are blank."""
    array = blank_reals(len(old) + spare)
    for k in range(len(old)):
        array[k] = old[k]
    return array


def copy_ints(old: Ints, spare: int = 0) -> Ints:
    array = blank_ints(len(old) + spare)
    for k in range(len(old)):
        array[k] = old[k]
    return array


def joined(first: Reals, second: Reals) -> Reals:
    array = copy_reals(first, len(second))
    for k in range(len(second)):
        array[len(first) + k] = second[k]
    return array
