"""The problem, as every reader makes it and every solver takes it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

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


@dataclass(eq=False, repr=False, kw_only=True)
class Problem:
    """Optimize F(x) + cost'x + constant, with x and the rows f(x) + Ax each between two limits.

    A missing limit is infinite. The free rows of an MPS file stay among the rows. So does its
    objective row, but with no entries in the matrix: they are in `cost`.
    """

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
    _read_seconds: float = 0.0

    @property
    def column_count(self) -> int:
        return len(self.cost)

    @property
    def row_count(self) -> int:
        return len(self.row_lower)

    def __repr__(self) -> str:
        return f"<Problem {self.name!r}: {self.row_count} rows, {self.column_count} columns>"
