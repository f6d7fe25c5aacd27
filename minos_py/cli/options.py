"""`minos options`, which lists and searches the keywords."""

from __future__ import annotations

import shutil
import textwrap
from collections.abc import Iterator
from typing import Any

import click

from minos_py.formats.specs import keywords as specs_keywords
from minos_py.model.errors import InputError
from minos_py.model.option import Heading, Option, Unused
from minos_py.model.option_names import FOREIGN_NAMES
from minos_py.model.options import DEFAULTS, TABLE
from minos_py.model.relevance import methods_note

Entry = Option[Any] | Unused


@click.command("options", short_help="List the SPECS keywords, defaults and meanings.")
@click.argument("words", nargs=-1, metavar="[WORD]...")
@click.option("--markdown", is_flag=True, help="Write Markdown tables.")
def command(words: tuple[str, ...], markdown: bool) -> int:
    """List every keyword, or those that mention or begin with each WORD."""
    wanted = " ".join(words).lower().replace("_", " ").split()
    sections = [
        (title, found)
        for title, entries in _sections()
        if (found := [entry for entry in entries if _concerns(entry, wanted)])
    ]
    if not sections:
        nearest = specs_keywords.nearest(wanted)
        remedy = f"The nearest is {nearest}." if nearest else "`minos options` lists them all."
        raise InputError(f"no keyword matches `{' '.join(words)}`", remedy)
    layout = _markdown if markdown else _plain
    click.echo("\n\n".join("\n".join(layout(title, entries)) for title, entries in sections))
    return 0


def _sections() -> list[tuple[str, list[Entry]]]:
    sections: list[tuple[str, list[Entry]]] = []
    for entry in TABLE:
        if isinstance(entry, Heading):
            sections.append((entry.title, []))
        else:
            sections[-1][1].append(entry)
    return sections


def _concerns(entry: Entry, words: list[str]) -> bool:
    text = " ".join([entry.keyword, *_other_spellings(entry), _meaning(entry)]).lower()
    text = text.replace("_", " ")
    return all(word in text for word in words)


def _other_spellings(entry: Entry) -> list[str]:
    if isinstance(entry, Unused):
        return list(entry.also)
    fixed = [f"{phrase} ({entry.shown(value)})" for phrase, value in entry.means.items()]
    foreign = [name for name, meant in FOREIGN_NAMES.items() if entry.attribute in meant]
    return [*(each for each in entry.also if not entry.keyword.startswith(each)), *fixed, *foreign]


def _meaning(entry: Entry) -> str:
    has_no_role = isinstance(entry, Unused) and entry is not DEFAULTS
    return f"No role here. {_help(entry)}" if has_no_role else _help(entry)


def _help(entry: Entry) -> str:
    return f"{entry.help}." + (methods_note(entry.attribute) if isinstance(entry, Option) else "")


def _plain(title: str, entries: list[Entry]) -> Iterator[str]:
    width = min(shutil.get_terminal_size().columns, 100) - 1
    yield click.style(title, bold=True, underline=True)
    for entry in entries:
        heading = click.style(f"  {entry.keyword:<34}", bold=True)
        if isinstance(entry, Option):
            yield f"{heading}{entry.shown(entry.default)}  ({entry.accepts()})"
        else:
            yield heading + ("" if entry is DEFAULTS else "(no role)")
        others = _other_spellings(entry)
        text = _help(entry) + (f" Also: {', '.join(others)}." if others else "")
        yield textwrap.fill(text, max(width, 40), initial_indent=" " * 6, subsequent_indent=" " * 6)


def _markdown(title: str, entries: list[Entry]) -> Iterator[str]:
    has_values = isinstance(entries[0], Option)
    headings = ["Keyword", *(["In Python", "Takes", "Default"] * has_values), "Meaning"]
    yield from (f"## {title}", "", f"| {' | '.join(headings)} |", "|---" * len(headings) + "|")
    for entry in entries:
        cells = [f"`{entry.keyword}`"]
        if isinstance(entry, Option):
            cells += [f"`{entry.attribute}`", entry.accepts(), entry.shown(entry.default)]
        others = _other_spellings(entry)
        cells.append(_help(entry) + (f" Also: {', '.join(others)}." if others else ""))
        yield f"| {' | '.join(cells)} |"
