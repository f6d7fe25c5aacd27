"""The structure of an MPS file: its sections, and whether its fields are fixed or free."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from minos_py.formats.mps import faults
from minos_py.formats.mps.heading import Heading, read_heading
from minos_py.formats.mps.records import (
    BOUNDS,
    COLUMNS,
    QUADRATIC,
    RANGES,
    RHS,
    ROWS,
    SECTIONS,
    Records,
)
from minos_py.formats.mps.scanner import Scanner
from minos_py.formats.numbers import is_number
from minos_py.model.errors import InputError
from minos_py.model.monitor import Monitor
from minos_py.model.status import Exit, Stop

_DATA_SECTIONS = {
    **dict.fromkeys(["ROWS", "LAZYCONS", "DELAYEDROWS"], ROWS),
    "COLUMNS": COLUMNS,
    "RHS": RHS,
    "RANGES": RANGES,
    "BOUNDS": BOUNDS,
    **dict.fromkeys(["QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"], QUADRATIC),
}
_KEYWORDS = {*_DATA_SECTIONS, *Heading.KEYWORDS, *faults.UNSUPPORTED, "ENDATA"}
_COMMENT = re.compile(rb"(?<![^ \t])(?:[$#][^ \t]*|\*+(?![^ \t]))")
# CPLEX once wrote the quadratic objective after ENDATA, as if it were a second problem.
_APPENDIX = re.compile(rb"(?:[ \t]*\n|[*#].*\n|NAME\b.*\n)*+(?=Q(?:UADOBJ|MATRIX|SECTION)\b)", re.I)
_UNINDENTED_ROW = re.compile(rb".*\n(?:[ \t]*\n|[*#].*\n)*+[NLGEnlge][ \t]")
_MORE_DATA = re.compile(rb"^(?:ROWS|COLUMNS|RHS|RANGES|BOUNDS|Q[A-Z]{6,7})\b", re.MULTILINE)


class Layout(NamedTuple):
    fixed: bool
    by_characters: bool = False
    lenient: bool = False  # text beyond the last field is passed over, as MINOS does


class QuadraticSection(NamedTuple):
    keyword: str
    row: str
    line: int


@dataclass
class Sections:
    """All that a file says. Names from `row_count` and `column_count` on were never declared."""

    heading: Heading
    fixed: bool
    records: list[Records] = field(default_factory=list)
    quadratic: list[QuadraticSection] = field(default_factory=list)
    row_names: list[str] = field(default_factory=list)
    column_names: list[str] = field(default_factory=list)
    set_names: list[str] = field(default_factory=list)
    row_count: int = 0
    column_count: int = 0
    stray_text: list[int] = field(default_factory=list)  # lines
    more_data: int | None = None  # the line of a section after ENDATA


def read_sections(data: bytes, file: str, first_line: int, monitor: Monitor) -> Sections:
    """Take the first layout that fits every line, or report the fault of the one that got furthest.

    The fixed layout goes first, as only it can keep the blanks in a name.
    """
    wide = not data.isascii()
    layouts = [Layout(True, wide), Layout(False), Layout(True, wide, lenient=True)]
    if wide:  # programs in C pad names by bytes, and editors by characters
        layouts.append(Layout(True, lenient=True))
    errors = []
    for layout in layouts:
        try:
            return _Reader(data, file, first_line, layout).read(monitor)
        except InputError as error:
            errors.append((error.line or 0, not layout.fixed, error.with_traceback(None)))
            if not isinstance(error, faults.LayoutFault):
                break
    raise max(errors, key=lambda found: found[:2])[2]


class _Reader:
    def __init__(self, data: bytes, file: str, first_line: int, layout: Layout) -> None:
        self.data, self.file, self.layout = data, file, layout
        self.scanner = Scanner(data, layout.fixed, layout.by_characters)
        heading, self.scanner.position, self.scanner.line = read_heading(data, file, first_line)
        self.found = Sections(heading, layout.fixed)
        self.pieces: list[list[Records]] = [[] for _ in SECTIONS]
        self.kept = 0  # records that are in the pieces
        self.ended = False
        self.is_unindented = _UNINDENTED_ROW.match(data, self.scanner.position) is not None

    def read(self, monitor: Monitor) -> Sections:
        scanner, found = self.scanner, self.found
        while not self.ended:
            if monitor.interrupted:
                raise Stop(Exit.INTERRUPTED)
            if scanner.position >= len(self.data):
                remedy = "It may have been cut short; if it is whole, add that line."
                raise InputError(
                    "the file ends without ENDATA", remedy, self.file, scanner.line - 1
                )
            if found.heading.awaited or scanner.scan():
                stop = self.data.index(b"\n", scanner.position)
                self.read_unusual_line(self.data[scanner.position : stop].rstrip(b" \t"))
                scanner.position = stop + 1
                scanner.line += 1
                if self.ended:
                    self.look_past_end()
        self.enter(QUADRATIC)
        found.records = [Records.joined(pieces) for pieces in self.pieces]
        found.row_names, found.row_count = scanner.rows.names(), scanner.row_count
        found.column_names, found.column_count = scanner.columns.names(), scanner.column_count
        found.set_names = scanner.sets.names()
        return found

    def enter(self, section: int) -> None:
        scanner = self.scanner
        if section != scanner.section or self.ended:
            self.pieces[scanner.section].append(scanner.records_from(self.kept))
            self.kept = scanner.count
        if scanner.section == ROWS:
            scanner.row_count = scanner.rows.count
        elif scanner.section == COLUMNS:
            scanner.column_count = scanner.columns.count
        scanner.section, scanner.tag, scanner.unindented = section, 0, False

    def look_past_end(self) -> None:
        scanner = self.scanner
        if appendix := _APPENDIX.match(self.data, scanner.position):
            scanner.line += appendix.group().count(b"\n")
            scanner.position, self.ended = appendix.end(), False
        elif more := _MORE_DATA.search(self.data, scanner.position):
            skipped = self.data.count(b"\n", scanner.position, more.start())
            self.found.more_data = scanner.line + skipped

    def read_unusual_line(self, line: bytes) -> None:
        scanner, text = self.scanner, line.decode()
        words = text.split()
        if not words or text[0] == "*":
            return
        if text[0] == "#":  # a comment, unless the data too starts there and it is a name
            if self.is_unindented and words[0].strip("#") and len(words) > 1:
                self.read_data(line)
        elif self.found.heading.awaited:
            self.found.heading.take_value(text, self.file, scanner.line)
        elif scanner.section == ROWS and faults.is_ranked_objective(words):
            raise faults.several_objectives(self.file, scanner.line)
        elif self.is_section_line(text, words):
            self.open_section(text, words[0].upper())
        elif scanner.section == COLUMNS and (marker := faults.marker_in(words)):
            if marker not in ("INTORG", "INTEND"):
                raise faults.unsupported(marker, self.file, scanner.line)
            scanner.tag = marker == "INTORG"
        elif text[0] not in " \t" and len(words) == 1:
            raise faults.unknown_section(words[0], _KEYWORDS, self.file, scanner.line)
        elif not (self.read_data(line) or self.read_without_comment(line) or self.read_cut(text)):
            raise faults.explain(text, scanner.section, self.layout.fixed, self.file, scanner.line)
        elif text[0] not in " \t":
            scanner.unindented = True

    def is_section_line(self, text: str, words: list[str]) -> bool:
        if words[0].upper() not in _KEYWORDS:
            return False
        if text[0] not in " \t":  # data in column 1 may begin with a set called RHS
            return not (len(words) in (3, 5) and is_number(words[2]) and is_number(words[-1]))
        return len(words) == 1 and not (self.layout.fixed and text.startswith("    "))

    def open_section(self, text: str, keyword: str) -> None:
        scanner = self.scanner
        if keyword == "ENDATA":
            self.ended = True
        elif keyword in faults.UNSUPPORTED:
            if not faults.is_empty_section(self.data, scanner.position, _KEYWORDS):
                raise faults.unsupported(keyword, self.file, scanner.line)
        elif keyword in Heading.KEYWORDS and keyword != "NAME":
            self.found.heading.take_keyword(text, self.file, scanner.line)
        else:
            section = _DATA_SECTIONS.get(keyword, -1)
            if min(section, RHS) - min(scanner.section, RHS) not in (0, 1):
                remedy = "The order is NAME, ROWS, COLUMNS, the other sections, and ENDATA."
                raise InputError(f"{keyword} is out of place", remedy, self.file, scanner.line)
            self.enter(section)
            if section == QUADRATIC:
                scanner.tag = len(self.found.quadratic)
                row = text.strip()[len(keyword) :].strip()
                self.found.quadratic.append(QuadraticSection(keyword, row, scanner.line))

    def read_data(self, line: bytes) -> bool:
        """Read the line, or a first part of it."""
        line = line.rstrip(b" \t")
        # Three words in one field are far more likely a short line in the free format.
        name_only = len(line.split()) <= (2 if self.layout.lenient else 1)
        start = self.scanner.position
        return not line or self.scanner.read_line(start, start + len(line), name_only)

    def read_without_comment(self, line: bytes) -> bool:
        scanner = self.scanner
        for mark in _COMMENT.finditer(line):
            span = scanner.position + mark.start(), scanner.position + mark.end()
            if scanner.rows.find(*span) < 0 and scanner.columns.find(*span) < 0:
                return self.read_data(line[: mark.start()])
        return False

    def read_cut(self, text: str) -> bool:
        """Pass over a card's sequence number, or a remark after its last field."""
        if not self.layout.lenient:
            return False
        last = {ROWS: 12, BOUNDS: 36}.get(self.scanner.section, 61)
        if text[71:72] == " " and self.read_data(text[:72].encode()):
            return True
        if text[last : last + 1] == " " and self.read_data(text[:last].encode()):
            self.found.stray_text.append(self.scanner.line)
            return True
        return False
