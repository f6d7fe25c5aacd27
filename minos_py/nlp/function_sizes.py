"""How much the objective and the rows change when a variable doubles, for choosing their scales."""

import numpy as np

from minos_py.model.arrays import Mask, Reals
from minos_py.optimality.curvature import Probes

FLAT = 1 / 128  # a smaller slope may be so by chance, and is believed only if the curvature agrees
PENALTY = 1e4  # times every other slope


def objective_slope(slopes: Reals, may_be_penalty: Mask) -> float:
    """The steepest, but for the costs of penalty variables, which are seldom paid in the end."""
    steepest = float(slopes.max(initial=0.0))
    others = slopes[~may_be_penalty].max(initial=0.0)
    for slope in np.sort(slopes[may_be_penalty & (slopes > others)]).tolist():
        if slope > PENALTY * max(others, 1.0) and others > 0.0:
            return float(others)
        others = slope
    return steepest


def flat_sizes(probes: Probes, x: Reals) -> tuple[float, Reals]:
    """The least sizes that the curvature allows the objective and each row, at most FLAT.

    The evaluator must be differentiated at x.
    """
    sizes = np.maximum(1.0, np.abs(x))
    response = probes.at(x, sizes, np.zeros(probes.problem.row_count))
    objective = float((response.columns * sizes).max(initial=0.0))
    return min(objective, FLAT), np.minimum(response.rows, FLAT)
