"""COLUMNS: the costs, the matrix and the Jacobian block."""

from typing import NamedTuple

import numpy as np

from minos_py.formats.mps.name_table import repeats
from minos_py.formats.mps.reading import Reading
from minos_py.formats.mps.records import COLUMNS, QUADRATIC, ROWS, Records
from minos_py.formats.names import shown
from minos_py.model.arrays import INFINITE_BOUND, Ints, Mask, Reals, as_ints
from minos_py.model.matrix import SparseMatrix


class Columns(NamedTuple):
    names: list[str]
    place: Ints  # the column that each declared name stands for
    cost: Reals
    matrix: SparseMatrix
    jacobian_block: SparseMatrix | None
    integers: Records  # the entries between integer markers


def read_columns(reading: Reading, objective: int | None) -> Columns:
    sections = reading.sections
    records, names, place = _number_columns(reading, sections.records[COLUMNS])
    integers = records.take(records.key != 0)
    if (records.subject < 0).any():
        _warn_of_names_alone(reading, records.take(records.subject < 0), names, place)
        records = records.take(records.subject >= 0)
    records = reading.without_unknown_rows(records)
    records = _one_for_each_position(reading, records)
    block_rows, block_columns = _jacobian_shape(reading, len(names), objective)
    in_block = (records.subject < block_rows) & (records.owner < block_columns)
    reading.fill_blanks(records, expected=in_block)
    kept = _large_enough(reading, records, in_block)
    in_cost = records.subject == (-1 if objective is None else objective)
    cost = np.zeros(len(names))
    cost[records.owner[kept & in_cost]] = records.value[kept & in_cost]
    shape = sections.row_count, len(names)
    block = _matrix(records, in_block, *shape) if block_rows else None
    return Columns(names, place, cost, _matrix(records, kept & ~in_cost, *shape), block, integers)


def _number_columns(reading: Reading, records: Records) -> tuple[Records, list[str], Ints]:
    """To MINOS, a name that comes back after another starts a new column."""
    names = reading.sections.column_names[: reading.sections.column_count]
    place = np.arange(len(names), dtype=np.int32)
    resumes = np.flatnonzero(records.owner[1:] < records.owner[:-1]) + 1
    if not len(resumes):
        return records, names, place
    line = records.line[resumes[0]]
    cause = f"column {reading.column(records.owner[resumes[0]])} resumes after another column"
    if not reading.as_minos:
        remedy = "Put its lines together. With `MPS dialect MINOS` it starts a second column."
        raise reading.warnings.error(cause, remedy, line)
    reading.differences.append((line, f"{cause}, and is read as a second column of that name."))
    starts = np.diff(records.owner, prepend=-1) != 0
    named = records.owner[starts]
    place[:] = len(named)
    np.minimum.at(place, named, np.arange(len(named), dtype=np.int32))
    renumbered = records._replace(owner=as_ints(np.cumsum(starts) - 1))
    return renumbered, [names[number] for number in named], place


def _one_for_each_position(reading: Reading, records: Records) -> Records:
    """The first entry counts. But SCIP marks a position with a zero, and fills it later."""
    row_count = reading.sections.row_count
    repeated = repeats(records.owner, records.subject, row_count)
    if not repeated.any():
        return records
    position = records.owner.astype(np.int64) * row_count + records.subject
    is_zero = records.value == 0
    placeholder = is_zero & np.isin(position, position[abs(records.value) > 0])
    if (displacing := np.flatnonzero(placeholder & ~repeated)).size:
        first = records.take(displacing[0])
        how = "displaces" if reading.as_minos else "gives way to"
        text = f"the zero in row {reading.row(int(first.subject))} {how} a later entry."
        reading.differences.append((int(first.line), text))
    if not reading.as_minos:
        records = records.take(~(placeholder | (is_zero & repeated)))
    return reading.skip(
        records,
        repeats(records.owner, records.subject, row_count),
        lambda one: (
            f"row {reading.row(int(one.subject))} has a second entry in this column; "
            "the first is kept."
        ),
        "repeated entries are skipped",
    )


def _warn_of_names_alone(reading: Reading, alone: Records, names: list[str], place: Ints) -> None:
    """Such a line declares a nonlinear variable. For a linear one, it has probably been cut."""
    options, terms = reading.options, reading.sections.records[QUADRATIC]
    nonlinear = max(options.nonlinear_objective_variables, options.nonlinear_jacobian_variables)
    is_linear = np.arange(len(names)) >= nonlinear
    is_linear[place[terms.owner]] = is_linear[place[terms.subject]] = False
    reading.warn(
        alone,
        is_linear[alone.owner],
        lambda one: f"this line gives no entry for the linear column {shown(names[one.owner])}.",
        "lines give no entry for a linear column",
    )


def _jacobian_shape(reading: Reading, column_count: int, objective: int | None) -> tuple[int, int]:
    options, error = reading.options, reading.warnings.error
    rows, columns = options.nonlinear_constraints, options.nonlinear_jacobian_variables
    if not rows or not columns:
        return 0, 0
    if rows > reading.sections.row_count:
        cause = f"Nonlinear constraints is {rows}, but there are {reading.sections.row_count} rows"
        raise error(cause, "Correct the option, or declare the rows in ROWS.")
    if columns > column_count:
        cause = f"Nonlinear Jacobian variables is {columns}, but there are {column_count} columns"
        raise error(cause, "Correct the option, or name each variable in COLUMNS.")
    if objective is not None and objective < rows:
        cause = f"the objective row {reading.row(objective)} is among the {rows} nonlinear rows"
        line = reading.sections.records[ROWS].line[objective]
        raise error(cause, "Move it below them in ROWS.", line)
    return rows, columns


def _large_enough(reading: Reading, records: Records, in_block: Mask) -> Mask:
    """The linear entries that the Aij tolerance lets through."""
    size, tolerance = abs(records.value), reading.options.aij_tolerance
    infinite = np.isinf(size) | ((size >= INFINITE_BOUND) & ~in_block)
    cause = "a coefficient of 1e20 or more counts as infinite"
    reading.refuse(records, infinite, cause, "Scale its row or column.")
    linear = (size > 0) & ~in_block
    small = np.flatnonzero(linear & (size < tolerance))
    if len(small):
        others = f", and so are {len(small) - 1} more" if len(small) > 1 else ""
        reading.warnings.add(
            f"the coefficient {records.value[small[0]]:g} is below the Aij tolerance, "
            f"{tolerance:g}, and is dropped{others}. `Aij tolerance 0` keeps every one.",
            records.line[small[0]],
        )
        linear[small] = False
    return linear


def _matrix(records: Records, chosen: Mask, row_count: int, column_count: int) -> SparseMatrix:
    start = np.searchsorted(records.owner[chosen], np.arange(column_count + 1, dtype=np.int32))
    return SparseMatrix(row_count, as_ints(start), records.subject[chosen], records.value[chosen])
