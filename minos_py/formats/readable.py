"""A solution as tables of text for people, which the screen and the HTML report share."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from minos_py.formats.names import printable_names
from minos_py.model.arrays import Ints, Mask, Reals, as_ints
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.status import Status

_STATES = {"LL": "lower", "UL": "upper", "EQ": "fixed", "FR": "free", "BS": "basic", "SBS": "super"}
_NOISE = 1e-9  # far inside the feasibility tolerance


class Table(NamedTuple):
    """`fields` has a list of cells for each heading. The first `text_count` are not numbers."""

    headings: list[str]
    fields: list[list[str]]
    text_count: int


def column_table(problem: Problem, result: Result, chosen: Ints | None = None) -> Table:
    headings = ["Column", "State", "Value", "Lower", "Upper", "Reduced cost"]
    limits = problem.column_lower, problem.column_upper
    return _table(headings, result, result.columns, limits, chosen)


def row_table(problem: Problem, result: Result, chosen: Ints | None = None) -> Table:
    headings = ["Row", "State", "Activity", "Lower", "Upper", "Dual"]
    limits = np.add(problem._bounds(), problem._constants())[:, problem.column_count :]
    return _table(headings, result, result.rows, limits, chosen)


def range_tables(ranges: dict[str, Any]) -> tuple[Table, Table]:
    """Of the costs and of the row limits, from an explanation. A free row has empty cells."""

    def table(part: dict[str, Any], kind: str, key: str) -> Table:
        now, low, high = (np.array(part[field], float) for field in (key, "from", "to"))
        low[np.isnan(low) & ~np.isnan(now)], high[np.isnan(high) & ~np.isnan(now)] = -np.inf, np.inf
        title = key.capitalize()
        fields = [printable_names(part["name"]), *map(number_cells, (now, low, high))]
        return Table([kind, title, f"{title} from", f"{title} to"], fields, 1)

    return table(ranges["columns"], "Column", "cost"), table(ranges["rows"], "Row", "limit")


def binding_rows(result: Result) -> Ints:
    """The rows at a limit that has a price, the dearest first."""
    return largest_first(np.where(_at_a_limit(result.rows.state), result.rows.dual, 0.0))


def largest_first(values: Reals) -> Ints:
    """The positions of the values that are not zero."""
    places = np.flatnonzero(values)
    return as_ints(places[np.argsort(-np.abs(values[places]), kind="stable")])


def number_cells(values: Reals) -> list[str]:
    return ["" if value != value else f"{value:.8g}" for value in (values + 0.0).tolist()]


def _table(
    headings: list[str], result: Result, part: Any, limits: Any, chosen: Ints | None
) -> Table:
    """Away from an optimum the marginals are no prices, and would mislead."""
    names, values, marginals, states = part
    is_optimal = result.status is Status.OPTIMAL
    numbers = [values, *limits] + [marginals] * is_optimal
    if chosen is not None:
        names, states = [names[k] for k in chosen], [states[k] for k in chosen]
        numbers = [array[chosen] for array in numbers]
    if is_optimal:
        numbers[0] = _without_noise(states, *numbers[:3])
    fields = [printable_names(names), [_STATES[state] for state in states]]
    fields += map(number_cells, numbers)
    return Table(headings[: len(fields)], fields, 2)


def _at_a_limit(states: list[str]) -> Mask:
    return np.fromiter((state in ("LL", "UL", "EQ") for state in states), bool)


def _without_noise(states: list[str], values: Reals, lower: Reals, upper: Reals) -> Reals:
    """A row that is held at a limit of 0 is shown as 0, and not as its rounding error."""
    nearer = np.where(np.abs(values - lower) <= np.abs(values - upper), lower, upper)
    return np.where(_at_a_limit(states) & (np.abs(values - nearer) <= _NOISE), nearer, values)
