"""Results for spreadsheets: a line for each problem's objective, columns and rows."""

import math
import re

from minos_py.formats.names import printable, printable_names
from minos_py.formats.numbers import formatted
from minos_py.model.result import Result

HEADER = "problem,status,kind,name,state,value,marginal\n"
_FORMULA = re.compile("\\s*[=+\\-@\uff1d\uff0b\uff0d\uff20']")
_NEEDS_QUOTES = re.compile('[",;]')


def format_rows(result: Result) -> str:
    start = f"{text_cell(printable(result.name))},{result.status.value}"
    lines = [f"{start},objective,,,{number_cell(result.objective)},\n"]
    for kind, (names, values, marginals, states) in zip(
        ("column", "row"), (result.columns, result.rows), strict=True
    ):
        numbers = formatted(values, "%r", number_cell), formatted(marginals, "%r", number_cell)
        for name, state, value, marginal in zip(
            printable_names(names), states, *numbers, strict=True
        ):
            lines.append(f"{start},{kind},{text_cell(name)},{state},{value},{marginal}\n")
    return "".join(lines)


def number_cell(value: float) -> str:
    return repr(float(value) + 0.0) if math.isfinite(value) else ""


def text_cell(name: str) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    if name.isalnum():
        return name
    if _FORMULA.match(name):
        name = "'" + name
    return '"' + name.replace('"', '""') + '"' if _NEEDS_QUOTES.search(name) else name
