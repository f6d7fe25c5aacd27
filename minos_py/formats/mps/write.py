"""A linear or quadratic problem as an MPS file, in the form that most programs read alike.

Fields stand in the fixed columns whenever they fit, so such a file is in both formats at once.
"""

import re
from collections.abc import Iterable, Iterator

import numpy as np

from minos_py.formats.algebra import as_quadratic
from minos_py.formats.names import WIDEST_FIELD, distinct, shown
from minos_py.formats.range_columns import RANGE_PREFIX, with_range_columns
from minos_py.formats.writing import exact, legal_names, one_line, spelled
from minos_py.model.arrays import INFINITE_BOUND, Reals
from minos_py.model.matrix import SparseMatrix
from minos_py.model.problem import Problem

NAME_WIDTH, NUMBER_WIDTH = 8, 12
# Readers take these for a comment, a marker, a section or a range, even where a name should stand.
_MISTAKEN = re.compile(
    rf"[$*]|(?i:'MARKER'|(?:NAME|OBJSENSE|[QC]SECTION|QCMATRIX)$)|{RANGE_PREFIX}"
)


def mps_text(problem: Problem, warnings: list[str], fixed: bool) -> Iterable[str]:
    return _Writer(problem, warnings, fixed).lines()


def _mend_fixed(name: str) -> str:
    """Programs disagree on the width of any letter outside ASCII."""
    name = name if name.isascii() else re.sub(r"[^ -~]", "_", name)
    return f"_{name}" if _MISTAKEN.match(name) else name


def _mend_free(name: str) -> str:
    return ("_" if _MISTAKEN.match(name) else "") + name.replace(" ", "_")


def _compact(value: float) -> str:
    """Within the fixed field if that loses nothing."""
    text = exact(value)
    if len(text) <= NUMBER_WIDTH:
        return text
    plain = re.sub(r"^(-?)0\.", r"\1.", np.format_float_positional(value, trim="-"))
    mantissa, exponent = np.format_float_scientific(value, trim="-").split("e")
    shifted = int(exponent) - len(mantissa.partition(".")[2])
    forms = (plain, f"{mantissa}e{int(exponent)}", f"{mantissa.replace('.', '')}e{shifted}")
    return next((form for form in forms if len(form) <= NUMBER_WIDTH), text)


def _range(lower: float, upper: float) -> tuple[str, float] | None:
    """A row type and a short width from which a reader gets both limits exactly.

    For some limits, such as -0.3 and 0.1, no double is such a width.
    """
    width = upper - lower
    rounded = [float(f"{width:.{digits}g}") for digits in (6, 11, 15)]
    for trial in (*rounded, width, np.nextafter(width, 0), np.nextafter(width, np.inf)):
        if 0 < trial < INFINITE_BOUND and (lower + trial == upper or upper - trial == lower):
            return "G" if lower + trial == upper else "L", trial
    return None


