"""Operations on 64-bit words for uncompiled runs. slot_vector.pxd has their C twins."""

from contextlib import nullcontext
from typing import Any

compiled = False  # this module also stands in for `cython`
nogil = nullcontext()


def bit(place: Any) -> Any:
    return 1 << (int(place) & 63)


def bits_above(place: Any) -> Any:
    return (1 << 64) - 2 * bit(place)


def bits_below(place: Any) -> Any:
    return bit(place) - 1


def highest_bit(word: Any) -> int:
    return int(word).bit_length() - 1


def lowest_bit(word: Any) -> int:
    return highest_bit(int(word) & -int(word))
