"""The likely cause of each exit but an optimum, and what to try."""

from typing import Any

import numpy as np

from minos_py.model.nonlinear_part import QuadraticPart
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.status import Exit, Status

WIDE_RANGE = 1e9  # between the largest and the smallest coefficient
HUGE_VALUE = 1e9
NEARLY = 100.0  # times a tolerance

_RESUME = "Save the basis (--new-basis FILE) and carry on from it (--old-basis FILE)."
_NEW_START = "Start from another point, or try several with `Multistart 10`."
_SMOOTH = "Check that the functions are smooth near this point: abs, min, max and branches are not."
_VERIFY = "Check any derivatives that you give with `Verify level 3`."
_STABLE = "Ask for more stable factors: `LU factor tolerance 2` and `LU rook pivoting`."
_WRONG_DERIVATIVE = (
    "A given derivative disagrees with differences of the function.",
    "Correct the element that is named; `Verify level 3` checks them all.",
    "Return the values alone, and the derivatives are found for you.",
    "If the function is noisy and the derivative is right, use `Verify level -1`.",
)
_NO_PROGRESS = (
    "No step improves the point, although the derivatives say that one should. They may be wrong"
    " or inaccurate, or a function may have a kink here.",
    _VERIFY,
    _SMOOTH,
    "If the functions are accurate to only a few digits, say so with `Function precision`.",
    _NEW_START,
)
_TOO_FINE = (
    "The data are not consistent to so many digits, or the basis is too ill conditioned.",
    "Raise the tolerances to the residuals reached, or remove rows that repeat others.",
)
_ROUNDING = (
    "Rounding errors grew too large: some rows or columns are nearly dependent, or badly scaled.",
    _STABLE,
    "Remove rows that nearly repeat others.",
)

# The cause, and then the advice.
_BY_EXIT: dict[Exit, tuple[str, ...]] = {
    Exit.ITERATION_LIMIT: (
        "The Iterations limit came before an answer.",
        "Raise the `Iterations limit`.",
        _RESUME,
    ),
    Exit.MAJOR_LIMIT: (
        "The Major iterations limit came before an answer.",
        "Raise the `Major iterations limit`.",
        "If the rows are not becoming feasible, raise the `Penalty parameter`.",
        _RESUME,
    ),
    Exit.TIME_LIMIT: ("The time limit came before an answer.", "Raise the `Time limit`.", _RESUME),
    Exit.INTERRUPTED: ("The run was stopped from outside.", _RESUME),
    Exit.SUPERBASICS_LIMIT: (
        "The solution has more degrees of freedom than the Superbasics limit allows.",
        "Raise the `Superbasics limit`, or leave it out.",
    ),
    Exit.UNFINISHED: _NO_PROGRESS,
    Exit.CANNOT_IMPROVE: _NO_PROGRESS,
    Exit.SETS_BROKEN: (
        "The model was solved without its special ordered sets, and the answer does not hold with"
        " them.",
        "Use a solver for integer programs, or replace a piecewise-linear curve by a smooth one.",
    ),
    Exit.USER_STOP: (
        "The nonlinear functions raised an error, or asked for the run to end.",
        "See the place that the message names.",
    ),
    Exit.UNDEFINED: (
        "A function or its derivative has no finite value here, nor at the nearby points tried.",
        "Bound the variables away from log(0), division by zero and the like: bounds always hold.",
        "Give a starting point at which the functions are defined.",
    ),
    Exit.WRONG_GRADIENT: _WRONG_DERIVATIVE,
    Exit.WRONG_JACOBIAN: (
        *_WRONG_DERIVATIVE,
        "If a Fortran or C routine leaves elements unset, use `Derivative level 0`.",
    ),
    Exit.NUMERICAL: _ROUNDING,
    Exit.SINGULAR: _ROUNDING,
    Exit.OUT_OF_MEMORY: (
        "The problem or its factors need more memory than there is.",
        "Run fewer jobs at once, or use a larger machine.",
    ),
    Exit.CRASHED: (
        "The process ended abruptly, most often from a fault in a compiled function library.",
        "Run this problem alone, without --jobs.",
    ),
}


