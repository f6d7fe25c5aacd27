"""The table of `minos compare`, for programs and for spreadsheets."""

import json
import math
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from minos_py.formats.csv_file import number_cell, text_cell
from minos_py.formats.names import printable


class Entry(NamedTuple):
    """One method on one problem. The names are the JSON keys and the CSV headings."""

    problem: str
    file: str
    method: str
    status: str
    objective: float
    violation: float
    major_iterations: int
    minor_iterations: int
    evaluations: int
    seconds: float
    message: str


def format_json(entries: Iterable[Entry]) -> str:
    def plain(value: object) -> object:
        return None if isinstance(value, float) and not math.isfinite(value) else value

    records = (dict(zip(Entry._fields, map(plain, entry), strict=True)) for entry in entries)
    return "[" + ",\n ".join(map(json.dumps, records)) + "]\n"


def format_csv(entries: Iterable[Entry]) -> Iterator[str]:
    def cell(value: Any) -> str:
        if isinstance(value, str):
            return text_cell(printable(value))
        return str(value) if isinstance(value, int) else number_cell(value)

    for line in (Entry._fields, *entries):
        yield ",".join(map(cell, line)) + "\n"
