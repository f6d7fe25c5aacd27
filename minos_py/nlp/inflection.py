"""Directions in which an optimum has no curvature, so that it may be an inflection, as of x^3."""

from typing import Any

import numpy as np

from minos_py.model.arrays import Reals, as_reals
from minos_py.model.matrix import SparseMatrix
from minos_py.nlp.falls import Falls
from minos_py.nlp.firmness import MOST_DENSE, least_curvature
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.nlp.tangent import Tangent
from minos_py.optimality.assessment import Assessment
from minos_py.simplex.noise import noise

MOST_ALONE = 4  # directions that are tried one by one, before all are tried together
LENGTHS = (1e-2, 1e-1, 1.0)  # of the sizes; a dip within the first is below the tolerance


def try_level_directions(
    model: ScaledModel, hessian: SparseMatrix | None, falls: Falls, fall: float
) -> None:
    """Step along each for as long as nothing rises. `fall` is the objective's since the start."""
    x, check = falls.x, falls.check
    is_dense = hessian is not None and len(x) <= MOST_DENSE
    tangent = Tangent(model, x, check, model.check.probes.sizes(x), np.inf if is_dense else 0.0)
    if tangent.dimension == 0:
        return
    columns, slopes = tangent.columns, tangent.slopes(check.reduced_costs)
    if hessian is not None and is_dense:
        curvatures, axes = _principal_curvatures(hessian, tangent)
        slopes = slopes @ axes
    else:
        curvatures, axes = _own_curvatures(model, x, check, hessian)[columns], None
        curvatures *= tangent.sizes**2
    scales = curvatures.max(), check.objective, fall, model.evaluator.has_rough_hessian()
    is_level = curvatures <= [least_curvature(slope, *scales) for slope in np.abs(slopes).tolist()]
    if axes is None:
        is_level &= np.asarray(model.is_nonlinear_column, bool)[columns]
    for weights in _mixtures(is_level.nonzero()[0], len(curvatures)):
        direction = weights if axes is None else axes @ weights
        for sign in (1.0, -1.0):
            for length in LENGTHS:
                if not falls.measure(tangent.point(sign * length * direction)) >= -falls.least:
                    break


def _principal_curvatures(hessian: SparseMatrix, tangent: Tangent) -> tuple[Reals, Any]:
    dense, columns = np.zeros((len(tangent.x), len(tangent.x))), hessian.entry_columns()
    dense[hessian.row, columns] = dense[columns, hessian.row] = hessian.value
    basis = np.zeros((len(tangent.x), tangent.dimension))
    free = np.eye(len(tangent.columns))
    if len(normals := tangent.normals):
        free = np.linalg.eigh(normals.T @ normals)[1][:, : tangent.dimension]
    basis[tangent.columns] = free * tangent.sizes[:, None]
    curvatures, axes = np.linalg.eigh(basis.T @ dense @ basis)
    return curvatures, free @ axes


def _own_curvatures(
    model: ScaledModel, x: Reals, check: Assessment, hessian: SparseMatrix | None
) -> Reals:
    if hessian is not None:
        columns = hessian.entry_columns()
        return as_reals(np.bincount(columns, hessian.value * (hessian.row == columns), len(x)))
    if model.evaluator.is_differenced:
        return model.evaluator.curvatures(1.0, check.duals)
    return model.check.probes.at_unit_size(x, check.duals).columns / model.check.probes.sizes(x)


def _mixtures(level: Any, count: int) -> list[Reals]:
    """Each alone or in a block, and then all at uneven rates, as a product of them needs."""
    blocks = np.array_split(level, min(len(level), MOST_ALONE)) if len(level) else []
    mixtures = [as_reals(np.bincount(block, minlength=count)) for block in blocks]
    if len(level) > 1:
        mixtures.append(as_reals(np.bincount(level, [1.0 - noise(k) / 2 for k in level], count)))
    return mixtures
