"""How much memory there is. Asking first turns a killed process into a message."""

import math
import os
from contextlib import suppress
from functools import cache
from typing import Any

import numpy as np

CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
USABLE_SHARE = 0.8  # the rest is for the problem itself, and for the system
SURELY_THERE = 1e8  # bytes, which are not worth asking about


class TooLargeError(MemoryError):
    """Its text is meant for the user."""


@cache
def usable_bytes() -> float:
    """Infinite where the system does not say. There, as on Windows, an allocation itself fails."""
    limit = math.inf
    with suppress(AttributeError, OSError, ValueError):
        limit = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    for path in CONTAINER_LIMITS:
        with suppress(OSError, ValueError), open(path, "rb") as file:  # text would load a codec
            limit = min(limit, int(file.read()))
    return USABLE_SHARE * limit


def require(needed: float, purpose: str) -> None:
    """Raise TooLargeError unless there is room for `needed` bytes."""
    if needed > SURELY_THERE and needed > usable_bytes():
        raise TooLargeError(
            f"{purpose} would take {needed / 1e9:.1f} GB, and {usable_bytes() / 1e9:.1f} GB "
            "can be used"
        )


def with_room(array: Any, used: int, more: int) -> Any:
    """The array if it has room for `more` items past those used, or else a longer copy."""
    old = np.asarray(array)
    if used + more <= len(old):
        return old
    require(old.itemsize * (2.0 * used + more), "the factorization")
    new = np.empty(max(used + more, 2 * len(old)), old.dtype)
    new[:used] = old[:used]
    return new
