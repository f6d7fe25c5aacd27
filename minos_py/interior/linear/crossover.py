"""Turn an optimal interior point into an optimal basis.

The method is Megiddo's (1991), as Bixby and Saltzman (1994) give it: guess a basis, push the duals
of its basics to zero, and push the variables outside it to their bounds.
"""

import numpy as np

from minos_py.interior.dual_push import DualPush
from minos_py.interior.linear.constants import LINEAR
from minos_py.interior.linear.path import InteriorPoint
from minos_py.interior.linear.primal_push import PrimalPush
from minos_py.linalg.independent_columns import choose_basis
from minos_py.model.arrays import Codes, Ints, as_codes, as_ints
from minos_py.model.loops import largest_size
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN
from minos_py.simplex.workspace import Workspace


def crossover(workspace: Workspace, point: InteriorPoint) -> int:
    """Leave the basis in the workspace, and return the number of pushes.

    It is optimal for data that differ by the point's errors, so the simplex method must follow.
    """
    lower, upper = np.asarray(workspace.lower), np.asarray(workspace.upper)
    nearer_bound = np.where(upper - point.v < point.v - lower, 1, -1)
    active_set = as_codes(np.where(point.stiffness > 1.0, nearer_bound, 0))
    pushes = 0
    for singularity in LINEAR.singularities:
        basic = _guess(workspace, point, active_set, singularity)
        pushes += _push(workspace, point, active_set, basic)
        if _is_steady(workspace):
            break
    return pushes


def _guess(
    workspace: Workspace, point: InteriorPoint, active_set: Codes, singularity: float
) -> Ints:
    """Prefer the variables that are farthest from their bounds, which then need no push."""
    distance = np.minimum(point.v - workspace.lower, workspace.upper - point.v)
    candidates = as_ints(np.flatnonzero(active_set == 0))
    weights = distance[candidates].clip(LINEAR.least_weight, 1.0)
    poll = workspace.monitor.check
    return choose_basis(workspace.matrix, candidates, weights, singularity=singularity, poll=poll)


def _push(workspace: Workspace, point: InteriorPoint, active_set: Codes, basic: Ints) -> int:
    lower, upper = np.asarray(workspace.lower), np.asarray(workspace.upper)
    is_fixed = lower == upper
    costs = np.where(is_fixed | (active_set * point.reduced_costs < 0.0), point.reduced_costs, 0.0)
    dual = DualPush(workspace.matrix, basic, active_set, as_codes(is_fixed), costs)
    pushes = dual.run(LINEAR.push_tolerance, workspace.monitor.check, LINEAR.smallest_pivot)
    del dual  # its factors make room for the workspace's
    states = np.array([AT_LOWER, BETWEEN, AT_UPPER], np.int8)[active_set + 1]
    states[basic] = BASIC
    on_bounds = np.where(active_set < 0, lower, upper)
    workspace.set_basis(states, np.where(active_set, on_bounds, point.v.clip(lower, upper)))
    return pushes + PrimalPush(workspace, LINEAR.smallest_pivot).run()


def _is_steady(workspace: Workspace) -> bool:
    """A nearly singular basis magnifies the point's errors until nothing is left of the point."""
    pushed = np.array(workspace.x)
    if not workspace.is_factorized or workspace.lu.updates > 0:
        workspace.factorize("crossover")
    workspace.compute_basics()
    return largest_size(pushed - workspace.x) <= 1.0 + largest_size(pushed)
