"""The lines of PUNCH and DUMP files: a key, one or two names, and a value."""

import re
from collections.abc import Iterator
from functools import cached_property

from minos_py.formats.basis.reading import BasisMisfit, BasisReading
from minos_py.formats.basis.slacks import Saved
from minos_py.formats.grid import Numbers
from minos_py.formats.names import printable_names, shown
from minos_py.formats.numbers import e_format, has_comma, is_number
from minos_py.formats.text import one_spelling
from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.errors import InputError
from minos_py.model.monitor import Monitor
from minos_py.model.problem import Problem

KEYS = ("LL", "UL", "SB", "BS")  # in the order of the state digits
PAIR_KEYS = ("XL", "XU")
_WORD_COUNTS = {**dict.fromkeys(KEYS, 3), **dict.fromkeys(PAIR_KEYS, 4)}
E_FORMAT = re.compile(r"-?[0-9]\.[0-9]+E[+-][0-9]+")
_BLANKS = re.compile(" +")
_WORD = re.compile("[^ ]+")
_MOST_SPLITS = 64  # of a line into two names; more would make a line of blanks slow
_VALUE_COLUMN = 22


Entry = tuple[int, str, str, str, float]  # a line number, a key, two names and a value


def value_field(values: Reals) -> Numbers:
    return Numbers(values, "E", 12, 5, lambda value: e_format(value, 12, 5))


def variable_names(problem: Problem) -> list[str]:
    return [*problem.column_names, *problem.row_names]


class NamedReading(BasisReading):
    """Names may hold blanks and be of any length, so the problem's own names guide the cuts."""

    def __init__(self, lines: list[str], file: str, kind: str, problem: Problem) -> None:
        super().__init__(lines, file, kind)
        self.problem = problem
        names = printable_names(variable_names(problem))
        if not "".join(names).isascii():
            names = [one_spelling(name) for name in names]
        self.names = list(map(str.strip, names))
        self.has_blanks = " " in "".join(self.names)
        self.line_count = 0
        self.ignored: list[tuple[int, str]] = []
        self.unknown_count = 0

    @cached_property
    def variables(self) -> dict[str, tuple[int, ...]]:
        """Those that bear each name: a row and a column may share one."""
        found: dict[str, tuple[int, ...]] = dict(
            zip(self.names, zip(range(len(self.names))), strict=True)
        )
        earlier: dict[str, list[int]] = {}
        for j, name in enumerate(self.names if len(found) < len(self.names) else ()):
            if found[name][0] != j:
                earlier.setdefault(name, []).append(j)
        for name, variables in earlier.items():
            found[name] = (*variables, *found[name])
        return found

    def entries(self) -> Iterator[Entry]:
        """Those whose key and names are known."""
        known, first = self.variables, self._header_length()
        for number, line in enumerate(self.lines[first:], first + 1):
            words = line.split()
            if not words or words[0][0] == "*":
                continue
            key = words[0].upper()
            if key == "ENDATA":
                return
            self.line_count += 1
            # Nearly every line is as the writers leave it, and needs no search.
            if len(words) == _WORD_COUNTS.get(key) and not self.has_blanks:
                if words[1] in known and words[-2] in known and E_FORMAT.fullmatch(words[-1]):
                    yield number, key, words[1], words[-2], float(words[-1])
                    continue
            if entry := self._search(number, key, one_spelling(line).expandtabs()):
                yield entry
        remedy = f"It may have been cut short, or not be a {self.kind} file."
        raise InputError("the file ends without ENDATA", remedy, self.file, len(self.lines))

    def _header_length(self) -> int:
        for position, line in enumerate(self.lines):
            key = (line.upper().split() or [""])[0]
            if key in _WORD_COUNTS or key in ("NAME", "ENDATA", "ROWS"):
                return position + (key == "NAME")
        return len(self.lines)

    def _search(self, number: int, key: str, line: str) -> Entry | None:
        rest = "".join(line.strip().split(None, 1)[1:])
        if key == "ROWS":
            cause = f"this is an MPS problem, not a {self.kind} file"
            raise InputError(cause, "Give a saved basis.", self.file, number)
        if key not in _WORD_COUNTS:
            self.ignore(number, f"{shown(key)} is not a key of a {self.kind} file", True)
            return None
        split = self._split_pair if key in PAIR_KEYS else self._split_single
        names, value = self._split_value(line, rest)
        head, _, last = rest.rpartition(" ")  # a last word that is no number may be meant as one
        for spell in (str, self._in_known_case):
            for text, word in ((names, value), (rest, ""), (head.strip(), last)):
                if found := split(spell(text)):
                    return number, key, *found, self.value(word, number)
        unknown = [name for name in re.split("  +", names) if name not in self.variables]
        self.ignore(number, f"{shown((unknown or [names])[0])} is not in the problem", True)
        return None

    @cached_property
    def _folded(self) -> dict[str, str]:
        return {name.casefold(): name for name in self.names}

    def _in_known_case(self, text: str) -> str:
        """A basis is only a start, so a near match does no harm."""
        return _WORD.sub(lambda word: self._folded.get(word[0].casefold(), word[0]), text)

    def ignore(self, line: int, reason: str, is_unknown: bool = False) -> None:
        self.ignored.append((line, reason))
        self.unknown_count += is_unknown

    def finish_named(self, saved: Saved, monitor: Monitor) -> Basis:
        self.ignored.sort()
        if self.line_count and self.unknown_count == self.line_count:
            line, reason = self.ignored[0]
            cause = f"none of its {self.line_count} lines fits this problem: {reason}"
            raise BasisMisfit(cause, "Give a basis that was saved for this model.", self.file, line)
        lines = [line for line, _ in self.ignored]
        self.warnings.add_each(
            lines, lambda k: f"{self.ignored[k][1]}; the line is ignored.", "lines are ignored"
        )
        used = f"{self.line_count - len(lines)} of {self.line_count} lines are used"
        return self.finish(self.problem, saved, used, monitor)

    def _split_value(self, line: str, rest: str) -> tuple[str, str]:
        names, _, word = rest.rpartition(" ")
        if rest in self.variables and line.rfind(word) < _VALUE_COLUMN:
            return rest, ""
        if names and (is_number(word) or has_comma(word) or not word.strip("*")):
            return names.rstrip(), word
        return rest, ""

    def _split_single(self, names: str) -> tuple[str, str] | None:
        if names not in self.variables:
            names = names.removesuffix(" _dummy_").rstrip()  # as Clp fills the second field
        return (names, "") if names in self.variables else None

    def _split_pair(self, names: str) -> tuple[str, str] | None:
        """The widest gap that parts two known names."""
        gaps = [gap.span() for gap in _BLANKS.finditer(names)][:_MOST_SPLITS]
        for begin, end in sorted(gaps, key=lambda gap: gap[0] - gap[1]):
            if names[:begin] in self.variables and names[end:] in self.variables:
                return names[:begin], names[end:]
        return None
