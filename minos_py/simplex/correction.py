"""Find a better basis from a copy of the problem in which the errors of a point are magnified.

This is the step of Gleixner, Steffy and Wolter, "Iterative refinement for linear programming"
(2016). The point moves to the origin, the reduced costs become the costs, and both are scaled up.
We depart from them in keeping huge numbers from the simplex method: a far bound is dropped, and a
variable with a huge reduced cost is held. If that leaves no optimum, the magnification is cut.
"""

import numpy as np

from minos_py.linalg.fixed_point import to_reals
from minos_py.model.arrays import Reals
from minos_py.model.state import BASIC
from minos_py.model.status import Exit
from minos_py.simplex.exact_point import ExactPoint
from minos_py.simplex.optimize import optimize
from minos_py.simplex.scaled_problem import ScaledProblem

TOLERANCE = 1e-7  # of the simplex method on the magnified problem, and so the gain of a round
FAR = 1e7  # rounding errors of numbers beyond this would reach that tolerance
CUT = 1e-4  # what was just beyond FAR is then of ordinary size
SMALL = 1e-24  # absolute errors below this are left to the precise method
MOST_ROUNDS = 8


def mend_small_errors(scaled: ScaledProblem) -> None:
    """Bring a nearly optimal basis so near that the precise method has little left to do.

    That method factorizes at each step, so it cannot afford the errors of many tiny values.
    """
    workspace, n = scaled.workspace, scaled.problem.column_count
    data = [np.asarray(part) for part in (workspace.cost, workspace.lower, workspace.upper)]
    saved = [part.copy() for part in data]
    tolerances = workspace.primal_tolerance, workspace.dual_tolerance
    observer, workspace.observer = workspace.observer, None
    point = ExactPoint(scaled, scaled.values()[:n], scaled.duals(), SMALL, as_written=False)
    for _ in range(MOST_ROUNDS):
        point.follow_basis()
        if max(point.residuals()) <= SMALL:
            break
        if correct_basis(point, SMALL, SMALL) is not Exit.OPTIMAL:
            break
    for part, values in zip(data, saved, strict=True):
        part[:] = values
    workspace.primal_tolerance, workspace.dual_tolerance = tolerances
    workspace.observer = observer
    np.asarray(workspace.x)[:] = to_reals(point.values, point.fine) / point.unit
    workspace.place_nonbasics()
    workspace.compute_basics()


def correct_basis(point: ExactPoint, primal_aim: float, dual_aim: float) -> Exit:
    """The workspace is left as by `optimize`, with the magnified costs and bounds.

    INFEASIBLE and UNBOUNDED are claims about the whole problem, with nothing held or dropped.
    """
    workspace, unit = point.workspace, point.unit
    below, above = (room / unit for room in point.room())
    reduced, wrong = (slopes * unit for slopes in point.slopes())
    reduced[(point.states == BASIC) | (below == above)] = 0.0
    primal_scale = _magnification(np.maximum(below, -above), primal_aim / unit)
    dual_scale = _magnification(wrong, dual_aim * unit)
    lower, upper, cost = map(np.asarray, (workspace.lower, workspace.upper, workspace.cost))
    state = np.asarray(workspace.state)
    np.asarray(workspace.x)[:] = 0.0
    workspace.primal_tolerance = workspace.dual_tolerance = TOLERANCE
    while True:
        is_held = np.abs(dual_scale * reduced) > FAR
        cost[:] = np.where(is_held, 0.0, dual_scale * reduced)
        lower[:], upper[:] = primal_scale * below, primal_scale * above
        lower[is_held] = upper[is_held] = 0.0
        far_below, far_above = (np.isfinite(b) & (b > FAR) for b in (-lower, upper))
        lower[far_below], upper[far_above] = -np.inf, np.inf
        workspace.data_changed(False)
        exit = optimize(workspace)
        is_held &= state != BASIC
        state[is_held] = point.states[is_held]
        if exit in (Exit.INFEASIBLE, Exit.NUMERICAL) and is_held.any():
            dual_scale *= CUT
        elif exit in (Exit.UNBOUNDED, Exit.NUMERICAL) and (far_below | far_above).any():
            primal_scale *= CUT
        else:
            return exit


def _magnification(errors: Reals, aims: Reals) -> float:
    """The largest error becomes 1, unless less will bring all within their aims."""
    return 1.0 / max(float(errors.max(initial=0.0)), float(aims.min(initial=1.0)) / TOLERANCE)
