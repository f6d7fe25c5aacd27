"""The first point of a general program, cold or from a basis."""

from typing import NamedTuple

import numpy as np

from minos_py.interior.barrier import Barrier
from minos_py.interior.constants import INTERIOR
from minos_py.interior.function_program import FunctionProgram
from minos_py.interior.iterates import Iterates, widening
from minos_py.interior.program import Point
from minos_py.interior.projection import project, pushed_inside
from minos_py.interior.restart import resume
from minos_py.interior.scaling import scale_by_derivatives
from minos_py.interior.warm_start import first_columns, warm_point
from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.loops import largest_size
from minos_py.nlp.start import defined_start


class WarmStart(NamedTuple):
    """How a barrier run should start from a point that is nearly optimal."""

    y: Reals
    mu: float
    margin: float


COLD = WarmStart(np.zeros(0), INTERIOR.projection_mu, INTERIOR.bound_push)  # for the projection


def restart(
    program: FunctionProgram, iterates: Iterates, basis: Basis, saved: Reals
) -> tuple[WarmStart | None, Point | None]:
    """The solution, if active-set steps reach it; otherwise a warm start, if the basis is good."""
    x = first_columns(program, iterates, basis, saved)
    if x is None or not program.move_to(np.concatenate([x, np.zeros(program.m)])):
        return None, None
    scale_by_derivatives(program, iterates)
    point = warm_point(program, iterates, basis, x)
    if point is None:
        return None, None
    solution, distance = resume(program, iterates, point)
    if solution is not None or not distance < INTERIOR.warm_distance:
        return None, solution
    mu = max(INTERIOR.least_warm_mu, INTERIOR.warm_mu * distance)
    return WarmStart(point.y, mu, min(INTERIOR.bound_push, INTERIOR.warm_margin * mu)), None


def start_barrier(
    program: FunctionProgram, iterates: Iterates, x: Reals, warm: WarmStart | None
) -> Barrier:
    n, problem = program.n, program.problem
    v = _defined_point(program, iterates, x)
    if warm is None:
        program.unscale()
        if (units := iterates.start.units) is not None:
            program.rescale(units, np.ones(program.m), 1.0)
            v[:n] /= units
        program.move_to(v)
        scale_by_derivatives(program, iterates)
        program.evaluate(v)
    # The linear rows must go on holding. To push a row that has room would make a violation.
    activities, lower, upper = program.residual, program.lower[n:], program.upper[n:]
    has_room = np.minimum(activities - lower, upper - activities) > INTERIOR.least_room
    stays = program.is_linear_row | (has_room & (warm is None))
    margin = np.where(stays, INTERIOR.least_margin, (warm or COLD).margin)
    v[n:] = pushed_inside(activities, lower, upper, margin)
    program.move_to(v)
    program.widen(v, widening(iterates.options))
    if warm is not None:
        barrier = Barrier(program, iterates, v, warm.y, warm.mu)
        bounds = barrier.bounds
        saved = bounds.sign * barrier.reduced_costs[bounds.variable]
        central = warm.mu / bounds.slack
        bounds.multiplier[:] = np.clip(saved, central, INTERIOR.warm_spread * central)
        return barrier
    y = np.zeros(program.m)
    if problem._start is not None and problem._start.duals is not None:
        y = iterates.scaled_duals(np.nan_to_num(problem._start.duals, posinf=0.0, neginf=0.0))
    barrier = Barrier(program, iterates, v, y, INTERIOR.first_mu)
    bounds = barrier.bounds
    bounds.multiplier[:] = np.clip(bounds.slack, *INTERIOR.first_products) / bounds.slack
    if not largest_size(y):
        barrier.estimate_duals()
    barrier.free_mu()
    return barrier


def _defined_point(program: FunctionProgram, iterates: Iterates, x: Reals) -> Reals:
    lower, upper = program.problem.column_lower, program.problem.column_upper
    rows = np.zeros(program.m)
    x = defined_start(
        pushed_inside(x, lower, upper, INTERIOR.least_margin, iterates.start.units),
        lambda trial: program.move_to(np.concatenate([trial, rows])),
        lambda moved: project(program, iterates, moved, INTERIOR.retry_margin, INTERIOR.first_mu),
        iterates.progress,
    )
    return np.concatenate([x, rows])
