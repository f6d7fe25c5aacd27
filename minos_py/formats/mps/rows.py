"""ROWS, RHS and RANGES: the objective row, the limits of the others, and starting multipliers."""

from typing import NamedTuple

import numpy as np

from minos_py.formats.mps.name_table import repeats
from minos_py.formats.mps.reading import Reading, find_name
from minos_py.formats.mps.records import RANGES, RHS, ROWS, Records, key_code
from minos_py.formats.mps.sets import choose_set
from minos_py.formats.names import shown
from minos_py.model.arrays import Ints, Reals
from minos_py.model.validation import with_infinities

FREE, LESS, GREATER, EQUAL = map(key_code, "NLGE")
_ROUTINES = ("FUNOBJ", "CALCFG")  # old decks name one as the Objective when it is all nonlinear


class RowLimits(NamedTuple):
    lower: Reals
    upper: Reals
    constant: float
    multipliers: Reals | None
    rhs_name: str
    ranges_name: str


def row_types(reading: Reading) -> Ints:
    """A row whose type is unknown has the code 0, and binds nothing."""
    records = reading.sections.records[ROWS]
    records = reading.skip(
        records,
        repeats(np.zeros_like(records.owner), records.owner, reading.sections.row_count),
        lambda one: f"row {reading.row(int(one.owner))} is declared again; the first type is kept.",
        "rows are declared again",
    )
    records = reading.with_known_types(records, "row", ("N", "L", "G", "E"))
    types = np.zeros(reading.sections.row_count, np.int32)
    types[records.owner] = records.key
    return types


def objective_row(reading: Reading, types: Ints) -> int | None:
    free = np.flatnonzero(types == FREE)
    heading, given = reading.sections.heading, reading.options.objective
    wanted = heading.objective if given is None else given
    if wanted is None:
        return int(free[0]) if len(free) else None
    names = [reading.sections.row_names[row] for row in free]
    found = find_name(wanted, names)
    if found is not None:
        return int(free[found])
    if given is None:
        cause = f"there is no N row called {shown(wanted)}"
        raise reading.warnings.error(cause, "Correct OBJNAME.", heading.objective_line)
    effect = "the objective has no linear part"
    if wanted.upper() in _ROUTINES and reading.options.nonlinear_objective_variables:
        reading.warnings.add(f"there is no N row called {shown(wanted)}, so {effect}.")
    else:
        reading.lacks("N row called", "Objective", wanted, names, effect)
    return None


def row_limits(reading: Reading, types: Ints, objective: int | None) -> RowLimits:
    rhs_set = choose_set(reading, RHS, "RHS", reading.options.rhs, "LAGRANGE")
    given = _one_for_each_row(reading, rhs_set.records)
    kind, value = types[given.subject], given.value
    impossible = ((kind == LESS) & (value == -np.inf)) | ((kind == GREATER) & (value == np.inf))
    impossible |= np.isinf(value) & ((kind == EQUAL) | (given.subject == objective))
    cause = "this right-hand side counts as infinite, which the row can never reach"
    reading.refuse(given, impossible, cause, "Scale the row so that it is below 1e20.")
    rhs = _spread(given, len(types))
    lower = np.where((types == GREATER) | (types == EQUAL), rhs, -np.inf)
    upper = np.where((types == LESS) | (types == EQUAL), rhs, np.inf)

    range_set = choose_set(reading, RANGES, "RANGES", reading.options.ranges)
    ranges = _one_for_each_row(reading, range_set.records)
    ranges = ranges.take(np.isfinite(rhs[ranges.subject]))
    row, kind, width = ranges.subject, types[ranges.subject], ranges.value
    down = (kind == LESS) | ((kind == EQUAL) & (width < 0))
    up = (kind == GREATER) | ((kind == EQUAL) & (width > 0))
    lower[row[down]] = (rhs[row] - abs(width))[down]
    upper[row[up]] = (rhs[row] + abs(width))[up]

    multipliers = None
    if len(rhs_set.starting.line):
        multipliers = _spread(_one_for_each_row(reading, rhs_set.starting), len(types))
        multipliers[np.isinf(multipliers)] = 0.0
    constant = 0.0 if objective is None else _constant(reading, given, objective)
    return RowLimits(lower, upper, constant, multipliers, rhs_set.name, range_set.name)


def _constant(reading: Reading, given: Records, objective: int) -> float:
    found = given.take((given.subject == objective) & (given.value != 0))
    if not len(found.line):
        return 0.0
    value = float(found.value[0])
    if reading.sections.heading.glpk_line is None:
        return -value
    reading.warnings.add(
        f"GLPK wrote this file, so the objective's constant is {value:g}, as GLPK means it. "
        f"Without GLPK's comments at the top it would be {-value:g}.",
        found.line[0],
    )
    return value


def _one_for_each_row(reading: Reading, records: Records) -> Records:
    records = reading.without_unknown_rows(records)
    records = reading.skip(
        records,
        repeats(np.zeros_like(records.subject), records.subject, reading.sections.row_count),
        lambda one: f"row {reading.row(int(one.subject))} has a second value; the first is kept.",
        "repeated values are skipped",
    )
    reading.fill_blanks(records)
    return records._replace(value=with_infinities(records.value))


def _spread(records: Records, count: int) -> Reals:
    values = np.zeros(count)
    values[records.subject] = records.value
    return values
