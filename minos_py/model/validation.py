"""Checks on the numbers that users give, since compiled code trusts them."""

import numpy as np

from minos_py.model.arrays import INFINITE_BOUND, Reals


def with_infinities(limits: Reals) -> Reals:
    return np.where(abs(limits) >= INFINITE_BOUND, np.copysign(np.inf, limits), limits)
