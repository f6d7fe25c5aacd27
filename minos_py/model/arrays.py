"""Array types. Compiled code sees contiguous double, int and signed char buffers."""

from typing import Any, TypeAlias

import numpy as np

Reals: TypeAlias = np.ndarray[Any, np.dtype[np.float64]]
Ints: TypeAlias = np.ndarray[Any, np.dtype[np.int32]]
Codes: TypeAlias = np.ndarray[Any, np.dtype[np.int8]]
Mask: TypeAlias = np.ndarray[Any, np.dtype[np.bool_]]

INFINITE_BOUND = 1e20  # limits of this size and beyond become +-inf as they come in


def as_reals(values: Any) -> Reals:
    return np.ascontiguousarray(values, dtype=np.float64)


def as_ints(values: Any) -> Ints:
    return np.ascontiguousarray(values, dtype=np.int32)


def as_codes(values: Any) -> Codes:
    return np.ascontiguousarray(values, dtype=np.int8)
