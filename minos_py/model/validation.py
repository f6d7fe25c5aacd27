"""Checks on the numbers that users give, since compiled code trusts them."""

from typing import Any

import numpy as np

from minos_py.model.arrays import INFINITE_BOUND, Reals
from minos_py.model.errors import InputError
from minos_py.model.loops import are_strings, are_usable
from minos_py.model.problem_data import ProblemData


def with_infinities(limits: Reals) -> Reals:
    return np.where(abs(limits) >= INFINITE_BOUND, np.copysign(np.inf, limits), limits)


def real_array(given: Any, what: str) -> Reals:
    """Doubles of any shape. None becomes NaN."""
    try:
        if not np.iscomplexobj(given):
            return np.asarray(given, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{what} is not made of real numbers", "Give numbers, in rows of one length.")


def vector(given: Any, size: int, what: str) -> Reals:
    """One number stands for them all. An array that is already fit is not copied."""
    values = real_array(given, what)
    if values.ndim == 0:
        return np.full(size, values)
    if values.size != size or (size and max(values.shape) != size):
        cause = f"{what} has the shape {values.shape}"
        raise InputError(cause, f"Give {size} numbers, or one for them all.")
    return np.require(values if values.ndim == 1 else values.ravel(), requirements=["C", "W", "A"])


def coefficients(values: Reals, what: str) -> Reals:
    wrong = ~(abs(values) < INFINITE_BOUND)
    if wrong.any():
        cause = f"{what} holds {values[wrong][0]:g}"
        raise InputError(cause, "Give finite numbers below 1e20 in size.")
    return values


def coefficient(given: Any, what: str) -> float:
    return float(coefficients(vector(given, 1, what), what)[0])


def limits(given: Any, names: list[str], what: str, none: float) -> Reals:
    """`none` is the infinity that means no limit."""
    if _is_fit(given, len(names), none):
        return np.asarray(given)
    values = vector(given, len(names), what)
    if (np.isfinite(values) & (abs(values) >= INFINITE_BOUND)).any():
        values = with_infinities(values)
    wrong = np.flatnonzero(np.isnan(values) | (values == -none))
    if len(wrong):
        cause = f"{what} is {values[wrong[0]]} for {names[wrong[0]]!r}"
        raise InputError(cause, f"Give a number below 1e20 in size, or {none} for no limit.")
    return values


def _is_fit(given: Any, size: int, allowed: float) -> bool:
    """The quick way through, for what a reader has made."""
    is_array = type(given) is np.ndarray and given.dtype == np.float64 and given.shape == (size,)
    return is_array and given.flags.carray and are_usable(given, allowed)


def name_list(given: Any, size: int, what: str) -> list[str]:
    if type(given) is list and len(given) == size and are_strings(given):
        return given
    names = list(given) if np.iterable(given) and not isinstance(given, str) else None
    if names is None or len(names) != size:
        raise InputError(f"{what} is not a list of {size} names", "Give one name for each.")
    return [str(name) for name in names]


def validate(problem: ProblemData) -> None:
    n, m = problem.column_count, problem.row_count
    if not isinstance(problem.maximize, bool | np.bool_ | int):
        raise InputError(f"maximize is {problem.maximize!r}", "Give True or False.")
    problem.name, problem.maximize = str(problem.name), bool(problem.maximize)
    columns = problem.column_names = name_list(problem.column_names, n, "column_names")
    rows = problem.row_names = name_list(problem.row_names, m, "row_names")
    if not _is_fit(problem.cost, n, 0.0):
        problem.cost = coefficients(vector(problem.cost, n, "cost"), "cost")
    if not (type(problem.constant) is float and abs(problem.constant) < INFINITE_BOUND):
        problem.constant = coefficient(problem.constant, "constant")
    problem.column_lower = limits(problem.column_lower, columns, "column_lower", -np.inf)
    problem.column_upper = limits(problem.column_upper, columns, "column_upper", np.inf)
    problem.row_lower = limits(problem.row_lower, rows, "row_lower", -np.inf)
    problem.row_upper = limits(problem.row_upper, rows, "row_upper", np.inf)
    row = problem._objective_row
    if row is not None and (problem.row_lower[row], problem.row_upper[row]) != (-np.inf, np.inf):
        cause = f"the objective row {rows[row]!r} has been given a limit"
        raise InputError(cause, "Leave it free; to limit the objective, add a row with its costs.")
