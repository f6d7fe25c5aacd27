"""MINOS's view of a basis. Its slack is minus the row's activity, so lower and upper swap."""

from typing import NamedTuple

import numpy as np

from minos_py.model.arrays import Codes, Reals, as_codes
from minos_py.model.basis import Basis
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN, SUPERBASIC

NEAR_BOUND = 1e-4  # MINOS puts a nonbasic value this close to a bound on it
_SIX_DIGITS = 1e-5
_ROUNDING = 1e-9
_STATUS_WORDS = {0: "OPTIMAL SOLN", 1: "INFEASIBLE", 2: "UNBOUNDED", 3: "EXCESS ITNS"}


class Saved(NamedTuple):
    """MINOS's state digits, and the values of the columns and then the slacks."""

    digits: Codes
    values: Reals


def status_word(result: Result) -> str:
    return _STATUS_WORDS.get(result.inform, "ERROR CONDN")


def final_basis(result: Result) -> Basis:
    if result._basis is None:
        raise ValueError("the solve reached no point, so there is no basis to write")
    return result._basis


def tidy_values(problem: Problem, basis: Basis) -> Reals:
    """Nonbasic rows lose the rounding error of their sums, and the objective row gets its value."""
    lower, upper = problem._bounds()
    bound = np.select([basis.states == AT_LOWER, basis.states == AT_UPPER], [lower, upper], np.nan)
    bound[np.isinf(bound)] = np.nan
    is_off = abs(basis.values - bound) > _ROUNDING * np.maximum(1.0, abs(bound))
    values = np.where(is_off | np.isnan(bound), basis.values, bound)
    if problem._objective_row is not None:
        n = problem.column_count
        values[n + problem._objective_row] = problem.cost @ values[:n]
    return values


def to_saved(problem: Problem, basis: Basis) -> Saved:
    n, (lower, upper) = problem.column_count, problem._bounds()
    digits = as_codes(basis.states).copy()
    swap_row_states(digits, n)
    digits[(digits == BETWEEN) | ((digits == AT_UPPER) & (lower == upper))] = AT_LOWER
    values = np.nan_to_num(tidy_values(problem, basis))
    values[n:] *= -1.0
    return Saved(digits, values)


def from_saved(problem: Problem, saved: Saved) -> Basis:
    """A nonbasic variable's value decides which bound it is on, and its digit only without one."""
    n, (lower, upper) = problem.column_count, problem._bounds()
    states, values = saved.digits.copy(), saved.values.copy()
    swap_row_states(states, n)
    values[n:] *= -1.0
    values[~(abs(values) < 0.9e20)] = np.nan
    if problem._objective_row is not None:
        states[n + problem._objective_row] = BASIC

    wants_upper = states == AT_UPPER
    named, other = np.where(wants_upper, upper, lower), np.where(wants_upper, lower, upper)
    default = np.select([np.isfinite(named), np.isfinite(other)], [named, other], 0.0)
    point = np.minimum(np.maximum(np.where(np.isnan(values), default, values), lower), upper)
    to_named, to_other = abs(point - named), abs(point - other)
    lost = _SIX_DIGITS * abs(point)
    on_named = to_named <= np.maximum(NEAR_BOUND, lost)
    on_named &= to_named <= np.maximum(to_other, lost)
    on_other = ~on_named & (to_other <= np.maximum(NEAR_BOUND, lost))
    point = np.select([on_named, on_other], [named, other], point)
    settled = np.select([point == lower, point == upper], [AT_LOWER, AT_UPPER], BETWEEN)
    nonbasic = (states != BASIC) & (states != SUPERBASIC)
    return Basis(as_codes(np.where(nonbasic, settled, states)), np.where(nonbasic, point, values))


def swap_row_states(states: Codes, column_count: int) -> None:
    rows = states[column_count:]
    at_lower, at_upper = rows == AT_LOWER, rows == AT_UPPER
    rows[at_lower], rows[at_upper] = AT_UPPER, AT_LOWER
