"""The basis files of HiGHS: a status for each column and row, from version 2 on with its name."""

import re
from collections.abc import Iterator

import numpy as np

from minos_py.formats.basis.kinds import HIGHS, HIGHS_HEADER
from minos_py.formats.basis.reading import BasisMisfit, BasisReading
from minos_py.formats.basis.slacks import Saved, swap_row_states
from minos_py.formats.names import shown
from minos_py.formats.text import one_spelling
from minos_py.model.arrays import Codes, as_codes
from minos_py.model.basis import Basis
from minos_py.model.errors import InputError
from minos_py.model.monitor import Monitor
from minos_py.model.problem import Problem
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC

# Lower, basic, upper, free at zero, and nonbasic at no stated bound. A row's is of its activity.
_STATES = {"0": AT_LOWER, "1": BASIC, "2": AT_UPPER, "3": AT_LOWER, "4": AT_LOWER}
_AGAIN = "Have HiGHS write the basis again, after a solve."

Lines = Iterator[tuple[int, str]]


def parse_highs(lines: list[str], file: str, problem: Problem, monitor: Monitor) -> Basis:
    reading = BasisReading(lines, file, HIGHS)
    rest = ((number, line.strip()) for number, line in enumerate(lines, 1) if line.strip())
    has_names = _read_header(reading, rest)
    m, n = problem.row_count, problem.column_count
    is_free = np.isinf(problem.row_lower) & np.isinf(problem.row_upper)
    constraints = np.flatnonzero(np.arange(m) != problem._objective_row)
    states, used = as_codes([AT_LOWER] * n + [BASIC] * m), 0
    for what, own_names, offset, layouts in (
        ("Columns", problem.column_names, 0, [np.arange(n)]),
        # HiGHS drops the N rows of an MPS file.
        ("Rows", problem.row_names, n, [np.flatnonzero(~is_free), constraints, np.arange(m)]),
    ):
        line, names, given = _read_section(reading, rest, what, has_names)
        places = _places(reading, what, names, len(given), own_names, layouts, line)
        states[offset + places[places >= 0]] = given[places >= 0]
        used += int(np.count_nonzero(places >= 0))
    swap_row_states(states, n)
    saved = Saved(states, np.full(n + m, np.nan))
    return reading.finish(problem, saved, f"{used} of HiGHS's states are used", monitor)


def _read_header(reading: BasisReading, rest: Lines) -> bool:
    """Whether the file has names."""
    number, version = next((k, found[1]) for k, line in rest if (found := HIGHS_HEADER.match(line)))
    if version not in ("1", "2"):
        cause = f"this is version {shown(version)} of HiGHS's format, and 1 and 2 are read"
        raise InputError(cause, "Start without it.", reading.file, number)
    number, line = next(rest, (number, ""))
    if line.lower() != "valid":
        raise InputError("HiGHS had no basis to write here", _AGAIN, reading.file, number)
    return version == "2"


def _read_section(
    reading: BasisReading, rest: Lines, what: str, has_names: bool
) -> tuple[int, list[str], Codes]:
    first, line = next(rest, (len(reading.lines), ""))
    if not (heading := re.fullmatch(rf"(?ai)#\s*{what}\s+(\d{{1,10}})", line)):
        raise InputError(
            f"the line `# {what}` with its count is missing", _AGAIN, reading.file, first
        )
    count, names, states = int(heading[1]), [], list[int]()
    while len(states) < count:
        number, line = next(rest, (len(reading.lines), ""))
        words = line.rsplit(None, 1) if has_names else line.split()
        if has_names and len(words) == 2:
            names.append(one_spelling(words.pop(0)))
        states += [_STATES.get(word, -1) for word in words]
        is_named = not has_names or len(names) == len(states)
        if not (words and is_named and set(words) <= set(_STATES) and len(states) <= count):
            cause = f"the list of {count} {what.lower()} is cut short or damaged"
            raise InputError(cause, _AGAIN, reading.file, number)
    return first, names, as_codes(states)


def _places(
    reading: BasisReading,
    what: str,
    names: list[str],
    count: int,
    own_names: list[str],
    layouts: list[np.ndarray],
    line: int,
) -> np.ndarray:
    """Where each state belongs, or -1: by name if that places most, and else by position."""
    place = {one_spelling(name).replace(" ", "_"): k for k, name in enumerate(own_names)}
    by_name = np.array([place.get(name.replace(" ", "_"), -1) for name in names], np.intp)
    known = np.count_nonzero(by_name >= 0)
    are_made_up = names == [f"{what[0].lower()}{k}" for k in range(count)]
    by_position = next((layout for layout in layouts if len(layout) == count), None)
    if by_position is not None and (2 * known <= count or (are_made_up and known < count)):
        if names and not are_made_up:
            text = f"the {what.lower()} have other names in the problem, and are taken in order."
            reading.warnings.add(text, line)
        return by_position
    if count and not known:
        cause = f"the basis has {count} {what.lower()}, but the problem has {len(layouts[0])}"
        cause += ", and they share no name" if names else ""
        raise BasisMisfit(cause, "Give a basis that was saved for this model.", reading.file, line)
    if known < count:
        first = shown(names[int(np.argmin(by_name))])
        text = f"{count - known} of these {what.lower()}, such as {first}, are not in the problem."
        reading.warnings.add(text, line)
    return by_name
