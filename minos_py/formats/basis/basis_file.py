"""NEW, BACKUP and OLD BASIS files: a state digit for each variable, by position."""

import re

import numpy as np

from minos_py.formats.basis.kinds import OLD_BASIS, SIZES
from minos_py.formats.basis.reading import BasisMisfit, BasisReading
from minos_py.formats.basis.slacks import Saved, final_basis, status_word, to_saved
from minos_py.formats.names import printable, shown
from minos_py.formats.numbers import e_format
from minos_py.model.arrays import Codes, Mask, Reals, as_codes
from minos_py.model.basis import Basis
from minos_py.model.errors import InputError
from minos_py.model.events import Checkpoint
from minos_py.model.monitor import Monitor
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.state import BASIC, BETWEEN, SUPERBASIC

_DIGITS_IN_A_LINE = 80


def format_basis(problem: Problem, result: Result) -> str:
    infeasibility = result._infeasibilities, result._infeasibility_sum
    last = Checkpoint(
        result.iterations.minor, result.objective, *infeasibility, final_basis(result)
    )
    return format_checkpoint(problem, last, status_word(result))


def format_checkpoint(problem: Problem, checkpoint: Checkpoint, status: str = "PROCEEDING") -> str:
    digits, values = to_saved(problem, checkpoint.basis)
    objective = checkpoint.objective - (0.0 if problem._nonlinear else problem.constant)
    if checkpoint.infeasibilities:
        objective = checkpoint.infeasibility_sum
    sets = [printable(name).ljust(8) for name in problem._sets]
    lines = [
        f"{printable(problem.name):8}  ITN{checkpoint.iteration:8d}    {status:12}  "
        f"NINF{checkpoint.infeasibilities:7d}      OBJ{e_format(objective, 21, 12)}",
        f"OBJ={sets[0]} RHS={sets[1]} RNG={sets[2]} BND={sets[3]} M={problem.row_count:7d} "
        f"N={problem.column_count:7d} SB={np.count_nonzero(digits == SUPERBASIC):5d}",
    ]
    states = (digits + ord("0")).tobytes().decode()
    lines += [states[k : k + _DIGITS_IN_A_LINE] for k in range(0, len(states), _DIGITS_IN_A_LINE)]
    listed = np.flatnonzero(_needs_value(problem, checkpoint.basis))
    for j, value in zip(listed.tolist(), values[listed].tolist(), strict=True):
        lines.append(f"{j + 1:8d}{e_format(value, 24, 14)}{states[j]:>3}")
    return "\n".join(lines) + "\n       0\n"


def _needs_value(problem: Problem, basis: Basis) -> Mask:
    lower, upper = problem._bounds()
    is_free_at_zero = np.isinf(lower) & np.isinf(upper) & (basis.values == 0)
    needed: Mask = (basis.states == SUPERBASIC) | ((basis.states == BETWEEN) & ~is_free_at_zero)
    for part in problem._nonlinear:
        needed[part.columns()] = True
        needed |= basis.states == BASIC
    return needed & np.isfinite(basis.values)


def parse_basis(lines: list[str], file: str, problem: Problem, monitor: Monitor) -> Basis:
    reading = BasisReading(lines, file, OLD_BASIS)
    count = problem.column_count + problem.row_count
    digits, position = _read_digits(reading, _read_sizes(reading, problem), count)
    values = _read_values(reading, position, count)
    used = f"all {count} states and {np.count_nonzero(~np.isnan(values))} values are used"
    return reading.finish(problem, Saved(digits, values), used, monitor)


def _read_sizes(reading: BasisReading, problem: Problem) -> int:
    """The number of lines up to the one that gives M and N."""
    for number, line in enumerate(reading.lines, 1):
        if sizes := SIZES.search(line):
            rows, columns = int(sizes[1]), int(sizes[2])
            if (rows, columns) == (problem.row_count, problem.column_count):
                return number
            cause = (
                f"the basis is for {rows} rows and {columns} columns, but the problem has "
                f"{problem.row_count} rows and {problem.column_count} columns"
            )
            remedy = "A PUNCH or DUMP file goes by name, and carries over to a changed model."
            raise BasisMisfit(cause, remedy, reading.file, number)
    cause = "this is not a NEW BASIS file: no line gives M= and N="
    raise InputError(cause, "Give a file that --new-basis wrote.", reading.file)


def _read_digits(reading: BasisReading, position: int, count: int) -> tuple[Codes, int]:
    remedy = "The file is damaged; use its backup, or start without it."
    pieces, found = [], 0
    while found < count and position < len(reading.lines):
        piece = reading.lines[position].strip()
        position += 1
        if wrong := re.search("[^0-3]", piece):
            cause = f"{wrong.group()!r} stands where state {found + wrong.start() + 1} should"
            raise InputError(f"{cause}, and is not 0, 1, 2 or 3", remedy, reading.file, position)
        pieces.append(piece)
        found += len(piece)
    if found != count:
        cause = f"there are {found} state digits for {count} variables"
        raise InputError(cause, remedy, reading.file, position)
    return as_codes(np.frombuffer("".join(pieces).encode(), np.int8) - ord("0")), position


def _read_values(reading: BasisReading, position: int, count: int) -> Reals:
    values = np.full(count, np.nan)
    for number, line in enumerate(reading.lines[position:], position + 1):
        words = line.split()
        if not words:
            continue
        if not re.fullmatch(r"[+-]?[0-9]{1,10}", words[0]):
            remedy = "A line here has a variable's number and its value, or 0 to end the list."
            raise InputError(f"cannot read `{shown(line.strip())}`", remedy, reading.file, number)
        if (j := int(words[0])) <= 0:
            break
        if j <= count:
            values[j - 1] = reading.value(words[1] if len(words) > 1 else "0.", number)
    return values
