"""A problem as a text .nl file with its name files. Gay, "Writing .nl Files", has the format.

The format wants nonlinear rows and columns first. All up to the last nonlinear one are declared
so, which is allowed and keeps the order: another solver's answer then lines up with ours.
"""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from minos_py.formats.nl.formulas import IN_OBJECTIVE, IN_ROWS, Formulas
from minos_py.formats.writing import constraint_rows, exact, legal_names, spelled
from minos_py.model.arrays import Reals
from minos_py.model.matrix import SparseMatrix
from minos_py.model.problem import Problem


def nl_texts(problem: Problem, warnings: list[str]) -> tuple[Iterator[str], str, str]:
    """The .nl, .row and .col files."""
    names, writer = legal_names(problem, str, ".row and .col files", warnings), _Writer(problem)
    functions = [*(names.rows[i] for i in writer.rows), names.objective]
    lines = writer.lines(max(map(len, functions)), max(map(len, names.columns)))
    return lines, "\n".join(functions) + "\n", "\n".join(names.columns) + "\n"


def _limits(lower: Reals, upper: Reals) -> Iterator[str]:
    for low, high in zip(spelled(lower), spelled(upper), strict=True):
        if high == "inf":
            yield "3\n" if low == "-inf" else f"2 {low}\n"
        elif low == "-inf":
            yield f"1 {high}\n"
        else:
            yield f"4 {low}\n" if low == high else f"0 {low} {high}\n"


def _pairs(places: np.ndarray, values: Reals) -> list[str]:
    return [f"{k} {text}\n" for k, text in zip(places.tolist(), spelled(values), strict=True)]


class _Writer:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.rows = problem, constraint_rows(problem)
        self.formulas = formulas = Formulas(problem)
        self.defined = [formulas.written(k)[0] for k in formulas.defined]
        written = {row: formulas.written(root) for row, root in formulas.roots.items()}
        self.objective, in_objective = written.pop(-1, ("", set()))
        self.bodies = {row: text for row, (text, _) in written.items()}

        # A nonlinear variable is listed among the linear terms, with a zero if it has none.
        pattern = [(row, j) for row, (_, columns) in written.items() for j in columns]
        rows, columns = np.array(pattern, np.int32).reshape(-1, 2).T
        shape = problem.row_count, problem.column_count
        zeros = SparseMatrix.from_entries(*shape, rows, columns, np.zeros(len(rows)))
        self.jacobian = problem._matrix.plus(zeros)
        self.gradient = np.array(
            sorted({*np.flatnonzero(problem.cost).tolist(), *in_objective}), int
        )
        self.row_variables = int(columns.max(initial=-1)) + 1
        self.objective_variables = max(in_objective, default=-1) + 1

    def lines(self, longest_row: int, longest_column: int) -> Iterator[str]:
        problem = self.problem
        yield from self.header(longest_row, longest_column)
        for number, text in enumerate(self.defined, problem.column_count):
            yield f"V{number} 0 0\n{text}"
        for number, i in enumerate(self.rows):
            yield f"C{number}\n" + self.bodies.get(i, "n0\n")
        yield f"O0 {int(problem.maximize)}\n"
        if problem.constant or not self.objective:
            yield ("o0\n" if self.objective else "") + f"n{exact(problem.constant)}\n"
        yield self.objective
        yield from self.start()
        if self.rows:
            yield "r\n"
            yield from _limits(problem.row_lower[self.rows], problem.row_upper[self.rows])
        yield "b\n"
        yield from _limits(problem.column_lower, problem.column_upper)
        yield from self.linear_terms()

    def header(self, longest_row: int, longest_column: int) -> Iterator[str]:
        lower, upper = self.problem.row_lower, self.problem.row_upper
        ranges = np.count_nonzero(np.isfinite(lower) & np.isfinite(upper) & (lower != upper))
        sizes = self.problem.column_count, len(self.rows), 1, ranges, np.sum(lower == upper)
        nonlinear_rows = np.searchsorted(self.rows, max(self.bodies, default=-1), side="right")
        variables = self.row_variables, self.objective_variables
        uses = Counter(self.formulas.used_in[k] for k in self.formulas.defined)
        defined = uses[IN_ROWS | IN_OBJECTIVE], uses[IN_ROWS], uses[IN_OBJECTIVE], 0, 0
        yield "g3 1 1 0\t# written by minos-py\n"
        for counts, meaning in (
            (sizes, "variables, constraints, objectives, ranges, equations"),
            ((nonlinear_rows, int(bool(self.objective))), "nonlinear constraints, objectives"),
            ((0, 0), "network constraints"),
            ((*variables, min(variables)), "nonlinear variables in constraints, objectives, both"),
            ((0, 0, 0, 1), "network variables, functions, arithmetic, flags"),
            ((0, 0, 0, 0, 0), "discrete variables"),
            ((len(self.jacobian.row), len(self.gradient)), "nonzeros in the Jacobian, gradient"),
            ((longest_row, longest_column), "longest names of constraints, variables"),
            (defined, "defined variables"),
        ):
            yield f" {' '.join(map(str, counts))}\t# {meaning}\n"

    def start(self) -> Iterator[str]:
        if (start := self.problem._start) is None:
            return
        duals = np.zeros(0) if start.duals is None else start.duals[self.rows]
        for letter, values in (("d", duals), ("x", start.values)):
            if len(given := np.flatnonzero(np.isfinite(values))):
                yield f"{letter}{len(given)}\n"
                yield from _pairs(given, values[given])

    def linear_terms(self) -> Iterator[str]:
        yield f"k{self.problem.column_count - 1}\n"
        yield from (f"{count}\n" for count in self.jacobian.start[1:-1].tolist())
        by_rows = self.jacobian.transposed()
        terms, start = _pairs(by_rows.row, by_rows.value), by_rows.start.tolist()
        for number, i in enumerate(self.rows):
            if start[i + 1] > start[i]:
                yield f"J{number} {start[i + 1] - start[i]}\n"
                yield from terms[start[i] : start[i + 1]]
        if len(self.gradient):
            yield f"G0 {len(self.gradient)}\n"
            yield from _pairs(self.gradient, self.problem.cost[self.gradient])
