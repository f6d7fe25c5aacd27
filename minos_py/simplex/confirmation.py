"""Hold a verdict on the scaled problem against the tolerances of the unscaled one."""

import numpy as np

from minos_py.model.status import Exit
from minos_py.simplex.optimize import find_feasible_point, optimize
from minos_py.simplex.scaled_problem import ScaledProblem

POLISH = 0.01  # a reduced cost just inside the tolerance can still be worth a long step


def confirm_optimal(scaled: ScaledProblem) -> Exit:
    """Go on with finer tolerances for as long as the scaling hides an error."""
    workspace = scaled.workspace
    workspace.dual_tolerance = max(POLISH * workspace.dual_tolerance, 1e-13)
    for _ in range(3):
        if not scaled.refine_tolerances():
            return Exit.OPTIMAL
        was_acceptable = _is_acceptable(scaled)
        states, x = np.array(workspace.state), np.array(workspace.x)
        exit = optimize(workspace)
        if exit is Exit.OPTIMAL:
            continue
        if not was_acceptable:
            return exit
        workspace.set_basis(states, x)
        workspace.factorize("confirmation")
        workspace.compute_duals(workspace.cost)
        break
    return Exit.OPTIMAL if _is_acceptable(scaled) else Exit.NUMERICAL


def confirm_infeasible(scaled: ScaledProblem) -> Exit:
    """Move to the least violation. If that is within the tolerance, accept it and optimize."""
    workspace = scaled.workspace
    proof = np.array(workspace.duals)
    exit = find_feasible_point(workspace)
    workspace.measure()
    largest = max(scaled.errors()[0].max(), workspace.largest_infeasibility)
    if exit is not Exit.OPTIMAL and largest > 0.9 * workspace.options.feasibility_tolerance:
        if exit is not Exit.INFEASIBLE:
            np.asarray(workspace.duals)[:] = proof
        return Exit.INFEASIBLE
    x = np.asarray(workspace.x)
    lower, upper = np.asarray(workspace.lower), np.asarray(workspace.upper)
    fixed = lower == upper
    np.minimum(lower, x, out=lower)
    np.maximum(upper, x, out=upper)
    lower[fixed] = upper[fixed] = x[fixed]
    workspace.data_changed(False)
    return optimize(workspace)


def _is_acceptable(scaled: ScaledProblem) -> bool:
    """Whether the true errors are within the tolerances, relative to the sizes of their terms."""
    options, matrix = scaled.workspace.options, scaled.problem._matrix
    sizes = np.abs(scaled.values()[: matrix.column_count])
    sizes = np.append(sizes, matrix.magnitudes().times(sizes))
    violations, slopes = scaled.errors()
    return bool(
        (violations / np.maximum(sizes, 1.0)).max() <= options.feasibility_tolerance
        and slopes.max() <= options.optimality_tolerance * np.abs(scaled.duals()).max(initial=1.0)
    )
