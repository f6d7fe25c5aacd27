"""Leave a stationary point that is no minimum. Newton steps alone stay on a line of symmetry."""

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.nonlinear.sparse.newton_barrier import NewtonBarrier
from minos_py.nonlinear.sparse.program import largest

INVERSE_ITERATIONS = 12
LEAST_CURVATURE = 1e-6
NEAR = 1e-2


def leave_saddle(barrier: NewtonBarrier, seed: int, is_final: bool = False) -> bool:
    """Move along negative curvature, if the barrier problem has some on the linearized rows.

    The shifted factors magnify most the direction that needed the shift. At a final point, the
    barrier terms of distant bounds do not count.
    """
    program, system = barrier.program, barrier.system
    bounds = barrier.bounds
    stiffness = bounds.multiplier / bounds.gap
    if is_final:
        stiffness *= bounds.gap < NEAR * np.maximum(1.0, np.abs(barrier.v[bounds.variable]))
    diagonal = np.bincount(bounds.variable, stiffness, len(barrier.v)) + bounds.fixed_diagonal
    diagonal += program.curvature
    if (
        not program.set_hessian(barrier.y)
        or system.factorize_if_convex(diagonal + LEAST_CURVATURE, 1e-10) <= 0
    ):
        return False
    shift = 4.0 * LEAST_CURVATURE
    while system.factorize_if_convex(diagonal + shift, 1e-10) != 0:
        shift *= 4.0
        if shift > 1e20:
            return False
    step = np.random.default_rng(seed).standard_normal(len(barrier.v))
    for _ in range(INVERSE_ITERATIONS):
        step, _ = system.solve(step, np.zeros(program.m), 1e-10)
        step /= max(largest(step), 1e-300)
    product = np.where(np.isfinite(diagonal), diagonal, 0.0) * step
    program.hessian.add_symmetric(step, product)
    return float(step @ product) < -LEAST_CURVATURE * float(step @ step) and nudge(barrier, step)


def nudge(barrier: NewtonBarrier, step: Reals) -> bool:
    """Go a tenth of the variables' size along the step, or half way to a bound."""
    bounds = barrier.bounds
    bounds.follow(step)
    size = largest(step / (1.0 + np.abs(barrier.v)))
    if not size > 0.0:
        return False
    length = min(0.1 / size, 0.5 * bounds.primal_room)
    for _ in range(5):
        if barrier.jump(barrier.v + length * step, bounds.gap + length * bounds.gap_step):
            barrier.filter.clear()
            return True
        length *= 0.1
    return False
