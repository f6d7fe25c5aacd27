"""DUMP and LOAD files: the state and value of every variable, by name."""

from collections import Counter

import numpy as np

from minos_py.formats.basis.kinds import DUMP
from minos_py.formats.basis.named_basis import (
    E_FORMAT,
    KEYS,
    NamedReading,
    value_field,
    variable_names,
)
from minos_py.formats.basis.slacks import Saved, final_basis, to_saved
from minos_py.formats.grid import Varying, table, text_grid
from minos_py.formats.names import field_width, printable, printable_names, shown
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.state import AT_LOWER, BASIC, SUPERBASIC

_UNLISTED = -1


def format_dump(problem: Problem, result: Result) -> str:
    digits, values = to_saved(problem, final_basis(result))
    names = printable_names(variable_names(problem))
    name_field = Varying(f" %-{field_width(names)}s{'':12}", names)
    lines = table(len(names), " ", text_grid(KEYS)[digits], name_field, value_field(values))
    return f"NAME          {printable(problem.name):8}     DUMP/LOAD\n{''.join(lines)}ENDATA\n"


def parse_load(lines: list[str], file: str, problem: Problem, monitor: Monitor) -> Basis:
    reading = NamedReading(lines, file, DUMP, problem)
    saved = _whole(reading) or _from_entries(reading, problem)
    return reading.finish_named(saved, monitor)


def _whole(reading: NamedReading) -> Saved | None:
    """The usual file lists this very problem, and needs no search line by line."""
    lines, count = reading.lines, len(reading.names)
    if len(lines) != count + 2 or not lines[0].startswith("NAME ") or lines[-1] != "ENDATA":
        return None
    words = " ".join(lines[1:-1]).split()
    keys, names, values = words[0::3], words[1::3], words[2::3]
    if len(words) != 3 * count or names != reading.names or not set(keys) <= set(KEYS):
        return None
    if not all(map(E_FORMAT.fullmatch, set(values))):
        return None
    reading.line_count = count
    return Saved(np.array(list(map(KEYS.index, keys)), np.int8), np.array(values, np.float64))


def _from_entries(reading: NamedReading, problem: Problem) -> Saved:
    n, m = problem.column_count, problem.row_count
    entries = list(reading.entries())
    mentions, seen = Counter(entry[2] for entry in entries), Counter[str]()
    digits, values, previous = [_UNLISTED] * (n + m), [0.0] * n + [float("nan")] * m, -1
    for line, key, name, _, value in entries:
        variables = reading.variables[name]
        j: int | None = variables[0]
        if len(variables) > 1 or mentions[name] > 1:
            j = _choose(variables, seen[name], mentions[name], previous, n)
            seen[name] += 1
        if key not in KEYS:
            reading.ignore(line, f"{key} is a key of PUNCH files, for --insert", is_unknown=True)
        elif j is None:
            reading.ignore(line, f"only one of the row and column {shown(name)} is in the problem")
        elif digits[j] >= SUPERBASIC:
            reading.ignore(line, f"{shown(name)} is already basic or superbasic")
        else:
            digits[j], values[j], previous = KEYS.index(key), value, j
    saved = Saved(np.array(digits, np.int8), np.array(values))
    _fill_unlisted(problem, saved)
    return saved


def _choose(
    variables: tuple[int, ...], seen: int, mentions: int, previous: int, n: int
) -> int | None:
    """A row and a column may share a name. A whole file lists the columns first."""
    if len(variables) == mentions:
        return variables[seen]
    if len(variables) == 1 and mentions == 2:
        is_row, among_rows = variables[0] >= n, previous >= n
        if is_row != among_rows and seen == among_rows:
            return None
    return next((j for j in variables if j > previous), variables[0])


def _fill_unlisted(problem: Problem, saved: Saved) -> None:
    """What is unlisted is nonbasic, except that new rows bring the basic slacks that they need."""
    digits, n = saved.digits, problem.column_count
    if problem._objective_row is not None:
        digits[n + problem._objective_row] = BASIC
    new_rows = n + np.flatnonzero(digits[n:] == _UNLISTED)
    if len(new_rows) <= problem.row_count - np.count_nonzero(digits == BASIC):
        digits[new_rows] = BASIC
    digits[digits == _UNLISTED] = AT_LOWER
