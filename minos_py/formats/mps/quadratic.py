"""QUADOBJ, QMATRIX, QSECTION and QCMATRIX, as terms of the objective and the rows."""

import numpy as np

from minos_py.formats.mps.reading import Reading
from minos_py.formats.mps.records import BOUNDS, COLUMNS, QUADRATIC, Records
from minos_py.formats.names import shown
from minos_py.model.arrays import INFINITE_BOUND, Ints, Mask, as_ints
from minos_py.model.nonlinear_part import QuadraticPart


def declare_quadratic_columns(reading: Reading) -> None:
    """Pyomo leaves out of COLUMNS a variable that has only quadratic terms. It becomes a column."""
    sections = reading.sections
    names, count, terms = sections.column_names, sections.column_count, sections.records[QUADRATIC]
    last = np.maximum(terms.owner, terms.subject)
    if not (last >= count).any():
        return
    is_column = np.arange(len(names)) < count
    is_column[terms.owner] = is_column[terms.subject] = True
    added = np.arange(count, np.count_nonzero(is_column), dtype=np.int32)
    first = np.argmax(last >= count)
    others = f", like {len(added) - 1} more," if len(added) > 1 else ""
    text = f"column {reading.column(last[first])}{others} is not in COLUMNS, and is added."
    reading.warnings.add(text, terms.line[first])

    order = np.argsort(~is_column, kind="stable")
    number = as_ints(np.argsort(order))
    sections.column_names, sections.column_count = [names[k] for k in order], count + len(added)
    for renumbered in (terms.owner, terms.subject, sections.records[BOUNDS].subject):
        renumbered[:] = number[renumbered]
    none = np.zeros_like(added)
    names_alone = Records(none, added, none - 1, np.zeros(len(added)), none)
    sections.records[COLUMNS] = Records.joined([sections.records[COLUMNS], names_alone])


def read_quadratic(reading: Reading, place: Ints, objective: int | None) -> QuadraticPart | None:
    """QCMATRIX gives x'Qx and the others x'Qx/2. QUADOBJ and QSECTION need only one triangle."""
    records = reading.sections.records[QUADRATIC]
    if not len(records.line):
        return None
    _check(reading, records)
    keywords = np.array([section.keyword for section in reading.sections.quadratic])
    rows = _rows(reading, objective)
    records = _summed(records, rows, keywords)
    if not len(records.line):
        return None
    row = rows[records.key]
    low, high = np.sort([records.owner, records.subject], axis=0)
    mirror = _as_previous(row, low, high, keywords[records.key])
    unequal = mirror & ~np.isclose(records.value, np.roll(records.value, 1), rtol=1e-9, atol=0)
    triangle = ((keywords == "QUADOBJ") | (keywords == "QSECTION"))[records.key]
    cause = "this entry and its mirror image differ, but the section holds a symmetric matrix"
    reading.refuse(records, unequal & triangle, cause, "List each pair of columns once.")
    lone = (low != high) & ~mirror & ~np.roll(mirror, -1)
    if (lopsided := (lone | unequal) & ~triangle).any():
        reading.warnings.add(
            "this section should list both triangles, but this entry has no equal mirror image. "
            "The matrix is read as written, with nothing mirrored.",
            records.line[lopsided].min(),
        )

    weight = np.where((keywords == "QCMATRIX")[records.key], 1.0, 0.5)
    weight[triangle & (low != high)] = 1.0
    weight[triangle & mirror] = 0.0
    firsts = np.flatnonzero(~_as_previous(row, low, high))
    coefficient = np.add.reduceat(weight * records.value, firsts)
    used = coefficient != 0
    terms = firsts[used]
    if not len(terms):
        return None
    return QuadraticPart(row[terms], place[low[terms]], place[high[terms]], coefficient[used])


def _summed(records: Records, rows: Ints, keywords: np.ndarray) -> Records:
    """Repeated entries add up, as SCIP's two halves of a square. Each precedes its mirror image."""
    low, high = np.sort([records.owner, records.subject], axis=0)
    kinds = np.unique(keywords, return_inverse=True)[1]
    keys = rows[records.key], low, high, kinds[records.key], records.owner
    order = np.lexsort(keys[::-1])
    firsts = np.flatnonzero(~_as_previous(*(key[order] for key in keys)))
    sums = np.add.reduceat(records.value[order], firsts)
    return records.take(order[firsts])._replace(value=sums).take(sums != 0)


def _check(reading: Reading, records: Records) -> None:
    reading.fill_blanks(records)
    cause = "a coefficient of 1e20 or more counts as infinite"
    reading.refuse(records, abs(records.value) >= INFINITE_BOUND, cause, "Scale its columns.")


def _as_previous(*keys: np.ndarray) -> Mask:
    same = np.zeros(len(keys[0]), np.bool_)
    same[1:] = np.all([key[1:] == key[:-1] for key in keys], axis=0)
    return same


def _rows(reading: Reading, objective: int | None) -> Ints:
    """The row of each section, or -1 for the objective."""
    sections, error = reading.sections, reading.warnings.error
    numbers = {name: k for k, name in enumerate(sections.row_names[: sections.row_count])}
    rows = []
    for keyword, name, line in sections.quadratic:
        if keyword in ("QUADOBJ", "QMATRIX") or (keyword == "QSECTION" and not name):
            rows.append(-1)
            continue
        row = numbers.get(name, numbers.get(name.split()[0]) if name else None)
        if row is None:
            cause = f"{keyword} names {shown(name) or 'no row'}, which is not in ROWS"
            raise error(cause, "Put the name of a row after the keyword.", line)
        if row == objective and keyword == "QCMATRIX":
            cause = "programs disagree on whether QCMATRIX halves the objective's terms"
            raise error(cause, "Use QMATRIX, which does.", line)
        rows.append(-1 if row == objective else row)
    return as_ints(rows)
