"""The solution in MINOS's layout, for the SOLUTION file and for the PRINT listing."""

import math
from collections.abc import Iterator

import numpy as np

from minos_py.formats.basis.slacks import final_basis, status_word, tidy_values
from minos_py.formats.grid import Grid, Numbers, Varying, numbering, table, text_grid
from minos_py.formats.names import field_width, printable, printable_names
from minos_py.formats.numbers import e_format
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
    values, (lower, upper) = tidy_values(problem, final_basis(result)), problem._bounds()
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
    style = ("F", 16, 5, _listing_number) if listing else ("E", 16, 6, _file_number)
    names = printable_names([*problem.column_names, *problem.row_names])
    states, width = _state_grid([*result.columns.state, *result.rows.state]), field_width(names)
    page = "1\n\n" if listing else ""

    def section(first: int, stop: int, renumber: int) -> Iterator[str]:
        arrays, part = (values, second, lower, upper, multipliers), slice(first, stop)
        return table(
            stop - first,
            numbering(first + 1, stop + 1, 8),
            Varying(f"  %-{width}s ", names[part]),
            flags[part],
            states[part],
            *(Numbers(array[part], *style) for array in arrays),
            " ",
            numbering(first + 1 + renumber, stop + 1 + renumber, 6),
        )

    return "".join(
        [
            page + "\n".join(_header(problem, result)),
            f"\n SECTION 1 - ROWS\n\n  NUMBER  {'...ROW..':{width}} {_ROW_HEADINGS}\n\n",
            *section(n, n + m, -n),
            page,
            f" SECTION 2 - COLUMNS\n\n  NUMBER  {'.COLUMN.':{width}} {_COLUMN_HEADINGS}\n\n",
            *section(0, n, m),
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


def _state_grid(states: list[str]) -> Grid:
    aligned = {state: state.rjust(4) for state in set(states)}
    return text_grid(list(map(aligned.__getitem__, states)))


def _slack_activities(activities: Reals, lower: Reals, upper: Reals) -> Reals:
    """The nearer finite limit, or else zero, minus the activity."""
    with np.errstate(invalid="ignore"):
        nearer = np.where(abs(upper - activities) <= abs(activities - lower), upper, lower)
    return np.where(np.isfinite(nearer), nearer, 0.0) - activities


def _flags(
    problem: Problem, result: Result, options: Options, values: Reals, multipliers: Reals
) -> Grid:
    """Infeasible, Not optimal, Degenerate or Alternative optimum, in that order of precedence."""
    states, (lower, upper) = final_basis(result).states, problem._bounds()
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
    is_unproved = result._exit is not Exit.OPTIMAL  # the final check judges each on its own scale
    conditions = [
        is_unproved & (room < -near),
        is_unproved & (gain > small),
        moving & (room <= near),
        ~moving & (abs(multipliers) <= small),
    ]
    return text_grid(" INDA").take(np.select(conditions, [1, 2, 3, 4], 0), axis=0)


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
