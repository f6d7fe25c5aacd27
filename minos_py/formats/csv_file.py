"""Results for spreadsheets: a line for each problem's objective, columns and rows."""

import math
import re
from typing import Any

import numpy as np

from minos_py.formats.names import printable, printable_names
from minos_py.formats.numbers import formatted
from minos_py.model.arrays import Reals
from minos_py.model.result import Result

_FORMULA = re.compile("\\s*[=+\\-@\uff1d\uff0b\uff0d\uff20']")
_NEEDS_QUOTES = re.compile('[",;]')


def header(with_ranges: bool) -> str:
    ranges = ",cost_or_limit,range_from,range_to" if with_ranges else ""
    return f"problem,status,kind,name,state,value,marginal{ranges}\n"


def format_rows(result: Result, with_ranges: bool = False) -> str:
    start = f"{text_cell(printable(result.name))},{result.status.value}"
    no_range = ",,," if with_ranges else ""
    ranges = result.explanation.get("ranges") if with_ranges else None
    lines = [f"{start},objective,,,{number_cell(result.objective)},{no_range}\n"]
    for kind, key, (names, values, marginals, states) in (
        ("column", "cost", result.columns),
        ("row", "limit", result.rows),
    ):
        ends = _range_cells(ranges[f"{kind}s"], key) if ranges else [no_range] * len(names)
        cells = printable_names(names), states, _cells(values), _cells(marginals), ends
        for name, state, value, marginal, end in zip(*cells, strict=True):
            lines.append(f"{start},{kind},{text_cell(name)},{state},{value},{marginal}{end}\n")
    return "".join(lines)


def _range_cells(part: dict[str, Any], key: str) -> list[str]:
    fields = (_cells(np.array(part[field], float)) for field in (key, "from", "to"))
    return [f",{now},{low},{high}" for now, low, high in zip(*fields, strict=True)]


def _cells(values: Reals) -> list[str]:
    return formatted(values, "%r", number_cell)


def number_cell(value: float) -> str:
    return repr(float(value) + 0.0) if math.isfinite(value) else ""


def text_cell(name: str) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    if name.isalnum():
        return name
    if _FORMULA.match(name):
        name = "'" + name
    return '"' + name.replace('"', '""') + '"' if _NEEDS_QUOTES.search(name) else name
