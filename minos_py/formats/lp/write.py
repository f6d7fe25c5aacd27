"""A linear or quadratic problem as a CPLEX LP file."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

import numpy as np

from minos_py.formats.algebra import as_quadratic
from minos_py.formats.lp.headings import heading_at
from minos_py.formats.range_columns import RANGE_PREFIX
from minos_py.formats.writing import Names, constraint_rows, exact, legal_names, one_line, spelled
from minos_py.model.nonlinear_part import QuadraticPart
from minos_py.model.problem import Problem

_WIDTH = 100  # of a line, unless one term is wider
# What CPLEX does not allow, and what would look like a division or the end of a statement.
_FOREIGN = re.compile(r"[^A-Za-z0-9!\"#$%&()/,.;?@_`'{}|~]|/(?=[\d.]+$)|;$")
_BAD_START = re.compile(rf"[\d.,;/]|(?i:inf|infinity|nan|free|\([^)]*)$|{RANGE_PREFIX}")
_NO_LIMIT = "-1e+30"  # GLPK takes no `inf` on the right of a row


def lp_text(problem: Problem, warnings: list[str]) -> Iterable[str]:
    problem, quadratic = as_quadratic(problem, "an LP file")
    return _Writer(problem, quadratic, legal_names(problem, _mend, "LP files", warnings)).lines()


def _mend(name: str) -> str:
    if _FOREIGN.search(name):
        name = unicodedata.normalize("NFKD", name).replace("[", "(").replace("]", ")")
        name = _FOREIGN.sub(lambda found: _stand_in(found[0]), name) or "_"
    is_heading = heading_at(f"{name}\n".encode(), 0) is not None
    return f"_{name}" if is_heading or _BAD_START.match(name) else name


def _stand_in(letter: str) -> str:
    if unicodedata.combining(letter):
        return ""
    return f"u{ord(letter):04X}" if letter.isalpha() else "_"


def _signed(value: float) -> str:
    sign = "-" if value < 0 else "+"
    return f"{sign} " if abs(value) == 1 else f"{sign} {exact(abs(value))} "


def _wrapped(words: Iterable[str]) -> Iterator[str]:
    """Each word after the first starts with a sign or a relation, so no line starts with a name."""
    line = ""
    for word in words:
        if len(line) + len(word) >= _WIDTH and line:
            yield f"{line}\n"
            line = "  "
        line += f" {word}"
    yield f"{line}\n"


def _bound(name: str, lower: float, upper: float) -> str:
    if lower == upper:
        return f" {name} = {exact(lower)}\n"
    if upper == np.inf:
        return f" {name} free\n" if lower == -np.inf else f" {name} >= {exact(lower)}\n"
    return f" {exact(lower)} <= {name} <= {exact(upper)}\n"


class _Writer:
    def __init__(self, problem: Problem, quadratic: QuadraticPart, names: Names) -> None:
        self.problem, self.quadratic, self.names = problem, quadratic, names
        self.by_rows = problem._matrix.transposed()
        self.product_start = np.searchsorted(quadratic.row, np.arange(-1, problem.row_count + 1))
        self.range_bounds: list[str] = []

    def lines(self) -> Iterator[str]:
        problem = self.problem
        yield f"\\ Problem name: {one_line(problem.name)}".rstrip() + "\n"
        yield "Maximize\n" if problem.maximize else "Minimize\n"
        yield from _wrapped(self.objective())
        yield "Subject To\n"
        yield from self.rows()
        yield "Bounds\n"
        lower, upper = problem.column_lower, problem.column_upper
        for j in np.flatnonzero((lower != 0) | (upper != np.inf)).tolist():
            yield _bound(self.names.columns[j], lower[j], upper[j])
        yield from self.range_bounds
        yield "End\n"

    def objective(self) -> list[str]:
        problem, listed = self.problem, np.flatnonzero(self.problem.cost)
        if not self.keeps_order(listed):
            listed = np.arange(problem.column_count)
        words = [f"{self.names.objective}:", *self.terms(listed, problem.cost[listed])]
        if products := self.products(-1, 2.0):
            words += [*products, "] / 2"]
        if problem.constant:
            words.append(f"{'-' if problem.constant < 0 else '+'} {exact(abs(problem.constant))}")
        return words

    def keeps_order(self, listed: np.ndarray) -> bool:
        """Readers number the columns as they meet them. Zero costs can introduce them in order."""
        if not len(listed) or len(self.quadratic.row):
            return False
        met = np.concatenate([listed, self.by_rows.row])
        firsts = np.unique(met, return_index=True)[1]
        return len(firsts) == self.problem.column_count and bool((np.diff(firsts) > 0).all())

    def rows(self) -> Iterator[str]:
        terms, start = self.terms(self.by_rows.row, self.by_rows.value), self.by_rows.start.tolist()
        for i in constraint_rows(self.problem):
            words = terms[start[i] : start[i + 1]]
            if products := self.products(i, 1.0):
                words += [*products, "]"]
            words = words or [f"+ 0 {self.names.columns[0]}"]
            yield from _wrapped([f"{self.names.rows[i]}:", *words, self.limits(i)])

    def limits(self, i: int) -> str:
        lower, upper = self.problem.row_lower[i], self.problem.row_upper[i]
        if lower == upper:
            return f"= {exact(lower)}"
        if upper == np.inf:
            return f">= {_NO_LIMIT if lower == -np.inf else exact(lower)}"
        if lower == -np.inf:
            return f"<= {exact(upper)}"
        column = f"{RANGE_PREFIX}{len(self.range_bounds) + 1}"
        self.range_bounds.append(_bound(column, lower, upper))
        return f"- {column} = 0"

    def terms(self, columns: np.ndarray, values: np.ndarray) -> list[str]:
        names, pairs = (
            self.names.columns,
            zip(spelled(values, _signed), columns.tolist(), strict=True),
        )
        return [factor + names[j] for factor, j in pairs]

    def products(self, row: int, scale: float) -> list[str]:
        begin, end = self.product_start[row + 1], self.product_start[row + 2]
        if begin == end:
            return []
        part, names = self.quadratic, self.names.columns
        words = self.terms(part.first[begin:end], scale * part.coefficient[begin:end])
        for k, (i, j) in enumerate(zip(part.first[begin:end], part.second[begin:end], strict=True)):
            words[k] += " ^ 2" if i == j else f" * {names[j]}"
        words[0] = f"+ [ {words[0].removeprefix('+ ')}"
        return words
