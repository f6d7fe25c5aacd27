"""Where a first point lies: inside its bounds, and in which states."""

import math

import numpy as np

from minos_py.model.arrays import Codes, Reals, as_codes, as_reals
from minos_py.model.basis import Basis
from minos_py.model.problem import Problem
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, SUPERBASIC


def first_guess(problem: Problem, basis: Basis | None) -> Reals:
    """The columns of a saved basis, or else of the problem's own start, inside their bounds."""
    guess = np.zeros(problem.column_count)
    x, lower, upper = guess, problem.column_lower, problem.column_upper
    for start in (problem._start, basis):
        if start is None:
            continue
        values, states = as_reals(start.values), as_codes(start.states)
        if min(len(values), len(states)) < len(x):
            raise ValueError("the start does not cover the columns")
        for j in range(len(x)):
            if states[j] == AT_LOWER and math.isfinite(lower[j]):
                x[j] = lower[j]
            elif states[j] == AT_UPPER and math.isfinite(upper[j]):
                x[j] = upper[j]
            elif math.isfinite(values[j]):
                x[j] = values[j]
    for j in range(len(x)):
        x[j] = min(max(x[j], lower[j]), upper[j])
    return guess


def slack_states(problem: Problem, x: Reals) -> Codes:
    """Every row basic, and every column that is off its bounds superbasic."""
    answer = np.empty(len(x) + problem.row_count, np.int8)
    states, lower, upper = answer, problem.column_lower, problem.column_upper
    for j in range(len(x)):
        states[j] = AT_LOWER if x[j] <= lower[j] else AT_UPPER if x[j] >= upper[j] else SUPERBASIC
    for j in range(len(x), len(states)):
        states[j] = BASIC
    return answer


def is_beside_bound(problem: Problem, x: Reals, distance: float) -> bool:
    """Whether some column is this near to a bound, and not on it."""
    lower, upper = problem.column_lower, problem.column_upper
    for j in range(len(x)):
        if 0.0 < min(x[j] - lower[j], upper[j] - x[j]) <= distance:
            return True
    return False


def has_crossed_limits(lower: Reals, upper: Reals) -> bool:
    for j in range(len(lower)):
        if lower[j] > upper[j] or math.isnan(upper[j] - lower[j]):
            return True
    return False


def rows_hold(
    problem: Problem, activities: Reals, tolerance: float, is_skipped: Codes | None
) -> bool:
    """Roughly: within the tolerance times 1 plus the size of the activity."""
    lower, upper = problem.row_lower, problem.row_upper
    for i in range(len(lower)):
        margin = tolerance * (1.0 + abs(activities[i]))
        is_met = lower[i] - margin <= activities[i] <= upper[i] + margin
        if not (is_met or (is_skipped is not None and is_skipped[i])):
            return False
    return True
