"""Plain words for the places in an LP file that cannot be read."""

import re

from minos_py.formats.lp import headings
from minos_py.formats.names import shown
from minos_py.formats.numbers import not_a_number
from minos_py.formats.text import LINE_LIMIT

_WORD = re.compile(rb"[^ \t\n]{0,400}")
_NUMERAL = re.compile(rb"[\d.,]{1,100}(?:[de][+-]?\d{1,9})?", re.IGNORECASE)
_TITLES = ("Minimize", "Maximize", "Subject To", "Bounds", "Generals", "Binaries", "End")
_ROW = "A row is written as `name: 2 x - y <= 4`."
_BOUND = "A bound has a line to itself, such as `x <= 4`, `-1 <= x <= 4` or `x free`."
_REMEDIES = {
    "a number": "Write a number such as 12, -0.5 or 1.5e-3, and keep the variables on the left.",
    "a variable": "A name starts with a letter, and holds none of + - * ^ < > = and :.",
    "a sign or a relation": _ROW,
    "a sign or a heading": "Join the objective's terms by + or -, and put Subject To after them.",
    "the end of the row": "Move every variable to the left, and start each row on a new line.",
    "a relation or `free`": _BOUND,
    "the end of the bound": _BOUND,
    "* or ^ 2": "Only terms such as `3 x ^ 2` and `x * y` stand between the brackets.",
    "a sign or ]": "Quadratic terms are written as `[ 3 x ^ 2 - x * y ]`.",
    "Minimize or Maximize": "Start an LP file with one of them, and a comment with a backslash.",
}
_OTHER_SYNTAX = (
    (rb"<?->", "indicator constraints are not supported", "Use a solver that has them."),
    (
        rb";|/\*|//",
        "semicolons and comments with a slash belong to lp_solve's format, which is another one",
        "Write CPLEX LP, or have lp_solve convert the file with -wfmps.",
    ),
    (
        rb"(?i)multi-objectives",
        "several objectives are not supported",
        "Blend them into one objective.",
    ),
)


class Fault(Exception):
    """An InputError to be. It has a position in the text, as lines are counted only when needed."""

    def __init__(self, cause: str, remedy: str, position: int) -> None:
        self.cause, self.remedy, self.position = cause, remedy, position


def word_at(data: bytes, position: int) -> str:
    word = _WORD.match(data, position)
    return shown(word[0].decode(errors="replace") if word else "")


def expected(what: str, data: bytes, position: int, previous_end: int) -> Fault:
    """`previous_end` is the end of the last token that was understood."""
    if position >= len(data):
        return cut_short(data)
    lines = [_line_at(data, place) for place in (position, max(previous_end - 1, 0))]
    for pattern, cause, remedy in _OTHER_SYNTAX:
        for start, line in lines:
            if re.search(pattern, line):
                return Fault(cause, remedy, start)
    for start, line in lines:
        if fault := _misspelled_heading(line.decode(errors="replace").strip(), start):
            return fault
    (start, _), (earlier_start, earlier) = lines
    cause = f"`{word_at(data, position)}` stands where {what} should"
    if start != earlier_start and previous_end:
        cause += f", after `{shown(earlier.decode(errors='replace').strip()[-60:])}`"
    return Fault(cause, _REMEDIES[what], position)


def _line_at(data: bytes, position: int) -> tuple[int, bytes]:
    start = data.rfind(b"\n", 0, position) + 1
    return start, data[start : data.index(b"\n", position)].partition(b"\\")[0]


def _misspelled_heading(line: str, position: int) -> Fault | None:
    from difflib import get_close_matches

    if not re.fullmatch(r"[A-Za-z ]{3,20}", line) or headings.heading_at(f"{line}\n".encode(), 0):
        return None
    for nearest in get_close_matches(line.title(), _TITLES, 1, 0.7):
        return Fault(f"{line} is not a section of an LP file", f"Did you mean {nearest}?", position)
    return None


def cut_short(data: bytes) -> Fault:
    remedy = "It may have been cut short; if it is whole, add that line."
    return Fault("the file ends without End", remedy, len(data) - 1)


def odd_number(data: bytes, position: int) -> Fault:
    numeral = _NUMERAL.match(data, position)
    return Fault(*not_a_number(numeral[0].decode() if numeral else ""), position)


def long_name(position: int) -> Fault:
    cause = f"a name is longer than the limit of {LINE_LIMIT:,} bytes"
    return Fault(cause, "Check that the file has its blanks and line ends.", position)


def unbracketed_product(position: int) -> Fault:
    remedy = "Write `3 x` for a multiple, and quadratic terms as `[ x ^ 2 + 3 x * y ]`."
    return Fault("* or ^ follows a variable outside square brackets", remedy, position)


def not_quadratic(position: int) -> Fault:
    remedy = "Use a .nl file or Python functions for other nonlinear terms."
    return Fault("an LP file holds only squares, and products of two variables", remedy, position)


def mixed_relations(position: int) -> Fault:
    remedy = "Write two limits as `1 <= x <= 4`."
    return Fault("these two relations do not give a lower and an upper limit", remedy, position)


def infinite_coefficient(position: int) -> Fault:
    cause = "a coefficient of 1e20 or more counts as infinite"
    return Fault(cause, "Scale its row or column.", position)


def name_or_number(word: str, position: int) -> Fault:
    cause = f"{word} may be a name, as this file's writer allows, or start with a number"
    remedy = "Start names with a letter. If it is a number, remove the file's first comment."
    return Fault(cause, remedy, position)
