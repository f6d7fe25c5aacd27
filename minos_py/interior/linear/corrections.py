"""Add corrections to a Newton direction, each with the weights that give the longest steps.

The method is that of Colombo and Gondzio, "Further development of multiple centrality correctors
for interior point methods" (2008).
"""

import numpy as np

from minos_py.interior.bound_terms import BoundTerms
from minos_py.interior.linear.newton_system import NewtonSystem, Steps
from minos_py.model import allocate
from minos_py.model.arrays import Reals


class Side:
    """The primal or the dual half of a direction. `longest` takes some value to zero."""

    def __init__(self, values: Reals, steps: Reals, free_step: Reals, longest: float) -> None:
        self.values, self.steps = values, steps  # of the slacks, or of the multipliers
        self.free_step = free_step  # of the variables, or of the duals
        self.longest = longest
        # To `steps`, by the correction in hand.
        self.change: Reals = allocate.blank_reals(len(values))

    def add(self, free_change: Reals, least_weight: float, may_decline: bool) -> None:
        """Try four weights from 1 down to the least, in one pass."""
        values, steps, change = self.values, self.steps, self.change
        third = (1.0 - least_weight) / 3.0
        a = b = c = d = 1e-30  # the inverses of their longest steps
        for k in range(len(values)):
            inverse = -1.0 / values[k]
            fall, more = inverse * steps[k], inverse * change[k]
            a, b = max(fall + more, a), max(fall + (1.0 - third) * more, b)
            c, d = max(fall + (least_weight + third) * more, c), max(fall + least_weight * more, d)
        enough = max(1.0, min(a, b, c, d))
        if may_decline and enough * min(1.0, self.longest) > 1.0:
            return
        weight = 1.0 - third * (0 if a <= enough else 1 if b <= enough else 2 if c <= enough else 3)
        self.longest = 1.0 / (a if a <= enough else b if b <= enough else c if c <= enough else d)
        for k in range(len(values)):
            steps[k] += weight * change[k]
        free_step = self.free_step
        for k in range(len(free_step)):
            free_step[k] += weight * free_change[k]


class Corrections:
    """The direction is the one that the bounds have just followed, and is changed in place."""

    def __init__(self, system: NewtonSystem, bounds: BoundTerms, steps: Steps) -> None:
        self.system, self.bounds = system, bounds
        self.primal = Side(bounds.slack, bounds.slack_step, steps[0], bounds.longest_primal)
        self.dual = Side(bounds.multiplier, bounds.multiplier_step, steps[1], bounds.longest_dual)

    def lengths(self) -> tuple[float, float]:
        return min(1.0, self.primal.longest), min(1.0, self.dual.longest)

    def correct(self, least_weight: float, may_decline: bool) -> None:
        """Change the products of slack and multiplier by the bounds' targets."""
        bounds = self.bounds
        side = allocate.reals(len(self.primal.free_step))
        for k in range(bounds.count):
            side[bounds._variable[k]] += bounds._sign[k] * bounds._target[k] / bounds._slack[k]
        unchanged = np.zeros(len(self.dual.free_step))
        self.add(self.system.solve(np.asarray(side), unchanged), least_weight, may_decline)

    def add(self, steps: Steps, least_weight: float, may_decline: bool) -> None:
        """These steps must aim at the bounds' targets."""
        bounds, step = self.bounds, steps[0]
        for k in range(bounds.count):
            change = bounds._sign[k] * step[bounds._variable[k]]
            self.primal.change[k] = change
            self.dual.change[k] = (
                bounds._target[k] - bounds._multiplier[k] * change
            ) / bounds._slack[k]
        self.primal.add(steps[0], least_weight, may_decline)
        self.dual.add(steps[1], least_weight, may_decline)
