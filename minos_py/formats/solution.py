"""The solution in MINOS's layout, for the SOLUTION file and for the PRINT listing."""

import math

import numpy as np

from minos_py.formats.names import name_fields, printable
from minos_py.formats.numbers import e_format, formatted
from minos_py.formats.slacks import final_basis, limits, status_word, tidy_values
from minos_py.model.arrays import Reals
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, SUPERBASIC
from minos_py.model.status import Exit

_ROW_HEADINGS = (
    "STATE  ...ACTIVITY...  SLACK ACTIVITY  ..LOWER LIMIT.  ..UPPER LIMIT.  .DUAL ACTIVITY    ..I"
)
_COLUMN_HEADINGS = (
    "STATE  ...ACTIVITY...  .OBJ GRADIENT.  ..LOWER LIMIT.  ..UPPER LIMIT.  REDUCED GRADNT    M+J"
)
_EXACT = {0.0: "          .     ", 1.0: "         1.0    ", -1.0: "        -1.0    "}


def format_solution(
    problem: Problem, result: Result, options: Options, listing: bool = False
) -> str:
    """In the listing, numbers have a fixed point and each section starts a page."""
    n, m = problem.column_count, problem.row_count
    values, (lower, upper) = tidy_values(problem, final_basis(result)), limits(problem)
    multipliers = np.concatenate([result.columns.reduced_cost, result.rows.dual])
    flags = _flags(problem, result, options, values, multipliers)
    if problem._row_constants is not None:
        for array in (values, lower, upper):
            array[n:] += problem._row_constants
    if problem._objective_row is not None and not result._infeasibilities:
        multipliers[n + problem._objective_row] = -1.0
    is_known = result._gradient is not None and not result._infeasibilities
    gradient = np.asarray(result._gradient if is_known else problem.cost)
    second = np.concatenate([gradient, _slack_activities(values[n:], lower[n:], upper[n:])])
    write = _listing_number if listing else _file_number
    numbers = [formatted(array, write) for array in (values, second, lower, upper, multipliers)]
    names = name_fields([*problem.column_names, *problem.row_names])
    states = [*result.columns.state, *result.rows.state]
    last = [*range(m + 1, m + n + 1), *range(1, m + 1)]
    fields = zip(range(1, n + m + 1), names, flags, states, *numbers, last, strict=True)
    lines = list(map("%8d  %s %s %3s%s%s%s%s%s %6d".__mod__, fields))

    page, width = ["1", ""] if listing else [], min(map(len, names), default=8)
    rows = ["SECTION 1 - ROWS", f" NUMBER  {'...ROW..':{width}} {_ROW_HEADINGS}"]
    columns = ["SECTION 2 - COLUMNS", f" NUMBER  {'.COLUMN.':{width}} {_COLUMN_HEADINGS}"]
    return "\n".join(
        [
            *(*page, *_header(problem, result)),
            *(f" {rows[0]}", "", f" {rows[1]}", "", *lines[n:]),
            *(*page, f" {columns[0]}", "", f" {columns[1]}", "", *lines[:n]),
            "",
        ]
    )


def _header(problem: Problem, result: Result) -> list[str]:
    if result._infeasibilities:
        total = e_format(result._infeasibility_sum, 16, 4)
        value = f"INFEASIBILITIES{result._infeasibilities:7d}{total}"
    else:
        value = f"OBJECTIVE VALUE{e_format(result.objective, 23, 10)}"
    superbasics = np.count_nonzero(final_basis(result).states == SUPERBASIC)
    objective, rhs, ranges, bounds = map(printable, problem._sets)
    lines = [
        f" NAME           {printable(problem.name):20}  {value}",
        "",
        f" STATUS         {status_word(result):22}ITERATION {result.iterations.minor:6d}"
        f"    SUPERBASICS{superbasics:7d}",
        "",
        f" OBJECTIVE      {objective:8} ({'Max' if problem.maximize else 'Min'})",
        f" RHS            {rhs}",
        f" RANGES         {ranges}",
        f" BOUNDS         {bounds}",
        "",
    ]
    return [line.rstrip() for line in lines]


def _slack_activities(activities: Reals, lower: Reals, upper: Reals) -> Reals:
    """The nearer finite limit, or else zero, minus the activity."""
    with np.errstate(invalid="ignore"):
        nearer = np.where(abs(upper - activities) <= abs(activities - lower), upper, lower)
    return np.where(np.isfinite(nearer), nearer, 0.0) - activities


def _flags(
    problem: Problem, result: Result, options: Options, values: Reals, multipliers: Reals
) -> list[str]:
    """Infeasible, Not optimal, Degenerate or Alternative optimum, in that order of precedence."""
    states, (lower, upper) = final_basis(result).states, limits(problem)
    size = np.fmax.reduce(abs(result.rows.dual), initial=1.0)
    near, small = options.feasibility_tolerance, options.optimality_tolerance * size
    if problem.maximize and result._exit is not Exit.INFEASIBLE:
        multipliers = -multipliers
    with np.errstate(invalid="ignore"):
        room = np.minimum(values - lower, upper - values)
    gain = np.select(
        [states == BASIC, lower == upper, states == AT_LOWER, states == AT_UPPER],
        [0.0, 0.0, -multipliers, multipliers],
        abs(multipliers),
    )
    moving = (states == BASIC) | (states == SUPERBASIC)
    conditions = [
        room < -near,
        gain > small,
        moving & (room <= near),
        ~moving & (abs(multipliers) <= small),
    ]
    return list(np.select(conditions, ["I", "N", "D", "A"], " ").tolist())


def _file_number(value: float) -> str:
    return _EXACT.get(value) or e_format(
        math.copysign(1e20, value) if math.isinf(value) else value, 16, 6
    )


def _listing_number(value: float) -> str:
    if math.isinf(value):
        return "           None "
    return _EXACT.get(value) or (
        f"{value:16.5f}" if abs(value) < 999_999_999.9 else e_format(value, 16, 6)
    )
