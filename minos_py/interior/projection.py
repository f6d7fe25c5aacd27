"""Find a point near a guess that satisfies the linear rows and lies inside the bounds."""

from collections.abc import Callable
from functools import partial

import numpy as np

from minos_py.functions.positions import numbering
from minos_py.interior.constants import INTERIOR
from minos_py.interior.function_program import (
    FunctionProgram,
    bounded_rows,
    entries_in_rows,
    limits,
)
from minos_py.interior.iterates import Iterates, widening
from minos_py.interior.mehrotra import PredictorCorrector
from minos_py.interior.program import Program
from minos_py.interior.scaling import equilibrate
from minos_py.interior.triplets import Triplets
from minos_py.model.arrays import Ints, Mask, Reals, as_ints
from minos_py.model.loops import largest_size
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem


def pushed_inside(
    v: Reals, lower: Reals, upper: Reals, margin: Reals | float, units: Reals | None = None
) -> Reals:
    """Keep a share `margin` of its size, or of its range, between each variable and its bounds."""
    v = np.minimum(np.maximum(v, lower), upper)
    size = np.maximum(1.0 if units is None else units, np.abs(v))
    room = margin * np.minimum(size, upper - lower)
    return np.minimum(np.maximum(v, lower + room), upper - room)


def project(
    program: FunctionProgram, iterates: Iterates, guess: Reals, margin: float, mu: float
) -> Reals | None:
    """The columns, unscaled like the guess. None if the search fails."""
    begin_step = partial(iterates.begin_minor, "projection_iterations")
    rows = program.rows[program.is_linear_row]
    projection = Projection(program.problem, rows, iterates.options, program.poll, begin_step)
    return projection.nearest(guess, margin, mu, iterates.start.units)


def onto_linear_rows(
    problem: Problem,
    is_linear: Mask,
    guess: Reals,
    options: Options,
    monitor: Monitor,
    counts: dict[str, float],
) -> Reals | None:
    """The same before any run has begun."""

    def begin_step() -> None:
        monitor.check()
        counts["projection_iterations"] += 1

    rows = bounded_rows(problem)
    projection = Projection(problem, rows[is_linear[rows]], options, monitor.check, begin_step)
    with np.errstate(all="ignore"):
        return projection.nearest(guess)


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
        self,
        guess: Reals,
        margin: float = INTERIOR.bound_push,
        mu: float = INTERIOR.projection_mu,
        units: Reals | None = None,
    ) -> Reals | None:
        """Columns that are in none of the rows only move off their bounds."""
        lower, upper = self.problem.column_lower, self.problem.column_upper
        x = pushed_inside(guess, lower, upper, margin, units)
        if not len(self.rows):
            return x
        entries, _ = entries_in_rows(self.problem._matrix, self.rows)
        columns = as_ints(np.flatnonzero(np.bincount(entries.column, minlength=len(x))))
        jacobian = Triplets(entries.row, numbering(columns, len(x))[entries.column], entries.value)
        unit = np.ones(len(columns)) if units is None else units[columns]
        distance = self._distance_from(x, columns, unit, jacobian)
        moved = self._descend(distance, x[columns] / unit, margin, mu)
        if moved is None:
            return None
        x[columns] = moved * unit
        return pushed_inside(x, lower, upper, INTERIOR.least_margin, units)

    def _descend(self, distance: Program, x: Reals, margin: float, mu: float) -> Reals | None:
        n, m = distance.n, distance.m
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
        return barrier.v[:n]

    def _distance_from(self, x: Reals, columns: Ints, unit: Reals, jacobian: Triplets) -> Program:
        places = np.arange(len(columns), dtype=np.int32)
        weights = Triplets(places, places, 1.0 / unit**2)
        kept = np.concatenate([columns, len(x) + np.arange(len(self.rows))])
        lower, upper = (side[kept] for side in limits(self.problem, self.rows))
        distance = Program(-x[columns] * weights.value, weights, jacobian, lower, upper, self.poll)
        if np.any(unit != 1.0):
            distance.rescale(unit, np.ones(distance.m), 1.0)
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
