"""BOUNDS in both dialects, and the starting point in the INITIAL set."""

from typing import NamedTuple

import numpy as np

from minos_py.formats.mps.columns import Columns
from minos_py.formats.mps.reading import Reading
from minos_py.formats.mps.records import BOUNDS, Records, has_key
from minos_py.formats.mps.sets import choose_set
from minos_py.formats.names import shown
from minos_py.model.arrays import Codes, Ints, Mask, Reals
from minos_py.model.basis import ELIGIBLE
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN, SUPERBASIC
from minos_py.model.validation import with_infinities

_TYPES = ("LO", "UP", "FX", "FR", "MI", "PL", "BV", "LI", "UI")
_STARTING_STATES = {
    "FX": SUPERBASIC,
    "FR": BASIC,
    "LO": AT_LOWER,
    "UP": AT_UPPER,
    "MI": BETWEEN,
    "PL": BETWEEN,
}


class Bounds(NamedTuple):
    lower: Reals
    upper: Reals
    name: str
    integers: Records
    initial: Records


def read_bounds(reading: Reading, columns: Columns) -> Bounds:
    chosen = choose_set(reading, BOUNDS, "BOUNDS", reading.options.bounds, "INITIAL")
    records = chosen.records
    cause = "semi-continuous and semi-integer variables are not supported"
    reading.refuse(records, has_key(records, "SC", "SI"), cause, "Give the column plain bounds.")
    records = _checked(reading, records, columns, _TYPES, ("FR", "MI", "PL", "BV"))
    impossible = has_key(records, "LO", "LI", "FX") & (records.value == np.inf)
    impossible |= has_key(records, "UP", "UI", "FX") & (records.value == -np.inf)
    cause = "this bound counts as infinite, which the column can never reach"
    reading.refuse(records, impossible, cause, "Scale the column so that it is below 1e20.")
    lower, upper = _in_dialect(reading, records, columns.names)
    _bound_marked_columns(reading, records, columns, upper)
    integers = records.take(has_key(records, "BV", "LI", "UI"))
    initial = _checked(reading, chosen.starting, columns, tuple(_STARTING_STATES), ("LO", "UP"))
    return Bounds(lower, upper, chosen.name, integers, initial)


def starting_point(bounds: Bounds) -> tuple[Reals, Codes]:
    values = np.full(len(bounds.lower), np.nan)
    states = np.full(len(bounds.lower), ELIGIBLE, np.int8)
    last = _last(bounds.initial, has_key(bounds.initial, *_STARTING_STATES), len(values))
    initial = bounds.initial.take(last[last >= 0])
    values[initial.subject] = initial.value
    for letters, state in _STARTING_STATES.items():
        states[initial.subject[has_key(initial, letters)]] = state
    values = np.select([states == AT_LOWER, states == AT_UPPER], bounds[:2], values)
    unbounded = np.isinf(values)
    values[unbounded] = 0.0
    states[unbounded & ((states == AT_LOWER) | (states == AT_UPPER))] = BETWEEN
    return values, states


def _checked(
    reading: Reading,
    records: Records,
    columns: Columns,
    types: tuple[str, ...],
    without_value: tuple[str, ...],
) -> Records:
    if not len(records.line):
        return records
    records = reading.with_known_types(records, "bound", types)
    records = reading.skip(
        records,
        records.subject >= reading.sections.column_count,
        lambda one: (
            f"column {reading.column(int(one.subject))} is not in COLUMNS; the bound is skipped."
        ),
        "bounds on unknown columns are skipped",
    )
    reading.fill_blanks(records, expected=has_key(records, *without_value))
    subject = columns.place[records.subject]
    return records._replace(subject=subject, value=with_infinities(records.value))


def _last(records: Records, among: Mask, column_count: int) -> Ints:
    """For each column, the position of its last record among these, or -1."""
    last = np.full(column_count, -1, np.int32)
    np.maximum.at(last, records.subject[among], np.flatnonzero(among).astype(np.int32))
    return last


def _defaults(reading: Reading) -> tuple[float, float]:
    given = [reading.options.lower_bound, reading.options.upper_bound]
    lower, upper = with_infinities(np.array(sorted(given)))
    if lower == np.inf or upper == -np.inf:
        cause = "Lower bound and Upper bound leave no finite value"
        raise reading.warnings.error(cause, "Correct these options.")
    return lower, upper


def _bound_marked_columns(
    reading: Reading, records: Records, columns: Columns, upper: Reals
) -> None:
    """To the programs that write markers, an integer column with no bound at all is binary."""
    if not len(columns.integers.line) or _defaults(reading) != (0, np.inf):
        return
    unbounded = columns.integers.take(~np.isin(columns.integers.owner, records.subject))
    if not len(unbounded.line) or reading.options._given("upper_bound"):
        return
    if not reading.as_minos:
        upper[unbounded.owner] = 1.0
    readings = "[0, inf]; other programs read [0, 1]", "[0, 1]; MINOS reads [0, inf]"
    name = shown(columns.names[unbounded.owner[0]])
    text = f"with no bound, the integer column {name} lies in {readings[not reading.as_minos]}."
    reading.differences.append((unbounded.line[0], text))


def _in_dialect(reading: Reading, records: Records, names: list[str]) -> tuple[Reals, Reals]:
    """Work out both readings, to tell the user where they part."""
    count, (default_lower, default_upper) = len(names), _defaults(reading)
    binary = has_key(records, "BV")
    lows = np.select([has_key(records, "FR", "MI"), binary], [-np.inf, 0.0], records.value)
    highs = np.select([has_key(records, "FR", "PL"), binary], [np.inf, 1.0], records.value)
    last_lower = _last(records, ~has_key(records, "UP", "UI", "PL"), count)
    last_upper = _last(records, ~has_key(records, "LO", "LI", "MI"), count)
    last_minus = _last(records, has_key(records, "MI"), count)
    lower = np.append(lows, default_lower)[last_lower]
    upper = np.append(highs, default_upper)[last_upper]

    capped = (last_minus > last_upper) & (upper == np.inf)
    freed = (last_lower < 0) & (lower == 0) & (upper < 0)
    common = np.where(freed, -np.inf, lower), upper
    minos_upper = np.where(capped, 0.0, upper)
    minos = np.minimum(lower, minos_upper), np.maximum(lower, minos_upper)
    taken, other = (minos, common) if reading.as_minos else (common, minos)

    differing = np.flatnonzero(capped | (lower > upper))
    deciding = np.where(capped, last_minus, np.maximum(last_lower, last_upper))[differing]
    for k in np.argsort(deciding)[:2]:
        j = differing[k]
        cause = "MI" if capped[j] else "a negative upper bound" if freed[j] else "crossing bounds"
        text = (
            f"with {cause}, column {shown(names[j])} lies in [{taken[0][j]:g}, {taken[1][j]:g}]; "
            f"{'other programs read' if reading.as_minos else 'MINOS reads'} "
            f"[{other[0][j]:g}, {other[1][j]:g}]."
        )
        reading.differences.append((records.line[deciding[k]], text))
    return taken
