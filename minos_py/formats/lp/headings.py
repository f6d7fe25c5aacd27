"""The words that open the sections of an LP file. None is reserved, so a name may look like one."""

import re
from typing import NamedTuple

MINIMIZE, MAXIMIZE, ROWS, BOUNDS, INTEGERS, BINARIES, END = (
    "Minimize", "Maximize", "Subject To", "Bounds", "Generals", "Binaries", "End",
)  # fmt: skip
# A section that is not supported goes by what it holds.
_SPELLINGS = {
    MINIMIZE: r"minimi[sz]e|minimum|min",
    MAXIMIZE: r"maximi[sz]e|maximum|max",
    ROWS: r"subject\s+to|such\s+that|s\.t\.?|st\.?|lazy[ \t]+constraints",
    BOUNDS: r"bounds?",
    "general constraints": r"general[ \t]+constraints?|genconstrs?|gencons",
    INTEGERS: r"generals?|gen|integers?|int",
    BINARIES: r"binary|binaries|bin",
    END: r"end",
    "semi-continuous variables": r"semi-continuous|semis?",
    "special ordered sets": r"sos[12]?",
    "cuts for integer programs": r"user[ \t]+cuts",
    "piecewise-linear functions": r"pwlobj|pwl",
    "scenarios": r"scenario",
}
_SECTIONS = list(_SPELLINGS)
_ANY = "|".join(f"({spellings})" for spellings in _SPELLINGS.values())
_HEADING = re.compile(rf"(?:{_ANY})(?![^\s\\:+\[-])(?:[ \t]*+:)?".encode(), re.IGNORECASE)
_GOES_ON = re.compile(rb"[ \t]*+(?:[-+<>=*^]|free[ \t]*+[\n\\])", re.IGNORECASE)
_LINE_END = re.compile(rb"[ \t]*+[\n\\]")


class Heading(NamedTuple):
    section: str
    end: int
    may_be_name: bool  # what follows it on the line would follow a name
    ends_line: bool


def heading_at(data: bytes, position: int) -> Heading | None:
    match = _HEADING.match(data, position)
    if match is None:
        return None
    end = match.end()
    may_be_name = len(match[0].rstrip(b":").split()) == 1 and (
        match[0].endswith(b":") or data[end] == ord("[") or bool(_GOES_ON.match(data, end))
    )
    section = _SECTIONS[(match.lastindex or 0) - 1]
    return Heading(section, end, may_be_name, bool(_LINE_END.match(data, end)))


def is_at_heading(data: bytes, position: int) -> bool:
    heading = heading_at(data, position)
    return heading is not None and not heading.may_be_name
