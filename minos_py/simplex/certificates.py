"""Check proofs of infeasibility and unboundedness against the data, without the factors.

Scale factors are powers of 2, so every sum here has the digits that it has on the unscaled problem.
"""

import numpy as np

from minos_py.simplex.workspace import Workspace

NOISE = 1e-9  # a sum this much smaller than its terms is taken as zero
ROUNDING = 1e-14


def is_farkas_certificate(workspace: Workspace) -> bool:
    """Whether the duals y keep y'(Ax - r) below 0 everywhere within the bounds."""
    matrix, y = workspace.matrix, np.asarray(workspace.duals)
    lower, upper = np.asarray(workspace.lower), np.asarray(workspace.upper)
    size = np.abs(y).max(initial=0.0)
    n = matrix.column_count
    y[np.isinf(np.where(y < 0.0, upper[n:], lower[n:])) & (np.abs(y) <= NOISE * size)] = 0.0
    slopes = np.concatenate([matrix.transposed_times(y), -y])
    magnitudes = matrix._replace(value=np.abs(matrix.value))
    noise = NOISE * magnitudes.transposed_times(np.abs(y) + 1e-3 * size)
    best = np.where(slopes > 0.0, upper, lower)
    # A slope that is only noise cannot be followed far, so its variable stays where it is.
    stays = np.append(np.abs(slopes[:n]) <= noise, y == 0.0)
    best = np.where(stays, np.clip(np.asarray(workspace.x), lower, upper), best)
    if not np.isfinite(best).all():
        return False
    terms = slopes * best
    sizes = np.abs(terms).sum() + np.abs(y) @ magnitudes.times(np.abs(best[:n]))
    return bool(terms.sum() < -ROUNDING * sizes)


def is_ray(workspace: Workspace) -> bool:
    """Whether the cost falls along `ray` while no column or row comes nearer a bound."""
    assert workspace.ray is not None
    matrix, n = workspace.matrix, workspace.column_count
    lower, upper = np.asarray(workspace.lower), np.asarray(workspace.upper)
    ray = workspace.ray
    ray[np.isfinite(np.where(ray > 0.0, upper, lower))] = 0.0
    rates = matrix.times(ray[:n])
    magnitudes = matrix._replace(value=np.abs(matrix.value))
    noise = NOISE * magnitudes.times(np.abs(ray[:n]) + 1e-3 * np.abs(ray[:n]).max(initial=0.0))
    blocked = np.isfinite(np.where(rates > 0.0, upper[n:], lower[n:])) & (np.abs(rates) > noise)
    ray[n:] = rates
    terms = np.asarray(workspace.cost) * ray
    return not blocked.any() and bool(terms.sum() < -1e3 * ROUNDING * np.abs(terms).sum())
