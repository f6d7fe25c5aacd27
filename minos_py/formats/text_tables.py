"""The solution for a screen of 80 columns: all of it, or its most important lines."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import compress

from minos_py.formats import readable
from minos_py.formats.readable import Table
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.status import Status

_WIDTH = 79  # MINOS's summary indents every line by one
_FEW_LINES = 20  # a table of up to so many is shown whole
_TOP_LINES = 10
_LEAST_NAME_WIDTH = 8


def whole_solution(problem: Problem, result: Result) -> list[str]:
    sections = []
    if result.status is not Status.OPTIMAL:
        sections.append(["This is the last point of the solve. It is not an optimum."])
    sections.append(_lines(readable.column_table(problem, result)))
    sections.append(_lines(readable.row_table(problem, result)))
    if "ranges" in result.explanation:
        costs, limits = readable.range_tables(result.explanation["ranges"])
        title = "The solution stays the same while any one cost stays in its range:"
        sections.append(_lines(costs, title))
        title = "The duals stay the same while any one row limit stays in its range:"
        limited = [list(compress(field, limits.fields[1])) for field in limits.fields]
        sections.append(_lines(limits._replace(fields=limited), title))
    return _parted(sections)


def short_solution(problem: Problem, result: Result) -> list[str]:
    """A long table gives way to the largest values, or to the rows with the largest duals."""
    if result.status is not Status.OPTIMAL:
        return ["--show prints the last point, and --report FILE.html writes a page about it."]
    n, m = len(result.columns.name), len(result.rows.name)
    columns = rows = None
    column_title = row_title = ""
    if n > _FEW_LINES:
        nonzero = readable.largest_first(result.columns.value)
        columns = nonzero[:_TOP_LINES]
        column_title = _title(f"Nonzero columns: {len(nonzero):,} of {n:,}", len(nonzero), "value")
    if m > _FEW_LINES:
        binding = readable.binding_rows(result)
        rows = binding[:_TOP_LINES]
        row_title = _title(f"Binding rows: {len(binding):,} of {m:,}", len(binding), "dual")
    sections = [
        _lines(readable.column_table(problem, result, columns), column_title),
        _lines(readable.row_table(problem, result, rows), row_title),
    ]
    if column_title or row_title:
        sections.append(["--show prints every row and column. So do --csv FILE and --report FILE."])
    return _parted(sections)


def _title(counts: str, count: int, measure: str) -> str:
    if count > _TOP_LINES:
        return f"{counts}. The {_TOP_LINES} with the largest {measure}s:"
    return f"{counts}."


def _parted(sections: list[list[str]]) -> list[str]:
    return [line for section in sections if section for line in ("", *section)][1:]


def _lines(table: Table, title: str = "") -> list[str]:
    """A name is never cut. One that is too long stands above the rest of its line."""
    lines = [title] if title else []
    if not table.fields[0]:
        return lines
    names, *rest = (
        [heading, *cells] for heading, cells in zip(table.headings, table.fields, strict=True)
    )
    widths = [max(map(len, cells)) for cells in rest]
    gap = "  " if sum(widths) + 2 * len(widths) + _LEAST_NAME_WIDTH <= _WIDTH else " "
    layout = "".join(
        f"{gap}{{:{'<' if place < table.text_count else '>'}{width}}}"
        for place, width in enumerate(widths, 1)
    )
    room = _WIDTH - sum(widths) - len(gap) * len(widths)
    lengths = list(map(_cells_taken, names))
    width = max(length for length in [0, *lengths] if length <= room)
    for name, length, *cells in zip(names, lengths, *rest, strict=True):
        if length > width:
            lines += _folded(name)
            name, length = "", 0
        lines.append((name + " " * (width - length) + layout.format(*cells)).rstrip())
    return lines


def _folded(name: str) -> Iterator[str]:
    step = _WIDTH if _cells_taken(name) <= len(name) else _WIDTH // 2
    return (name[first : first + step] for first in range(0, len(name), step))


def _cells_taken(text: str) -> int:
    """On a terminal an East Asian letter takes two cells, and an accent of its own none."""
    if text.isascii():
        return len(text)
    import unicodedata

    letters = [letter for letter in text if not unicodedata.combining(letter)]
    return sum(1 + (unicodedata.east_asian_width(letter) in "WF") for letter in letters)
