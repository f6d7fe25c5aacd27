"""Leave a stationary point that is no minimum. Newton steps alone stay on a line of symmetry."""

import numpy as np

from minos_py.interior.barrier import Barrier
from minos_py.interior.constants import INTERIOR
from minos_py.model.arrays import Reals
from minos_py.model.loops import largest_ratio, largest_size


def leave_saddle(barrier: Barrier, seed: int, is_final: bool = False) -> bool:
    """Move along negative curvature, if the barrier problem has some on the linearized rows.

    The shifted factors magnify most the direction that needed the shift. At a final point, the
    barrier terms of distant bounds do not count.
    """
    program, system = barrier.program, barrier.system
    bounds = barrier.bounds
    stiffness = bounds.multiplier / bounds.slack
    if is_final:
        sizes = np.maximum(1.0, np.abs(barrier.v[bounds.variable]))
        stiffness *= bounds.slack < INTERIOR.near_bound * sizes
    diagonal = np.bincount(bounds.variable, stiffness, len(barrier.v)) + bounds.fixed_diagonal
    diagonal += program.curvature
    # With more regularization, nearly dependent rows would give way and show false curvature.
    shift, delta = INTERIOR.least_curvature, barrier.inertia.dual_regularization
    if (
        not program.set_hessian(barrier.y)
        or system.factorize_if_convex(diagonal + shift, delta) <= 0
    ):
        return False
    shift *= INTERIOR.curvature_shift_growth
    while system.factorize_if_convex(diagonal + shift, delta) != 0:
        shift *= INTERIOR.curvature_shift_growth
        if shift > 1e20:
            return False
    step = np.random.default_rng(seed).standard_normal(len(barrier.v))
    for _ in range(INTERIOR.inverse_iterations):
        step, _ = system.solve(step, np.zeros(program.m), INTERIOR.solve_tolerance)
        step /= max(largest_size(step), 1e-300)
    product = np.where(np.isfinite(diagonal), diagonal, 0.0) * step
    program.hessian.add_symmetric(step, product)
    is_concave = float(step @ product) < -INTERIOR.least_curvature * float(step @ step)
    return is_concave and nudge(barrier, step)


def nudge(barrier: Barrier, step: Reals) -> bool:
    """Go a tenth of the variables' size along the step, or half way to a bound."""
    bounds = barrier.bounds
    bounds.follow(step)
    size = largest_ratio(step, barrier.v)
    if not size > 0.0:
        return False
    length = min(INTERIOR.nudge / size, 0.5 * bounds.longest_primal)
    for _ in range(INTERIOR.nudges):
        if barrier.jump(barrier.v + length * step, bounds.slack + length * bounds.slack_step):
            barrier.filter.clear()
            return True
        length *= INTERIOR.nudge
    return False
