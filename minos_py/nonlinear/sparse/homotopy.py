"""Solve square equations c(x) = 0 along the curve c(x) = share * c(start), by arc length.

Any descent method stops at a fold, where the violation has a local minimum. The curve goes round
it, and the share rises for a while.
"""

import math
from typing import NamedTuple

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.problem import Problem
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.sparse.function_program import bounded_rows
from minos_py.nonlinear.sparse.newton_barrier import NewtonBarrier
from minos_py.nonlinear.sparse.program import Point, largest

MOST_STEPS = 180  # each way
CORRECTIONS = 5
FIRST_LENGTH, SHORTEST, LONGEST = 0.02, 1e-6, 1e3
FIT = 1e-3  # of the length, a correction at which the point is on the curve
LEAST_COSINE = 0.8  # between tangents; a sharper turn may be a jump to another branch
STIFFNESS, SOFTNESS = 1e-6, 1e-18


class Arc(NamedTuple):
    """A point on the curve and the unit tangent there. The share is the last entry of each."""

    point: Reals
    tangent: Reals


def is_square(problem: Problem) -> bool:
    rows = bounded_rows(problem)
    unknowns = np.count_nonzero(problem.column_lower < problem.column_upper)
    is_equality = problem.row_lower[rows] == problem.row_upper[rows]
    return 0 < len(rows) == unknowns and bool(is_equality.all())


class Homotopy:
    def __init__(self, barrier: NewtonBarrier) -> None:
        self.barrier, self.program, self.progress = barrier, barrier.program, barrier.progress
        self.first_residual = self.program.residual.copy()
        self.diagonal = barrier.bounds.fixed_diagonal + STIFFNESS
        # Lengths are root mean squares of relative changes, so a finer mesh takes no more steps.
        sizes = np.maximum(1.0, np.abs(barrier.v))
        self.weights = np.append(1.0 / (self.program.m * sizes**2), FIRST_LENGTH**2)

    def follow(self) -> None:
        """Move the barrier to where the share reaches zero, one way or the other."""
        barrier, program = self.barrier, self.program
        program.system.factorize(self.diagonal, SOFTNESS, False)
        rate = self.rate()
        for sign in (-1.0, 1.0):
            v = self.end_of(Arc(np.append(barrier.v, 1.0), sign * rate / self.norm(rate)))
            if v is not None:
                v = self.polished(v)
                barrier.jump(v, np.maximum(barrier.bounds.distances(v), 1e-20))
                return
        raise Stop(Exit.CANNOT_IMPROVE, "the homotopy leads to no solution of the equations")

    def end_of(self, arc: Arc) -> Reals | None:
        program, progress, length = self.program, self.progress, FIRST_LENGTH
        for _ in range(MOST_STEPS):
            progress.count_major()
            to_end = -arc.point[-1] / arc.tangent[-1]
            length = to_end if 0.0 < to_end < length else length
            further = self.step(arc, length)
            if further is None:
                length *= 0.4
            else:
                arc, length = further, 1.6 * length
                v, share = arc.point[:-1], arc.point[-1]
                errors = progress.errors(v, program.gradient)
                progress.report(Point(v, np.zeros(program.m)), errors, mark="I")
                if share < FIT:
                    return v
            if not SHORTEST < length < LONGEST:
                break
        return None

    def polished(self, v: Reals) -> Reals:
        """Plain Newton steps: barrier terms would push a solution that is near a bound away."""
        program, point, least = self.program, np.append(v, 0.0), math.inf
        while self.move_to(point) and largest(program.residual) < 0.5 * least:
            v, least = point[:-1].copy(), largest(program.residual)
            self.progress.count_minor()
            program.system.factorize(self.diagonal, SOFTNESS, False)
            point[:-1] += self.newton(program.residual)
        return v

    def step(self, arc: Arc, length: float) -> Arc | None:
        """Predict along the tangent, and correct at right angles to it."""
        program, normal = self.program, self.weights * arc.tangent
        point, previous = arc.point + length * arc.tangent, length
        for _ in range(CORRECTIONS):
            if not self.move_to(point):
                return None
            self.progress.count_minor()
            program.system.factorize(self.diagonal, SOFTNESS, False)
            rate = self.rate()
            change = np.append(self.newton(program.residual - point[-1] * self.first_residual), 0.0)
            change -= rate * (normal @ change) / (normal @ rate)
            size = self.norm(change)
            if size <= FIT * length:
                tangent = rate / math.copysign(self.norm(rate), normal @ rate)
                return Arc(point, tangent) if normal @ tangent >= LEAST_COSINE else None
            if not size < 0.5 * previous:
                return None
            point, previous = point + change, size
        return None

    def move_to(self, point: Reals) -> bool:
        """First bring the point, in place, within the bounds and onto the linear rows."""
        program, tolerance = self.program, self.progress.options.feasibility_tolerance
        v = program.clipped(point[:-1])
        moved = program.on_linear_rows(v, program.lower == program.upper, tolerance)
        if moved is not None:
            point[:-1] = moved
        return moved is not None and program.move_to(moved)

    def newton(self, residual: Reals) -> Reals:
        return self.program.system.solve(np.zeros(len(self.diagonal)), residual, 1e-12)[0]

    def rate(self) -> Reals:
        """Of the point, as the share grows."""
        return np.append(self.newton(-self.first_residual), 1.0)

    def norm(self, change: Reals) -> float:
        return math.sqrt(self.weights @ change**2)
