"""The data lines of an MPS file as arrays, before any meaning is given to them."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from minos_py.model.arrays import Ints, Reals

SECTIONS = range(6)
ROWS, COLUMNS, RHS, RANGES, BOUNDS, QUADRATIC = SECTIONS


class Records(NamedTuple):
    """One record for each name-and-value pair. Names are numbers in their tables.

    | Section     | key                 | owner  | subject            |
    | ROWS        | row type            | row    |                    |
    | COLUMNS     | 1 if marked integer | column | row, -1 for none   |
    | RHS, RANGES |                     | set    | row                |
    | BOUNDS      | bound type          | set    | column             |
    | QUADRATIC   | which section       | column | column             |

    A value that was left out is NaN.
    """

    key: Ints
    owner: Ints
    subject: Ints
    value: Reals
    line: Ints

    @classmethod
    def joined(cls, pieces: list[Records]) -> Records:
        if not pieces:
            none = np.zeros(0, np.int32)
            return cls(none, none, none, np.zeros(0), none)
        if len(pieces) == 1:
            return pieces[0]
        return cls._make(np.concatenate(arrays) for arrays in zip(*pieces, strict=True))

    def take(self, selection: Any) -> Records:
        return Records._make(array[selection] for array in self)


def key_code(letters: str) -> int:
    return int.from_bytes(letters.encode())


def key_letters(code: int) -> str:
    return int(code).to_bytes(2).lstrip(b"\0").decode()


def has_key(records: Records, *types: str) -> Any:
    found = np.zeros(len(records.key), np.bool_)
    for letters in types:
        found |= records.key == key_code(letters)
    return found
