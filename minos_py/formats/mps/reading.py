"""What the builders of each part of a problem share: the records, the options and the warnings."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from minos_py.formats.mps.records import Records, has_key, key_letters
from minos_py.formats.mps.sections import Sections
from minos_py.formats.names import shown
from minos_py.formats.warning_list import WarningList
from minos_py.model.arrays import Mask
from minos_py.model.options import Options


class Reading:
    def __init__(self, sections: Sections, options: Options, file: str) -> None:
        self.sections, self.options = sections, options
        self.warnings = WarningList(file, options.error_message_limit)
        self.as_minos = options.mps_dialect == "minos"
        self.differences: list[tuple[int, str]] = []  # where the dialects part, and how

    def row(self, number: int) -> str:
        return shown(self.sections.row_names[number])

    def column(self, number: int) -> str:
        return shown(self.sections.column_names[number])

    def skip(
        self, records: Records, faulty: Mask, describe: Callable[[Records], str], kind: str
    ) -> Records:
        """The other records, after a warning for each faulty one."""
        if not faulty.any():
            return records
        self.warn(records, faulty, describe, kind)
        return records.take(~faulty)

    def warn(
        self, records: Records, faulty: Mask, describe: Callable[[Records], str], kind: str
    ) -> None:
        """`describe` gets one record, with scalars in its fields."""
        positions = np.flatnonzero(faulty)
        lines = records.line[positions]
        self.warnings.add_each(lines, lambda k: describe(records.take(positions[k])), kind)

    def refuse(self, records: Records, faulty: Mask, cause: str, remedy: str) -> None:
        if faulty.any():
            raise self.warnings.error(cause, remedy, records.line[np.argmax(faulty)])

    def without_unknown_rows(self, records: Records) -> Records:
        return self.skip(
            records,
            records.subject >= self.sections.row_count,
            lambda one: self._unknown_row(int(one.subject)),
            "entries for unknown rows are skipped",
        )

    @cached_property
    def _folded_rows(self) -> dict[str, str]:
        return {
            name.casefold(): name for name in self.sections.row_names[: self.sections.row_count]
        }

    def _unknown_row(self, number: int) -> str:
        alike = self._folded_rows.get(self.sections.row_names[number].casefold())
        hint = f" Letter case counts in names, and ROWS has {shown(alike)}." if alike else ""
        return f"row {self.row(number)} is not in ROWS; the entry is skipped.{hint}"

    def with_known_types(self, records: Records, what: str, types: tuple[str, ...]) -> Records:
        """MINOS passes over a line of an unknown type, which would change the problem."""
        unknown = ~has_key(records, *types)
        if unknown.any() and not self.as_minos:
            cause = f"{key_letters(records.key[np.argmax(unknown)])} is not a {what} type"
            self.refuse(records, unknown, cause, f"Use one of {', '.join(types)}.")
        return self.skip(
            records,
            unknown,
            lambda one: f"{key_letters(int(one.key))} is not a {what} type; the line is skipped.",
            f"lines of unknown {what} types are skipped",
        )

    def fill_blanks(self, records: Records, expected: Mask | bool = False) -> None:
        """A missing value is 0, as in MINOS, but is more often a slip."""
        blank = np.isnan(records.value)
        if blank.any():
            self.warn(
                records,
                blank & np.logical_not(expected),
                lambda _: "a value is missing, and is read as 0.",
                "missing values are read as 0",
            )
            records.value[blank] = 0.0

    def lacks(self, what: str, keyword: str, wanted: str, names: list[str], effect: str) -> None:
        """Beside other names, one that the file lacks is a slip. MINOS goes on without it."""
        if wanted.upper() == "NONE":
            return
        cause = f"there is no {what} {shown(wanted)}"
        if self.as_minos or not names:
            listed = ", ".join(shown(name) or "a blank name" for name in names[:5])
            self.warnings.add(f"{cause}, so {effect}. The file has {listed or 'none'}.")
            return
        from difflib import get_close_matches

        folded = {name.upper(): name for name in reversed(names)}
        nearest = folded[get_close_matches(wanted.upper(), folded, 1, 0.0)[0]]
        hint = f"The nearest is {shown(nearest)}." if nearest else "The file's has no name."
        remedy = f"{hint} Correct the option `{keyword}`, or give `{keyword} NONE` to use none."
        raise self.warnings.error(cause, remedy)

    def warn_of_differences(self) -> None:
        if self.differences:
            line, text = min(self.differences)
            other = "common" if self.as_minos else "MINOS"
            more = " Later lines differ too." if len(self.differences) > 1 else ""
            advice = f"The option `MPS dialect {other}` gives the other reading."
            self.warnings.add(f"{text} {advice}{more}", line)


def find_name(wanted: str, names: list[str]) -> int | None:
    """The exact spelling, else in upper case, else cut to MINOS's 8 letters, else in any case."""
    for spelling in (wanted, wanted.upper(), wanted[:8], wanted[:8].upper()):
        if spelling in names:
            return names.index(spelling)
    folded = [name.casefold() for name in names]
    return folded.index(wanted.casefold()) if folded.count(wanted.casefold()) == 1 else None