class _Writer:
    def __init__(self, problem: Problem, warnings: list[str], fixed: bool) -> None:
        self.problem, self.quadratic = as_quadratic(problem, "an MPS file")
        self.warnings, self.fixed = warnings, fixed
        self.wide_numbers = 0
        if fixed:
            names = legal_names(problem, _mend_fixed, "fixed MPS", warnings, NAME_WIDTH)
        else:
            names = legal_names(problem, _mend_free, "free MPS", warnings)
        self.rows, self.objective = names.rows, problem._objective_row
        if self.objective is None:
            self.objective, self.rows = len(self.rows), [*self.rows, names.objective]
        self._classify_rows(self._find_ranges())
        self.columns = names.columns + self.problem.column_names[len(names.columns) :]
        self.set_names = self._set_names()

    def _find_ranges(self) -> dict[int, tuple[str, float]]:
        """Rows that RANGES cannot express get a column."""
        lower, upper = self.problem.row_lower, self.problem.row_upper
        ranged = np.flatnonzero(np.isfinite(lower) & np.isfinite(upper) & (lower != upper))
        ranges = {i: _range(float(lower[i]), float(upper[i])) for i in ranged.tolist()}
        if others := [i for i, found in ranges.items() if found is None]:
            self.problem = with_range_columns(self.problem, others)
            more = f", like {len(others) - 1} more," if len(others) > 1 else ""
            self.warnings.append(
                f"RANGES cannot give both limits of row {shown(self.rows[others[0]])} exactly, so "
                f"it{more} is written as an equation with a bounded column, {RANGE_PREFIX}1."
            )
        return {i: found for i, found in ranges.items() if found is not None}

    def _set_names(self) -> list[str]:
        """A reader may take a set that is called like a row or a column for that row or column."""
        wanted = [
            name if re.fullmatch(r"\w{1,8}", name, re.ASCII) else default
            for name, default in zip(self.problem._sets[1:], ("RHS", "RNG", "BND"), strict=True)
        ]
        taken = list({*self.rows, *self.columns, "INITIAL", "LAGRANGE"})
        longest = NAME_WIDTH if self.fixed else WIDEST_FIELD
        return distinct(taken + wanted, taken + wanted, longest)[-3:]

    def _classify_rows(self, ranges: dict[int, tuple[str, float]]) -> None:
        extra = len(self.rows) - self.problem.row_count
        lower = np.append(self.problem.row_lower, [-np.inf] * extra)
        upper = np.append(self.problem.row_upper, [np.inf] * extra)
        has_lower, has_upper = np.isfinite(lower), np.isfinite(upper)
        self.types = np.select([lower == upper, has_lower, has_upper], ["E", "G", "L"], "N")
        self.widths = np.zeros(len(lower))
        for i, found in ranges.items():
            self.types[i], self.widths[i] = found
        self.rhs = np.select([self.types == "L", self.types != "N"], [upper, lower], 0.0)
        self.rhs[self.objective] = -self.problem.constant

    def lines(self) -> Iterator[str]:
        problem, (rhs_name, ranges_name, _) = self.problem, self.set_names
        yield f"NAME          {one_line(problem.name)}".rstrip() + "\n"
        if problem.maximize:
            yield "OBJSENSE\n    MAX\n"
        yield "ROWS\n"
        yield from (f" {self.types[i]}  {self.rows[i]}\n" for i in self._row_order())
        yield "COLUMNS\n"
        yield from self._entries()
        yield "RHS\n"
        yield from self._vector(rhs_name, self.rhs)
        if self.widths.any():
            yield "RANGES\n"
            yield from self._vector(ranges_name, self.widths)
        if bounds := list(self._bounds()):
            yield "BOUNDS\n"
            yield from bounds
        yield from self._quadratic_sections()
        yield "ENDATA\n"
        if self.fixed and self.wide_numbers:
            self.warnings.append(
                f"to stay exact, {self.wide_numbers} of the numbers run past the {NUMBER_WIDTH} "
                "columns of their field. A program that reads only those columns will misread them."
            )

    def _row_order(self) -> list[int]:
        """The objective must be the first N row."""
        order = [i for i in range(len(self.rows)) if i != self.objective]
        is_added = self.problem._objective_row is None
        order.insert(0 if is_added else int(np.argmax(self.types == "N")), self.objective or 0)
        return order

    def _data(self, owners: Iterable[str], subjects: Iterable[str], values: Reals) -> Iterator[str]:
        """One number to a line, as only a line's last may be wider than its field."""
        for owner, subject, number in zip(owners, subjects, self._numbers(values), strict=True):
            yield f"    {owner:8}  {subject:8}  {number:>12}\n"

    def _numbers(self, values: Reals) -> list[str]:
        numbers = spelled(values, _compact)
        self.wide_numbers += sum(len(number) > NUMBER_WIDTH for number in numbers)
        return numbers

    def _entries(self) -> Iterator[str]:
        """A column with no other entry is declared by a cost of zero."""
        cost, matrix = self.problem.cost, self.problem._matrix
        priced = np.flatnonzero((cost != 0) | (np.diff(matrix.start) == 0))
        costs = np.full(len(priced), self.objective), priced, cost[priced]
        entries = [np.r_[pair] for pair in zip(costs, self.problem.entries(), strict=True)]
        whole = SparseMatrix.from_entries(len(self.rows), len(cost), *entries)
        owners = _named(self.columns, whole.entry_columns())
        return self._data(owners, _named(self.rows, whole.row), whole.value)

    def _vector(self, name: str, values: Reals) -> Iterator[str]:
        given = np.flatnonzero(values)
        return self._data([name] * len(given), _named(self.rows, given), values[given])

    def _bounds(self) -> Iterator[str]:
        """UP follows MI, as MI may cap the column, and LO follows UP, which may free it."""
        lower, upper = self.problem.column_lower, self.problem.column_upper
        is_fixed, has_lower, has_upper = lower == upper, np.isfinite(lower), np.isfinite(upper)
        lines = []
        for key, chosen, values in (
            ("FX", is_fixed, lower),
            ("FR", ~has_lower & ~has_upper, None),
            ("MI", ~has_lower & has_upper, None),
            ("UP", ~is_fixed & has_upper, upper),
            ("LO", ~is_fixed & has_lower & ((lower != 0) | (upper < 0)), lower),
        ):
            columns = np.flatnonzero(chosen).tolist()
            numbers = [""] * len(columns) if values is None else self._numbers(values[chosen])
            for j, number in zip(columns, numbers, strict=True):
                line = f" {key} {self.set_names[2]:8}  {self.columns[j]:8}  {number:>12}"
                lines.append((j, f"{line.rstrip()}\n"))
        return (line for _, line in sorted(lines, key=lambda pair: pair[0]))

    def _quadratic_sections(self) -> Iterator[str]:
        """QUADOBJ has one triangle of Q in x'Qx/2, and QCMATRIX all of Q in x'Qx."""
        part = self.quadratic
        rows, starts = np.unique(part.row, return_index=True)
        for row, begin, end in zip(rows, starts, [*starts[1:], len(part.row)], strict=False):
            first, second = part.first[begin:end], part.second[begin:end]
            value, is_square = part.coefficient[begin:end], first == second
            if row < 0:
                yield "QUADOBJ\n"
                value = np.where(is_square, 2 * value, value)
            else:
                yield f"QCMATRIX      {self.rows[row]}\n"
                first, second = np.r_[first, second[~is_square]], np.r_[second, first[~is_square]]
                value = np.r_[np.where(is_square, value, value / 2), value[~is_square] / 2]
            order = np.lexsort((second, first))
            pairs = _named(self.columns, first[order]), _named(self.columns, second[order])
            yield from self._data(*pairs, value[order])


def _named(names: list[str], numbers: np.ndarray) -> Iterator[str]:
    return map(names.__getitem__, numbers.tolist())
