"""Solve square equations c(x) = 0 along the curve c(x) = share * c(start), by arc length.

Any descent method stops at a fold, where the violation has a local minimum. The curve goes round
it, and the share rises for a while.
"""

import math
from typing import NamedTuple

import numpy as np

from minos_py.interior.barrier import Barrier
from minos_py.interior.constants import INTERIOR
from minos_py.interior.program import Point
from minos_py.model.arrays import Reals
from minos_py.model.loops import largest_size
from minos_py.model.status import Exit, Stop


class Arc(NamedTuple):
    """A point on the curve and the unit tangent there. The share is the last entry of each."""

    point: Reals
    tangent: Reals


class Homotopy:
    def __init__(self, barrier: Barrier) -> None:
        self.barrier, self.program, self.iterates = barrier, barrier.program, barrier.iterates
        self.first_residual = self.program.residual.copy()
        self.diagonal = barrier.bounds.fixed_diagonal + INTERIOR.homotopy_regularization
        # Lengths are root mean squares of relative changes, so a finer mesh takes no more steps.
        sizes = np.maximum(1.0, np.abs(barrier.v))
        self.weights = np.append(1.0 / (self.program.m * sizes**2), INTERIOR.first_arc**2)

    def follow(self) -> None:
        """Move the barrier to where the share reaches zero, one way or the other."""
        barrier, program = self.barrier, self.program
        program.system.factorize(self.diagonal, INTERIOR.least_regularization, False)
        rate = self.rate()
        for sign in (-1.0, 1.0):
            v = self.end_of(Arc(np.append(barrier.v, 1.0), sign * rate / self.norm(rate)))
            if v is not None:
                v = self.polished(v)
                barrier.jump(v, np.maximum(barrier.bounds.distances(v), INTERIOR.least_slack))
                return
        raise Stop(Exit.CANNOT_IMPROVE, "the homotopy leads to no solution of the equations")

    def end_of(self, arc: Arc) -> Reals | None:
        program, iterates, length = self.program, self.iterates, INTERIOR.first_arc
        for _ in range(INTERIOR.homotopy_steps):
            iterates.begin_major()
            to_end = -arc.point[-1] / arc.tangent[-1]
            length = to_end if 0.0 < to_end < length else length
            further = self.step(arc, length)
            if further is None:
                length *= INTERIOR.arc_cut
            else:
                arc, length = further, INTERIOR.arc_growth * length
                v, share = arc.point[:-1], arc.point[-1]
                errors = iterates.errors(v, program.gradient)
                iterates.report(Point(v, np.zeros(program.m)), errors, mark="I")
                if share < INTERIOR.fit:
                    return v
            if not INTERIOR.shortest_arc < length < INTERIOR.longest_arc:
                break
        return None

    def polished(self, v: Reals) -> Reals:
        """Plain Newton steps: barrier terms would push a solution that is near a bound away."""
        program, point, least = self.program, np.append(v, 0.0), math.inf
        while self.move_to(point) and largest_size(program.residual) < 0.5 * least:
            v, least = point[:-1].copy(), largest_size(program.residual)
            self.iterates.begin_minor()
            program.system.factorize(self.diagonal, INTERIOR.least_regularization, False)
            point[:-1] += self.newton(program.residual)
        return v

    def step(self, arc: Arc, length: float) -> Arc | None:
        """Predict along the tangent, and correct at right angles to it."""
        program, normal = self.program, self.weights * arc.tangent
        point, previous = arc.point + length * arc.tangent, length
        for _ in range(INTERIOR.homotopy_corrections):
            if not self.move_to(point):
                return None
            self.iterates.begin_minor()
            program.system.factorize(self.diagonal, INTERIOR.least_regularization, False)
            rate = self.rate()
            change = np.append(self.newton(program.residual - point[-1] * self.first_residual), 0.0)
            change -= rate * (normal @ change) / (normal @ rate)
            size = self.norm(change)
            if size <= INTERIOR.fit * length:
                tangent = rate / math.copysign(self.norm(rate), normal @ rate)
                return Arc(point, tangent) if normal @ tangent >= INTERIOR.least_cosine else None
            if not size < 0.5 * previous:
                return None
            point, previous = point + change, size
        return None

    def move_to(self, point: Reals) -> bool:
        """First bring the point, in place, within the bounds and onto the linear rows."""
        program, tolerance = self.program, self.iterates.options.feasibility_tolerance
        v = program.clipped(point[:-1])
        moved = program.on_linear_rows(v, program.lower == program.upper, tolerance)
        if moved is not None:
            point[:-1] = moved
        return moved is not None and program.move_to(moved)

    def newton(self, residual: Reals) -> Reals:
        zero = np.zeros(len(self.diagonal))
        return self.program.system.solve(zero, residual, INTERIOR.exact_tolerance)[0]

    def rate(self) -> Reals:
        """Of the point, as the share grows."""
        return np.append(self.newton(-self.first_residual), 1.0)

    def norm(self, change: Reals) -> float:
        return math.sqrt(self.weights @ change**2)
