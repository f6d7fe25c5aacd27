"""Run this to rewrite docs/reference/options.md after a change to the option table."""

from pathlib import Path

from minos_py.model.option import Heading, Option
from minos_py.model.options import TABLE

PAGE = Path(__file__).parents[3] / "docs" / "reference" / "options.md"


def row(option):
    keyword = f"`{option.keyword}`"
    if option.attribute != option.keyword.lower().replace(" ", "_"):
        keyword += f" (`{option.attribute}`)"
    choices = f". The choices are {', '.join(option.choices)}" if option.choices else ""
    return f"| {keyword} | {option.shown(option.default)} | {option.help}{choices}. |\n"


def current_page():
    page = PAGE.read_text(encoding="utf-8").partition("-->\n")[0] + "-->\n"
    for entry in TABLE:
        if isinstance(entry, Heading):
            heading = f"\n## {entry.title}\n\n| Keyword | Default | Meaning |\n|---|---|---|\n"
        elif isinstance(entry, Option):
            page, heading = page + heading + row(entry), ""
    return page


if __name__ == "__main__":
    PAGE.write_text(current_page(), encoding="utf-8")
