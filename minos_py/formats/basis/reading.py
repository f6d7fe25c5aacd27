"""What the readers of the kinds of basis file share."""

import numpy as np

from minos_py.formats.basis.kinds import HOW_TO_GIVE, OLD_BASIS, declared_kind, kind_by_keys
from minos_py.formats.basis.slacks import Saved, from_saved
from minos_py.formats.numbers import is_number, not_a_number, parse_number
from minos_py.formats.warning_list import WarningList
from minos_py.model.basis import Basis
from minos_py.model.errors import InputError, located
from minos_py.model.monitor import Monitor
from minos_py.model.problem import Problem
from minos_py.model.state import BASIC, SUPERBASIC

_WARNING_LIMIT = 5


class BasisMisfit(InputError):
    """The file is a basis, but not of this problem."""


class BasisReading:
    def __init__(self, lines: list[str], file: str, kind: str) -> None:
        self.lines, self.file, self.kind = lines, file, kind
        self.warnings = WarningList(file, _WARNING_LIMIT, hint="")
        self.pointless: list[int] = []  # lines
        found = declared_kind(lines) or kind_by_keys(lines, kind)
        if found is not None and found != kind:
            raise InputError(f"this is a {found} file", HOW_TO_GIVE[found], file)
        if not any(map(str.strip, lines)):
            raise InputError("the file is empty", "Give a saved basis, or start without one.", file)

    def value(self, word: str, line: int) -> float:
        """NaN if it is blank, or the asterisks of a number that did not fit its field."""
        if not word.strip("*"):
            return float("nan")
        if not is_number(word):
            raise InputError(*not_a_number(word), self.file, line)
        value = parse_number(word)
        if "." not in word and 0 < abs(value) < 0.9e20:
            self.pointless.append(line)
        return value

    def finish(self, problem: Problem, saved: Saved, used: str, monitor: Monitor) -> Basis:
        basis = from_saved(problem, saved)
        basics, superbasics = (np.count_nonzero(basis.states == s) for s in (BASIC, SUPERBASIC))
        if self.pointless:
            divisor = "1e14" if self.kind == OLD_BASIS else "1e5"
            self.warnings.add(
                f"a value with no decimal point is read as written; MINOS divides it by {divisor}.",
                self.pointless[0],
            )
        if basics != problem.row_count:
            self.warnings.add(
                f"the basis has {basics} basic variables for {problem.row_count} rows, "
                "and will be repaired."
            )
        for warning in self.warnings.texts():
            monitor.warn(warning)
        summary = f"{used}, giving {basics} basic and {superbasics} superbasic variables."
        monitor.note(located(summary, self.file))
        return basis
