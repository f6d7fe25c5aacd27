"""The choice of one named set in RHS, RANGES or BOUNDS."""

from typing import NamedTuple

import numpy as np

from minos_py.formats.mps.reading import Reading, find_name
from minos_py.formats.mps.records import Records
from minos_py.formats.names import shown


class ChosenSet(NamedTuple):
    name: str
    records: Records
    starting: Records  # the INITIAL or LAGRANGE set


def choose_set(
    reading: Reading, section: int, keyword: str, wanted: str | None, starting_name: str = ""
) -> ChosenSet:
    names = reading.sections.set_names
    records = _with_blank_names_continued(reading, reading.sections.records[section])
    records, starting = _split_starting_set(reading, records, starting_name)
    present = np.flatnonzero(np.bincount(records.owner))
    if wanted is not None:
        offered = [names[number] for number in present]
        found = find_name(wanted, offered)
        if found is None:
            reading.lacks(f"{keyword} set", keyword, wanted, offered, "none is used")
        chosen = -1 if found is None else present[found]
    else:
        chosen = records.owner[0] if len(present) else -1
        if len(present) > 1:
            other = records.take(np.argmax(records.owner != chosen))
            name = shown(names[int(other.owner)])
            reading.warnings.add(
                f"only the first {keyword} set, {shown(names[chosen]) or 'with a blank name'}, is "
                f"used. The option `{keyword} {name}` chooses this one.",
                int(other.line),
            )
    name = names[chosen] if chosen >= 0 else ""
    return ChosenSet(name, records.take(records.owner == chosen), starting)


def _with_blank_names_continued(reading: Reading, records: Records) -> Records:
    """A line with no set name belongs to the set above it; to MINOS, blank is a name of its own."""
    if "" not in reading.sections.set_names:
        return records
    named = records.owner != reading.sections.set_names.index("")
    source = np.maximum.accumulate(np.where(named, np.arange(len(named)), 0))
    owner = records.owner[source]
    continued = np.flatnonzero(owner != records.owner)
    if not len(continued):
        return records
    how = "starts a set of its own" if reading.as_minos else "continues the set above it"
    reading.differences.append((records.line[continued[0]], f"this line, with no set name, {how}."))
    return records if reading.as_minos else records._replace(owner=owner)


def _split_starting_set(reading: Reading, records: Records, name: str) -> tuple[Records, Records]:
    numbers = [k for k, found in enumerate(reading.sections.set_names) if found.upper() == name]
    is_starting = np.isin(records.owner, numbers) if name and numbers else None
    if is_starting is None or not is_starting.any():
        return records, records.take(slice(0))
    first = int(np.argmax(is_starting))
    late = np.flatnonzero(~is_starting[first:])
    if len(late):
        text = f"this line and others after the {name} set are skipped. Put {name} last."
        reading.warnings.add(text, records.line[first + late[0]])
    return records.take(slice(first)), records.take(is_starting)
