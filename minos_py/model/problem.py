"""The problem, as every reader makes it and every solver takes it."""

from __future__ import annotations

import copy
import importlib
import os
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from minos_py.model import construction, editing, validation
from minos_py.model.arrays import Ints, Reals
from minos_py.model.problem_data import ProblemData, SetNames

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


@dataclass(eq=False, repr=False, kw_only=True)
class Problem(ProblemData):
    """Optimize F(x) + cost'x + constant, with x and the rows f(x) + Ax each between two limits.

    A missing limit is infinite. The free rows of an MPS file stay among the rows. So does its
    objective row, but with no entries in the matrix: they are in `cost`.

    `cost`, `constant`, `maximize`, the limits and the names may be changed in place or assigned.
    The next solve raises InputError for a wrong length, a NaN or an infinite cost; limits that
    cross only make the problem infeasible. Rows and columns are given by name or by position.
    Adding an entry takes time in proportion to the matrix, so build a large one by `from_arrays`.
    """

    @classmethod
    def from_arrays(
        cls,
        cost: ArrayLike,
        matrix: Any = None,
        *,
        row_lower: ArrayLike = -np.inf,
        row_upper: ArrayLike = np.inf,
        column_lower: ArrayLike = 0.0,
        column_upper: ArrayLike = np.inf,
        quadratic: Any = None,
        constant: float = 0.0,
        maximize: bool = False,
        start: ArrayLike | None = None,
        name: str = "",
        column_names: Sequence[str] | None = None,
        row_names: Sequence[str] | None = None,
    ) -> Problem:
        """Optimize x'Qx/2 + cost'x + constant, with limits on x and on `matrix` times x.

        `matrix` and `quadratic`, which is Q, may be dense or scipy.sparse. One number stands for
        a whole vector of limits, and 1e20 or more is infinite. `start` may hold NaN where there is
        no value. Everything is copied. The names default to x0, x1, r0, r1, ...
        """
        n = validation.real_array(cost, "cost").size
        linear = construction.sparse_matrix(matrix, n, "matrix")
        m = linear.row_count
        problem = cls(
            name=name,
            maximize=maximize,
            cost=validation.vector(cost, n, "cost").copy(),
            constant=constant,
            column_lower=validation.vector(column_lower, n, "column_lower").copy(),
            column_upper=validation.vector(column_upper, n, "column_upper").copy(),
            row_lower=validation.vector(row_lower, m, "row_lower").copy(),
            row_upper=validation.vector(row_upper, m, "row_upper").copy(),
            column_names=construction.distinct_names(column_names, n, "x", "column_names"),
            row_names=construction.distinct_names(row_names, m, "r", "row_names"),
            _matrix=linear,
            _start=construction.cold_start(start, n),
            _nonlinear=construction.quadratic_parts(quadratic, n),
        )
        problem._validate()
        return problem

    @classmethod
    def from_pysmps(
        cls, loaded: Sequence[Any], *, rhs: str | None = None, bounds: str | None = None
    ) -> Problem:
        """From what `pysmps.smps_loader.load_mps` returns, with its first sets unless named.

        pysmps drops RANGES, OBJSENSE and bound types other than LO, UP, FX and FR without a word.
        """
        arguments = construction.pysmps_arguments(loaded, rhs, bounds)
        doubts, sets = arguments.pop("warnings"), arguments.pop("sets")
        problem = cls.from_arrays(**arguments)
        problem.warnings, problem._sets = doubts, SetNames(*sets)
        return problem

    def copy(self) -> Problem:
        """A problem that can be changed without changing this one. The functions are shared."""
        return copy.deepcopy(self, {id(part): part for part in (*self._nonlinear, self._matmod)})

    def entries(self) -> tuple[Ints, Ints, Reals]:
        """Copies of the row, the column and the value of each entry of A."""
        return self._matrix.row.copy(), self._matrix.entry_columns(), self._matrix.value.copy()

    def coefficient(self, row: int | str, column: int | str) -> float:
        """An element of A, or for the objective row a cost."""
        return editing.coefficient(self, row, column)

    def set_coefficient(self, row: int | str, column: int | str, value: float) -> None:
        """Change, add or, with zero, remove an element of A. The objective row holds the costs."""
        editing.set_coefficient(self, row, column, value)

    def add_column(
        self,
        name: str,
        entries: Mapping[Any, float] | ArrayLike | None = None,
        *,
        cost: float = 0.0,
        lower: float = 0.0,
        upper: float = np.inf,
    ) -> int:
        """Append a column and return its position. `entries` maps rows to values, or lists all."""
        return editing.add_column(self, name, entries, cost, lower, upper)

    def add_row(
        self,
        name: str,
        entries: Mapping[Any, float] | ArrayLike | None = None,
        *,
        lower: float = -np.inf,
        upper: float = np.inf,
    ) -> int:
        """Append a linear row and return its position. `entries` is as in `add_column`."""
        return editing.add_row(self, name, entries, lower, upper)

    def write(self, path: str | os.PathLike[str], *, format: str | None = None) -> None:
        """Write an MPS, LP or .nl file, as the name's ending says, and compress it likewise.

        `format` is "mps", "fixed-mps", "lp" or "nl". A changed name gives a UserWarning, and what
        the format cannot express raises InputError. Python functions are traced.
        """
        # The formats are built on this class, so they cannot be imported with it.
        export = importlib.import_module("minos_py.formats.export")
        files, notes = export.problem_files(self, os.fspath(path), format)
        for note in notes:
            warnings.warn(note, stacklevel=2)
        export.save(files)

    def _validate(self) -> None:
        """Make whatever was assigned to the attributes fit for compiled code, or refuse it."""
        validation.validate(self)

    def __repr__(self) -> str:
        return f"<Problem {self.name!r}: {self.row_count} rows, {self.column_count} columns>"
