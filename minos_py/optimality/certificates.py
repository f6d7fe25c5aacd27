"""Check proofs that linear rows are infeasible, or that a linear objective has no limit.

A proof must hold exactly for a matrix whose entries each differ from the true ones by a relative
`noise` at most. That test does not depend on the units. Limits cover the columns and then the rows.
"""

from collections.abc import Iterator

import numpy as np

from minos_py.linalg.compensated import residual, transposed_residual
from minos_py.model.arrays import Reals
from minos_py.model.matrix import SparseMatrix

EXACT = 1e-14  # a noise of no more than the rounding of the data and of the proof itself
ROUNDING = 4 * 2.0**-52
# No one cutoff always tells rounding error from small true entries, so several are tried.
CUTOFFS = (1e-13, 1e-11, 1e-15, 1e-9, 1e-18, 0.0)


def farkas_certificate(
    matrix: SparseMatrix, lower: Reals, upper: Reals, duals: Reals, near: Reals, noise: float
) -> Reals | None:
    """The duals y, tidied, if they keep y'(Ax - r) below 0 everywhere within the limits.

    A column whose slope is only noise stays at its value in `near`.
    """
    n = matrix.column_count
    duals = np.where(np.isinf(np.where(duals < 0.0, upper[n:], lower[n:])), 0.0, duals)
    for y in _truncations(duals):
        slopes, sizes = transposed_residual(matrix, -y, np.zeros(n))
        slopes, sizes = np.append(slopes, -y), np.append(sizes, np.abs(y))
        best = np.where(slopes > 0.0, upper, lower)
        best = np.where(np.abs(slopes) <= noise * sizes, near.clip(lower, upper), best)
        if np.isfinite(best).all() and slopes @ best < -ROUNDING * (sizes @ np.abs(best)):
            return y
    return None


def improving_ray(
    matrix: SparseMatrix, lower: Reals, upper: Reals, cost: Reals, ray: Reals, noise: float
) -> Reals | None:
    """The ray, tidied, if the cost falls along it while nothing comes nearer a limit."""
    n = matrix.column_count
    ray = np.where(np.isfinite(np.where(ray > 0.0, upper, lower)), 0.0, ray)
    for direction in _truncations(ray[:n]):
        rates, sizes = residual(matrix, -direction, np.zeros(matrix.row_count))
        rates[np.abs(rates) <= noise * sizes] = 0.0
        if np.isfinite(np.where(rates > 0.0, upper[n:], lower[n:]))[rates != 0.0].any():
            continue
        terms = cost * np.append(direction, rates)
        if terms.sum() < -noise * np.abs(terms).sum():
            return np.append(direction, rates)
    return None


def _truncations(vector: Reals) -> Iterator[Reals]:
    sizes = np.abs(vector)
    for cutoff in CUTOFFS:
        yield np.where(sizes > cutoff * sizes.max(initial=0.0), vector, 0.0)
