"""What stands before ROWS: a title, the name, the direction, and the marks of some writers."""

import re

from minos_py.formats.mps import faults
from minos_py.formats.names import shown
from minos_py.model.errors import InputError

HEADING_LIMIT = 1_000_000  # lines
_ROWS_LINE = re.compile(rb"^[ \t]*+ROWS(?:[ \t]*+(?:$|[$*#])|[ \t]{8})", re.MULTILINE | re.I)
_DIRECTIONS = {
    **dict.fromkeys(["MAX", "MAXIMIZE", "MAXIMISE", "MAXIMUM"], True),
    **dict.fromkeys(["MIN", "MINIMIZE", "MINIMISE", "MINIMUM"], False),
}
_PULP_DIRECTION = re.compile(r"\*\s*SENSE\s*:\s*(\w+)", re.IGNORECASE)
# PuLP 4 negates the costs under that comment, and PuLP 3 does not. It writes e0 for e+00.
_PULP_4_NUMBER = re.compile(rb"\d\.\d{12}e(?:\d+|-\d)\s")
_GLPK_FORMAT = re.compile(r"\* Format: {5}(Fixed|Free) MPS")


class Heading:
    KEYWORDS = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME")

    def __init__(self) -> None:
        self.name_line = ""
        self.maximize: bool | None = None
        self.maximize_in_comment: bool | None = None
        self.has_negated_costs = False
        self.objective: str | None = None
        self.objective_line = 0
        self.title_line: int | None = None
        self.glpk_line: int | None = None
        self.awaited = ""  # a keyword whose value is on the next line

    def take_comment(self, text: str, line: int) -> None:
        if direction := _PULP_DIRECTION.match(text):
            self.maximize_in_comment = _DIRECTIONS.get(direction.group(1).upper())
        elif _GLPK_FORMAT.match(text):
            self.glpk_line = line

    def take_keyword(self, text: str, file: str, line: int) -> None:
        keyword, *value = text.split(None, 1)
        self.awaited = keyword.upper()
        if self.awaited == "NAME":
            self.name_line, self.awaited = text, ""
        elif value and len(text) - len(value[0]) < 72 and value[0][0] not in "$*#":
            self.take_value(value[0], file, line)

    def take_value(self, text: str, file: str, line: int) -> None:
        word = text.split()[0].upper()
        if self.awaited == "OBJNAME":
            self.objective, self.objective_line = text.strip(), line
        elif word in _DIRECTIONS:
            self.maximize = _DIRECTIONS[word]
        else:
            cause = f"OBJSENSE is followed by {shown(text.strip())}"
            raise InputError(cause, "Write MAX or MIN.", file, line)
        self.awaited = ""

    def problem_name(self, fixed: bool) -> str:
        """A remark may follow the name. MINOS's field ends it, unless that would cut one word."""
        text = self.name_line.strip()[4:]
        words = text.split()
        if not words or text[:68].isspace():
            return ""
        if fixed and text[:10].isspace() and text[10] != " " and len(words[0]) < 8:
            return re.split(r"  |\t| \(", text[10:18])[0].strip()
        return re.split(r"  |\t| \(| FREE$", text.strip())[0]


def read_heading(data: bytes, file: str, first_line: int) -> tuple[Heading, int, int]:
    """The heading, and the position and number of the ROWS line."""
    rows = _ROWS_LINE.search(data)
    if rows is None:
        raise faults.not_mps(data, file)
    count = data.count(b"\n", 0, rows.start())
    if count > HEADING_LIMIT:
        cause = f"more than {HEADING_LIMIT:,} lines stand before ROWS"
        raise InputError(cause, "Remove them.", file, first_line + count)
    heading = Heading()
    unknown: tuple[str, int] | None = None
    for line, text in enumerate(data[: rows.start()].decode().split("\n"), first_line):
        words = text.split()
        if not words:
            continue
        keyword = words[0].upper()
        if keyword[0] in "*#":
            heading.take_comment(text.strip(), line)
        elif heading.awaited:
            heading.take_value(text, file, line)
        elif keyword in Heading.KEYWORDS:
            heading.take_keyword(text, file, line)
            if keyword == "NAME" and unknown:
                heading.title_line, unknown = heading.title_line or unknown[1], None
        elif len(words) == 1 and keyword in _DIRECTIONS:
            if unknown and unknown[0].upper().startswith("OBJ"):
                raise faults.unknown_section(unknown[0], Heading.KEYWORDS, file, unknown[1])
            cause = f"{words[0]} stands alone"
            raise InputError(cause, "Put a line OBJSENSE before it.", file, line)
        else:
            unknown = unknown or (words[0], line)
    if heading.awaited:
        heading.take_value("ROWS", file, first_line + count)
    if unknown and heading.name_line:
        raise faults.unknown_section(unknown[0], Heading.KEYWORDS, file, unknown[1])
    if unknown:
        heading.title_line = unknown[1]
    if heading.maximize_in_comment and heading.maximize is None:
        heading.has_negated_costs = _PULP_4_NUMBER.search(data) is not None
    return heading, rows.start(), first_line + count
