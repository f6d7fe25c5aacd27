"""Check proofs of infeasibility and unboundedness against the data.

A proof must hold exactly for a matrix whose entries each differ from the true ones by a relative
`noise` at most. That test does not depend on the scaling, which rounds nothing.
"""

from collections.abc import Iterator

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.matrix import SparseMatrix
from minos_py.simplex.workspace import Workspace

ROUNDING = 1e-14


def confirm_farkas_certificate(workspace: Workspace, noise: float) -> bool:
    """Whether the duals y, once tidied, keep y'(Ax - r) below 0 everywhere within the bounds."""
    matrix, n = workspace.matrix, workspace.column_count
    lower, upper = np.asarray(workspace.lower), np.asarray(workspace.upper)
    duals, magnitudes = np.asarray(workspace.duals), matrix.magnitudes()
    present = np.clip(np.asarray(workspace.x), lower, upper)
    basic_costs = _slopes(matrix, duals)[np.asarray(workspace.basic)]  # meant to be 0, 1 or -1
    duals += _solved(workspace, np.round(basic_costs) - basic_costs, transposed=True)
    duals[np.isinf(np.where(duals < 0.0, upper[n:], lower[n:]))] = 0.0
    for y in _truncations(duals):
        slopes = _slopes(matrix, y)
        # A variable whose slope is only noise stays where it is.
        stays = np.abs(slopes) <= np.append(noise * magnitudes.transposed_times(np.abs(y)), 0.0 * y)
        best = np.where(stays, present, np.where(slopes > 0.0, upper, lower))
        if not np.isfinite(best).all():
            continue
        sizes = np.abs(y) @ (magnitudes.times(np.abs(best[:n])) + np.abs(best[n:]))
        if slopes @ best < -ROUNDING * sizes:
            duals[:] = y
            return True
    return False


def confirm_ray(workspace: Workspace, noise: float) -> bool:
    """Whether the cost falls along `ray`, once tidied, while nothing comes nearer a bound."""
    assert workspace.ray is not None
    matrix, n, ray = workspace.matrix, workspace.column_count, workspace.ray
    lower, upper = np.asarray(workspace.lower), np.asarray(workspace.upper)
    magnitudes = matrix.magnitudes()
    ray[np.asarray(workspace.basic)] += _solved(workspace, ray[n:] - matrix.times(ray[:n]))
    ray[np.isfinite(np.where(ray > 0.0, upper, lower))] = 0.0
    for direction in _truncations(ray[:n]):
        rates = matrix.times(direction)
        rates[np.abs(rates) <= noise * magnitudes.times(np.abs(direction))] = 0.0
        if np.isfinite(np.where(rates > 0.0, upper[n:], lower[n:]))[rates != 0.0].any():
            continue
        terms = np.asarray(workspace.cost) * np.append(direction, rates)
        if terms.sum() < -noise * np.abs(terms).sum():
            workspace.ray = np.append(direction, rates)
            return True
    return False


def _slopes(matrix: SparseMatrix, y: Reals) -> Reals:
    return np.append(matrix.transposed_times(y), -y)


def _solved(workspace: Workspace, residual: Reals, transposed: bool = False) -> Reals:
    """A correction. It is solved for at size 1, because the factors drop tiny entries."""
    size = float(np.abs(residual).max(initial=1e-300))
    correction = residual / size
    workspace.solve_dense(correction, transposed)
    return correction * size


def _truncations(vector: Reals) -> Iterator[Reals]:
    """No one cutoff always tells rounding error from small true entries, so try several."""
    sizes = np.abs(vector)
    for cutoff in (1e-13, 1e-11, 1e-15, 1e-9, 1e-18, 0.0):
        yield np.where(sizes > cutoff * sizes.max(initial=0.0), vector, 0.0)
