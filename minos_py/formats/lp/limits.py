"""The limits of an LP file's rows, and the bounds of its columns."""

from array import array

import numpy as np

from minos_py.formats.lp import origin
from minos_py.formats.lp.faults import Fault
from minos_py.formats.lp.sections import Sections
from minos_py.formats.names import shown
from minos_py.model.arrays import Ints, Reals, as_ints
from minos_py.model.validation import with_infinities


def row_limits(sections: Sections) -> tuple[Reals, Reals]:
    positions, has_variables, lower, upper = _checked(sections.statements.rows, "row")
    lower, upper = np.fmax(lower, -np.inf), np.fmin(upper, np.inf)
    sections.warn_each(
        positions[(has_variables == 0) & ((lower > 0) | (upper < 0))],
        lambda _: "this row has no variable, and can never hold.",
        "rows have no variable and can never hold",
    )
    return lower, upper


def column_bounds(sections: Sections, names: list[str]) -> tuple[Reals, Reals]:
    positions, columns, lows, highs = _checked(sections.statements.bounds, "column")
    lower, upper = (
        _last_given(sections, positions, as_ints(columns), values, names)
        for values in (lows, highs)
    )
    only_upper = np.flatnonzero((np.isnan(lower) & ~np.isnan(upper))[as_ints(columns)])
    if sections.writer == origin.OR_TOOLS and len(only_upper):
        lower[as_ints(columns[only_upper])] = -np.inf
        sections.warn(
            f"OR-Tools wrote this file, so {shown(names[int(columns[only_upper[0]])])} and any "
            "other column with only an upper bound have no lower bound, as OR-Tools means it. "
            "Without its comments at the top, the lower bound would be 0.",
            positions[only_upper[0]],
        )
    elif len(negative := only_upper[highs[only_upper] < 0]):
        sections.warn_each(
            positions[negative],
            lambda k: (
                f"{shown(names[int(columns[negative[k]])])} has a negative upper bound, but its "
                "lower bound is still 0. Put `-inf <=` before the name to remove that."
            ),
            "columns have a negative upper bound and the lower bound 0",
        )
    lower, upper = np.where(np.isnan(lower), 0.0, lower), np.fmin(upper, np.inf)
    binary = as_ints(sections.binaries)
    lower[binary], upper[binary] = np.maximum(lower[binary], 0), np.minimum(upper[binary], 1)
    return lower, upper


def _checked(statements: "array[float]", what: str) -> tuple[Reals, Reals, Reals, Reals]:
    positions, subjects, lower, upper = np.array(statements).reshape(-1, 4).T
    lower, upper = with_infinities(lower), with_infinities(upper)
    if (impossible := (lower == np.inf) | (upper == -np.inf)).any():
        cause = f"this limit counts as infinite, which the {what} can never reach"
        remedy = f"Scale the {what} so that it is below 1e20."
        raise Fault(cause, remedy, int(positions[impossible.argmax()]))
    return positions, subjects, lower, upper


def _last_given(
    sections: Sections, positions: Reals, columns: Ints, values: Reals, names: list[str]
) -> Reals:
    """One side of each column's bounds, NaN where there is none. A later line wins, as in CPLEX."""
    given = np.flatnonzero(~np.isnan(values))
    last = np.full(len(names), -1)
    np.maximum.at(last, columns[given], given)
    bounds: Reals = np.append(values, np.nan)[last]
    lost = np.flatnonzero(np.isfinite(values) & (values != bounds[columns]))
    sections.warn_each(
        positions[lost],
        lambda k: f"a later line replaces this bound of {shown(names[columns[lost[k]]])}.",
        "bounds are replaced by later lines",
    )
    return bounds
