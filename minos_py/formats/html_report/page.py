"""Fills the template. Jinja escapes every value, so that a name is never read as markup."""

from __future__ import annotations

import base64
import hashlib
import json
from collections import Counter
from collections.abc import Iterator, Sequence
from importlib import resources
from itertools import groupby
from typing import NamedTuple

import jinja2

from minos_py import __version__
from minos_py.formats.html_report.charts import charts

_PAGE_LINES = 25  # of a table at a time; the others wait as data, which costs a browser little


class Entry(NamedTuple):
    """One problem. The first five are its line in the overview."""

    name: str
    status: str
    objective: str
    iterations: str
    seconds: str
    section: str  # the JSON text of `section_data`, unpacked only while its turn lasts
    history: Sequence[Sequence[float]]


def format_page(entries: Sequence[Entry]) -> Iterator[str]:
    folder = resources.files(__package__)
    template, style, script = (
        (folder / name).read_text(encoding="utf-8") for name in ("page.html", "page.css", "page.js")
    )
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.globals |= {"charts": charts, "blocks": _blocks, "load": json.loads, "zip": zip}
    overview = {
        "headings": ["Problem", "Status", "Objective", "Iterations", "Seconds"],
        "fields": [[entry[place] for entry in entries] for place in range(5)],
        "text_count": 2,
    }
    return environment.from_string(template).generate(
        entries=entries,
        overview=overview,
        tally=Counter(entry.status for entry in entries),
        version=__version__,
        page_lines=_PAGE_LINES,
        style=style,
        script=script,
        script_digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _blocks(lines: Sequence[str]) -> Iterator[tuple[str, list[str]]]:
    """Part an explanation into its prose, its lists of advice and its tables."""

    def kind(line: str) -> str:
        return "list" if line.startswith("  - ") else "table" if line.startswith(" ") else "prose"

    for name, group in groupby(filter(None, lines), kind):
        yield name, [line.removeprefix("  - ") for line in group]