def advise(
    problem: Problem, options: Options, result: Result, found: dict[str, Any]
) -> tuple[str, list[str]]:
    """`found` is the rest of the explanation."""
    if result._exit is Exit.INFEASIBLE:
        cause, *advice = _infeasible(problem, options, result, found)
    elif result._exit is Exit.UNBOUNDED:
        cause, *advice = _unbounded(problem, result, found)
    elif result._exit is Exit.CANNOT_IMPROVE and result.extended is not None:
        cause, *advice = _TOO_FINE
    elif result._exit in (Exit.UNFINISHED, Exit.CANNOT_IMPROVE) and not problem._nonlinear:
        cause, *advice = _ROUNDING
    else:
        cause, *advice = _BY_EXIT.get(result._exit, (result.message,))
    if result._exit in (Exit.UNFINISHED, Exit.CANNOT_IMPROVE, Exit.NUMERICAL, Exit.SINGULAR):
        advice = [*_scaling(problem, options, result), *advice]
        if problem._nonlinear and _NEW_START not in advice:
            advice.append(_NEW_START)
    if result.status in (Status.LIMIT, Status.ERROR, Status.INTERRUPTED):
        if not problem._ordered_sets:  # the residuals know nothing of those
            advice = [*_closeness(options, result), *advice]
        if options.method != "minos" and result.status is not Status.INTERRUPTED:
            advice.append("Try the default method, `--method minos`.")
    return cause, advice


def _infeasible(
    problem: Problem, options: Options, result: Result, found: dict[str, Any]
) -> list[str]:
    has_nonlinear_rows = any(len(part.rows()) for part in problem._nonlinear)
    if "infeasible_subset" in found:
        lines = [
            "The limits in the infeasible subset cannot all hold.",
            "Correct or relax one of them, and solve again: there may be other conflicts.",
        ]
    elif has_nonlinear_rows:
        lines = [
            "No nearby point violates the constraints less. A feasible point may lie elsewhere,"
            " unless the constraints are convex.",
            "Check the limits of the violated rows, and the bounds of their variables.",
            _NEW_START,
        ]
    else:
        lines = [
            "The linear rows and the bounds cannot all hold.",
            "Check the limits and signs of the violated rows. MPS columns are nonnegative unless"
            " BOUNDS says otherwise.",
        ]
        if not options.explain:
            lines.append("Use --explain to find a small set of limits that conflict.")
    if result.residuals.primal <= NEARLY * options.feasibility_tolerance:
        lines.append(
            "The violation is tiny. If the data were rounded, raise the `Feasibility tolerance`."
        )
    return lines


def _unbounded(problem: Problem, result: Result, found: dict[str, Any]) -> list[str]:
    direction = "maximized" if problem.maximize else "minimized"
    lines = ["The objective improves without limit, so a bound or a row is probably missing."]
    if "ray" in found:
        lines.append(f"Bound a column of the ray, such as {found['ray']['moves'][0]['name']}.")
    elif problem.column_count and result._basis is not None:
        name = problem.column_names[int(np.argmax(np.abs(result.columns.value)))]
        lines.append(f"Bound the columns that have grown, such as {name}.")
    lines.append(f"Check that the objective should be {direction}.")
    is_proven = "ray" in found and found["ray"]["exact"]
    if not (is_proven or all(isinstance(part, QuadraticPart) for part in problem._nonlinear)):
        lines.append("Bound the variables away from any pole of the objective, such as 1/x at 0.")
    return lines


def _closeness(options: Options, result: Result) -> list[str]:
    primal, dual = result.residuals
    if not primal <= options.feasibility_tolerance:
        return []
    if options.optimality_tolerance < dual <= NEARLY * options.optimality_tolerance:
        return [f"The point is nearly optimal: `Optimality tolerance {2 * dual:.0e}` accepts it."]
    return ["The point is feasible, so it can be used as it is."]


def _scaling(problem: Problem, options: Options, result: Result) -> list[str]:
    lines = ["Let the problem be scaled: `Scale option 2`."] if options.scale_option == 0 else []
    entries = np.flatnonzero(problem._matrix.value)
    sizes = np.abs(problem._matrix.value[entries])
    if len(sizes) and sizes.max() > WIDE_RANGE * sizes.min():
        small, large = (_entry(problem, entries[k]) for k in (sizes.argmin(), sizes.argmax()))
        lines.append(f"Choose other units: the coefficients run from {small} to {large}.")
    values = np.abs(result.columns.value)
    if values.max(initial=0.0) > HUGE_VALUE:
        name = problem.column_names[int(values.argmax())]
        lines.append(f"Bound or rescale column {name}, whose size has reached {values.max():.1e}.")
    return lines


def _entry(problem: Problem, entry: int) -> str:
    matrix = problem._matrix
    column = problem.column_names[int(np.searchsorted(matrix.start, entry, "right")) - 1]
    return (
        f"{matrix.value[entry]:.1e} (row {problem.row_names[matrix.row[entry]]}, column {column})"
    )
