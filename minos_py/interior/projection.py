"""Find a point near a guess that satisfies the linear rows and lies inside the bounds."""

from collections.abc import Callable
from functools import partial

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.interior.function_program import FunctionProgram, entries_in_rows, limits
from minos_py.interior.iterates import Iterates, widening
from minos_py.interior.mehrotra import PredictorCorrector
from minos_py.interior.program import Program
from minos_py.interior.scaling import equilibrate
from minos_py.interior.triplets import Triplets
from minos_py.model.arrays import Ints, Reals
from minos_py.model.loops import largest_size
from minos_py.model.options import Options
from minos_py.model.problem import Problem


def pushed_inside(v: Reals, lower: Reals, upper: Reals, margin: Reals | float) -> Reals:
    """Keep a share `margin` of its size, or of its range, between each variable and its bounds."""
    v = np.minimum(np.maximum(v, lower), upper)
    room = margin * np.minimum(np.maximum(1.0, np.abs(v)), upper - lower)
    return np.minimum(np.maximum(v, lower + room), upper - room)


def project(
    program: FunctionProgram, iterates: Iterates, guess: Reals, margin: float, mu: float
) -> Reals | None:
    """The columns, unscaled like the guess. None if the search fails."""
    begin_step = partial(iterates.begin_minor, "projection_iterations")
    rows = program.rows[program.is_linear_row]
    projection = Projection(program.problem, rows, iterates.options, program.poll, begin_step)
    return projection.nearest(guess, margin, mu)


class Projection:
    """A barrier run on the distance from a guess. It stops as soon as the rows hold, and keeps its
    parameter above mu, so that the point is well inside the bounds."""

    def __init__(
        self,
        problem: Problem,
        rows: Ints,
        options: Options,
        poll: Callable[[], None],
        begin_step: Callable[[], None],
    ) -> None:
        self.problem, self.rows, self.options = problem, rows, options
        self.poll, self.begin_step = poll, begin_step

    def nearest(
        self, guess: Reals, margin: float = INTERIOR.bound_push, mu: float = INTERIOR.projection_mu
    ) -> Reals | None:
        problem, n, m = self.problem, len(guess), len(self.rows)
        x = pushed_inside(guess, problem.column_lower, problem.column_upper, margin)
        if not m:
            return x
        distance = self._distance_from(x)
        v = np.concatenate([x, np.zeros(m)])
        v[n:] = pushed_inside(
            distance.row_change(v), distance.lower[n:], distance.upper[n:], margin
        )
        is_movable = distance.lower < distance.upper  # the rows may leave them no interior
        distance.widen_bounds(widening(self.options) * is_movable / np.maximum(1.0, distance.unit))
        barrier = PredictorCorrector(distance)
        barrier.move(v, np.zeros(m))
        barrier.bounds.slack[:] = barrier.bounds.distances(v)
        barrier.bounds.multiplier[:] = mu / barrier.bounds.slack
        if not self._reach_rows(barrier, mu, INTERIOR.near_steps, np.inf):
            self.begin_step()
            barrier.start_cold(v)
            if not self._reach_rows(barrier, mu, INTERIOR.cold_steps, 10.0 * mu):
                return None
        is_in_rows = np.bincount(distance.jacobian.column, minlength=n) > 0
        x = np.where(is_in_rows, barrier.v[:n], x)  # the barrier alone has moved the others
        return pushed_inside(x, problem.column_lower, problem.column_upper, INTERIOR.least_margin)

    def _distance_from(self, x: Reals) -> Program:
        columns = np.arange(len(x), dtype=np.int32)
        jacobian, _ = entries_in_rows(self.problem._matrix, self.rows)
        identity = Triplets(columns, columns, np.ones(len(x)))
        distance = Program(-x, identity, jacobian, *limits(self.problem, self.rows), self.poll)
        if self.options.scale_option:
            equilibrate(distance, False, False, 0.5)
        return distance

    def _reach_rows(
        self, barrier: PredictorCorrector, mu: float, steps: int, most_mu: float
    ) -> bool:
        program, bounds = barrier.program, barrier.bounds
        tolerance = INTERIOR.projection_tolerance * self.options.feasibility_tolerance
        feasible_steps, short_steps, previous = 0, 0, np.inf
        for _ in range(steps):
            bounds.measure_mismatch(barrier.v)
            error = largest_size(program.residual / np.maximum(1.0, program.row_sizes(barrier.v)))
            error = max(
                error, largest_size(bounds.mismatch / np.maximum(1.0, np.abs(bounds.slack)))
            )
            # Nearly dependent rows are left alone, once they hold well within the tolerance.
            is_slow, previous = error > INTERIOR.slow_projection * previous, error
            if error <= INTERIOR.projection_residual or (is_slow and error <= tolerance):
                feasible_steps += 1
                is_centred = bounds.average_complementarity(0.0, 0.0) <= most_mu
                if is_centred or feasible_steps > INTERIOR.centring_steps:
                    return True
            self.begin_step()
            if not barrier.step(mu):
                break
            short_steps = short_steps + 1 if barrier.length < INTERIOR.short_projection else 0
            if short_steps > steps // 5:
                break
        return error <= tolerance
