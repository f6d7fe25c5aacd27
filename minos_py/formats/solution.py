"""The solution in MINOS's layout, for the SOLUTION file and for the PRINT listing."""

import math
from collections.abc import Iterator

import numpy as np

from minos_py.formats.names import field_width, printable, printable_names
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
_BLOCK = 16_384  # lines made at a time, so that their many small strings stay in the cache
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
    style = ("%16.5f", _listing_number) if listing else ("%16.6E", _file_number)
    names = [*problem.column_names, *problem.row_names]
    states, width = [*result.columns.state, *result.rows.state], field_width(names)
    page = "1\n\n" if listing else ""

    def section(first: int, stop: int, renumber: int) -> Iterator[str]:
        for begin in range(first, stop, _BLOCK):
            end = min(begin + _BLOCK, stop)
            arrays = values, second, lower, upper, multipliers
            fields = zip(
                range(begin + 1, end + 1),
                *(printable_names(names[begin:end]), flags[begin:end], states[begin:end]),
                *(formatted(array[begin:end], *style) for array in arrays),
                range(begin + 1 + renumber, end + 1 + renumber),
                strict=True,
            )
            yield "".join(map(f"%8d  %-{width}s %s %3s%s%s%s%s%s %6d\n".__mod__, fields))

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
