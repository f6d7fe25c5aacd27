"""The lines of PUNCH and DUMP files: a key, one or two names, and a value."""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from minos_py.formats.basis_reading import BasisMisfit, BasisReading
from minos_py.formats.names import printable_names, shown
from minos_py.formats.numbers import e_format, formatted, has_comma, is_number
from minos_py.formats.slacks import Saved
from minos_py.formats.text import one_spelling
from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.errors import InputError
from minos_py.model.monitor import Monitor
from minos_py.model.problem import Problem

KEYS = ("LL", "UL", "SB", "BS")  # in the order of the state digits
PAIR_KEYS = ("XL", "XU")
_BLANKS = re.compile(" +")
_MOST_SPLITS = 64  # of a line into two names; more would make a line of blanks slow
_VALUE_COLUMN = 22


class Entry(NamedTuple):
    line: int
    key: str
    first: str
    second: str
    value: float


def value_fields(values: Reals) -> list[str]:
    return formatted(values, partial(e_format, width=12, decimals=5))


def variable_names(problem: Problem) -> list[str]:
    return [*problem.column_names, *problem.row_names]


class NamedReading(BasisReading):
    """Names may hold blanks and be of any length, so the problem's own names guide the cuts."""

    def __init__(self, lines: list[str], file: str, kind: str, problem: Problem) -> None:
        super().__init__(lines, file, kind)
        self.problem = problem
        self.variables: dict[str, list[int]] = {}
        for j, name in enumerate(printable_names(variable_names(problem))):
            self.variables.setdefault(one_spelling(name).strip(), []).append(j)
        self.line_count = 0
        self.ignored: list[tuple[int, str]] = []
        self.unknown_count = 0

    def entries(self) -> Iterator[Entry]:
        """Those whose key and names are known."""
        for number, line in self._data_lines():
            self.line_count += 1
            key, _, rest = line.strip().partition(" ")
            if key.upper() not in KEYS + PAIR_KEYS:
                self.ignore(number, f"{shown(key)} is not a key of a {self.kind} file", True)
                continue
            key, rest = key.upper(), rest.strip()
            names, value = self._split_value(line, rest)
            split = self._split_pair if key in PAIR_KEYS else self._split_single
            if found := split(names):
                yield Entry(number, key, *found, self.value(value, number))
            elif found := split(rest):
                yield Entry(number, key, *found, float("nan"))
            elif found := split(rest.rpartition(" ")[0].strip()):
                word = rest.rpartition(" ")[2]  # it stands where the value should
                yield Entry(number, key, *found, self.value(word, number))
            else:
                unknown = [name for name in re.split("  +", names) if name not in self.variables]
                self.ignore(number, f"{shown((unknown or [names])[0])} is not in the problem", True)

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

    def _data_lines(self) -> Iterator[tuple[int, str]]:
        in_header = True
        for number, line in enumerate(self.lines, 1):
            words = line.upper().split(None, 1)
            if not words or words[0].startswith("*"):
                continue
            if words[0] == "ENDATA":
                return
            if words == ["ROWS"]:
                cause = f"this is an MPS problem, not a {self.kind} file"
                raise InputError(cause, "Give a saved basis.", self.file, number)
            if in_header and words[0] not in KEYS + PAIR_KEYS:
                in_header = words[0] != "NAME"
                continue
            in_header = False
            yield number, one_spelling(line).expandtabs()
        remedy = f"It may have been cut short, or not be a {self.kind} file."
        raise InputError("the file ends without ENDATA", remedy, self.file, len(self.lines))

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
