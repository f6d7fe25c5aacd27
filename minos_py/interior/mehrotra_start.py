"""Mehrotra's starting point (1992), for linear and convex quadratic programs."""

import numpy as np

from minos_py.interior.bound_terms import BoundTerms
from minos_py.interior.constants import INTERIOR
from minos_py.model.arrays import Reals
from minos_py.model.loops import largest_size


def shift_inside(bounds: BoundTerms, v: Reals, reduced_costs: Reals, far: float) -> None:
    """Raise the slacks and multipliers of this point until they are positive and well balanced.

    A bound that is `far` times the point's size away stands for none, and sets no scale.
    """
    if not bounds.count:
        return
    slack = bounds.distances(v)
    sides = np.bincount(bounds.variable)[bounds.variable]
    multiplier = bounds.sign * (reduced_costs[bounds.variable] / sides)
    slack += max(0.0, -INTERIOR.start_shift * slack.min()) + INTERIOR.least_start
    multiplier += max(0.0, -INTERIOR.start_shift * multiplier.min()) + INTERIOR.least_start
    near = np.minimum(slack, far * (1.0 + largest_size(v) + slack.min()))
    product = 0.5 * float(near @ multiplier)
    slack_shift, multiplier_shift = product / multiplier.sum(), product / near.sum()
    bounds.slack[:] = slack + slack_shift
    nearness = (near + slack_shift) / bounds.slack
    bounds.multiplier[:] = (multiplier + multiplier_shift) * nearness
