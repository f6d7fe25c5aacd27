"""The fields of a Problem, apart from the methods that build, change and check it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.basis import Start
from minos_py.model.matrix import SparseMatrix
from minos_py.model.nonlinear_part import NonlinearPart


class SetNames(NamedTuple):
    """The MPS sets in use, which the output files repeat."""

    objective: str = ""
    rhs: str = ""
    ranges: str = ""
    bounds: str = ""


class OrderedSet(NamedTuple):
    """A special ordered set: at most `kind` neighbours among its columns may be nonzero."""

    kind: int
    columns: list[str]


class Kept(dict[str, Any]):
    """Work that a solve leaves for the next. A copy, or a pickled problem, starts with none.

    The problem may have changed since, so whoever uses an entry checks it first. It is taken out
    while in use, so that two threads never share it.
    """

    def __reduce__(self) -> tuple[type, tuple[()]]:
        return Kept, ()


@dataclass(eq=False, repr=False, kw_only=True)
class ProblemData:
    name: str = ""
    maximize: bool = False
    cost: Reals
    constant: float = 0.0
    column_lower: Reals
    column_upper: Reals
    row_lower: Reals
    row_upper: Reals
    column_names: list[str]
    row_names: list[str]
    warnings: list[str] = field(default_factory=list)

    _matrix: SparseMatrix
    _objective_row: int | None = None
    _sets: SetNames = field(default_factory=SetNames)
    _start: Start | None = None
    _nonlinear: tuple[NonlinearPart, ...] = ()
    # The MPS entries in nonlinear rows by Jacobian columns, in file order; not in `_matrix`.
    _jacobian_block: SparseMatrix | None = None
    _row_constants: Reals | None = None  # moved into the limits of linear rows; reports add them
    _ordered_sets: tuple[OrderedSet, ...] = ()  # not enforced, but the answer is checked by them
    _relaxed_integers: int = 0  # how many columns the file wanted to be whole numbers
    _matmod: Callable[..., object] | None = None  # the function module's, for cycles
    _read_seconds: float = 0.0
    _kept: Kept = field(default_factory=Kept)

    @property
    def column_count(self) -> int:
        return self._matrix.column_count

    @property
    def row_count(self) -> int:
        return self._matrix.row_count

    def _bounds(self) -> tuple[Reals, Reals]:
        """New arrays of the lower and upper limits: of the columns, then of the row activities."""
        return (
            np.concatenate((self.column_lower, self.row_lower)),
            np.concatenate((self.column_upper, self.row_upper)),
        )

    def _constants(self) -> Reals:
        """For the columns and then the rows, what a report adds to a value and to its limits."""
        rows = np.zeros(self.row_count) if self._row_constants is None else self._row_constants
        return np.concatenate((np.zeros(self.column_count), rows))
