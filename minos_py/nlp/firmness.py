"""A quick proof that a small problem's optimum is curved in every free direction.

Most are, and then no plateau or inflection need be sought. The proof is a Cholesky factor of the
Hessian, less the curvature that is asked for, plus a large multiple of the binding rows' squares.
"""

import math

from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.optimality.assessment import Assessment

MOST_DENSE = 50  # columns, whose reduced Hessian is searched; past that, only its diagonal is
FLAT = 1e-3  # of the objective: the curvature on a plateau, over the sizes of the variables
# Shares of the objective and the largest curvature: the errors of exact and differenced Hessians.
LOST, LOST_IN_DIFFERENCES = 1e-9, 1e-5
# A slope g and a curvature h make a minimum unless the third derivative passes h^2 / 2g. We suppose
# that it is at most this many times the objective, its fall, and the largest curvature.
THIRD = 10.0
STIFF = 1e4  # times the largest curvature, for a binding row; its rounding error stays below LOST


def least_curvature(
    slope: float, largest: float, objective: float, fall: float, is_rough: bool
) -> float:
    """Up to this, a point may be an inflection. `fall` is that of the objective since the start."""
    size = max(abs(objective), largest, min(fall, 1.0))
    lost = LOST_IN_DIFFERENCES if is_rough else LOST
    return math.sqrt(2.0 * THIRD * max(size, fall) * slope) + lost * size


def is_firm(model: ScaledModel, check: Assessment, x: Reals, start: Reals, fall: float) -> bool:
    """The evaluator must hold the Hessian of the Lagrangian at x."""
    n, evaluator, objective = len(x), model.evaluator, float(check.objective)
    reduced, duals = check.reduced_costs, check.duals
    dense, sizes, slope, largest = allocate.reals(n * n), allocate.reals(n), 0.0, 0.0
    for j in range(n):
        if model.column_lower[j] < x[j] < model.column_upper[j]:
            extent = max(abs(model.column_lower[j]), abs(model.column_upper[j]))
            sizes[j] = max(abs(x[j]), min(extent, 1.0))
            slope += abs(reduced[j]) * sizes[j]
    for j in range(n):
        for k in range(evaluator.hessian_start[j], evaluator.hessian_start[j + 1]):
            i = evaluator.hessian_row[k]
            dense[i * n + j] = evaluator.hessian[k] * sizes[i] * sizes[j]
            largest = max(largest, abs(dense[i * n + j]))
    least = least_curvature(slope, largest, objective, fall, evaluator.has_rough_hessian())
    flat = FLAT * abs(objective)  # plateaus are sought only where no row has a say
    for i in range(len(duals)):
        flat = flat if duals[i] == 0.0 else 0.0
    for j in range(n):
        share = sizes[j] / max(abs(x[j]), abs(start[j]) if start[j] != 0.0 else 1.0)
        dense[j * n + j] -= max(least, flat * share * share) if sizes[j] > 0.0 else -1.0
    if flat == 0.0 and len(duals) > 0:
        weight = STIFF * max(largest, least)
        _add_rows(model, check.jacobian.value, duals, sizes, weight, dense)
    return _is_positive_definite(dense, n)


def _add_rows(
    model: ScaledModel, entries: Reals, duals: Reals, sizes: Reals, weight: float, dense: Reals
) -> None:
    n, m = len(sizes), len(duals)
    rows, start, row = allocate.reals(m * n), model.start, model.row
    for j in range(n):
        for k in range(start[j], start[j + 1]):
            rows[row[k] * n + j] = entries[k] * sizes[j]
    for r in range(m):
        square = 0.0
        if duals[r] != 0.0 or model.lower[n + r] == model.upper[n + r]:
            for j in range(n):
                square += rows[r * n + j] * rows[r * n + j]
        for i in range(n if square > 0.0 else 0):
            if rows[r * n + i] != 0.0:
                for j in range(i + 1):
                    dense[i * n + j] += weight / square * rows[r * n + i] * rows[r * n + j]


def _is_positive_definite(dense: Reals, n: int) -> bool:
    """Overwrites the lower triangle with its Cholesky factor."""
    for i in range(n):
        for j in range(i + 1):
            total = dense[i * n + j]
            for k in range(j):
                total -= dense[i * n + k] * dense[j * n + k]
            if j == i and not total > 0.0:
                return False
            dense[i * n + j] = math.sqrt(total) if j == i else total / dense[j * n + j]
    return True
