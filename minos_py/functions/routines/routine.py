"""What a problem holds of the user's routines, and how one solve calls them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from minos_py.model.arrays import Ints, Reals, as_ints
from minos_py.model.matrix import SparseMatrix
from minos_py.model.nonlinear_part import NonlinearPart


class SecondDerivatives(NamedTuple):
    """How a routine gives its Hessian. With no function, its gradients are to be differenced.

    The function takes x, then any vector to multiply, and then the weights of any rows.
    """

    name: str
    function: Callable[..., Any] | None = None
    is_product: bool = False


class Routine(NamedTuple):
    """A function of the first `column_count` columns."""

    name: str
    function: Callable[..., Any]
    column_count: int
    rows: Ints | None = None  # in increasing order; None for the objective
    # Jacobian entries by the routine's own rows and columns, in the order of the MPS file.
    listed: SparseMatrix | None = None
    is_sparse: bool = False  # only the listed positions exist
    is_compiled: bool = False
    takes_context: bool = False
    intervals: Any = None  # of each column, in place of the Difference interval
    second: SecondDerivatives | None = None

    @property
    def value_count(self) -> int:
        return 1 if self.rows is None else len(self.rows)


class RoutinePart(NonlinearPart):
    """Routines that are called in this order at each point, so that they may share work."""

    def __init__(
        self,
        routines: tuple[Routine, ...],
        user_data: tuple[str, ...] = (),
        problem_number: int = 0,
    ) -> None:
        self.routines, self.user_data = routines, user_data
        self.problem_number = problem_number  # as it was read, for writing; a solve has its own

    def columns(self) -> Ints:
        return np.arange(max(routine.column_count for routine in self.routines), dtype=np.int32)

    def rows(self) -> Ints:
        return as_ints(next((r.rows for r in self.routines if r.rows is not None), []))


class Answer(NamedTuple):
    values: Reals  # NaN where undefined
    # None, a matrix (dense or scipy.sparse), or a vector of the listed entries. NaN is a gap.
    derivatives: Any = None


class Caller:
    """One solve's line to one routine. It keeps MINOS's nstate, the order and the count."""

    def __init__(self, routine: Routine) -> None:
        self.routine = routine
        self.earlier: Caller | None = None  # called first at each point
        self.nstate = 1
        self.count = 0
        self.last_point = np.zeros(0)

    def __call__(self, x: Reals, derivatives: bool = False) -> Answer:
        """`x` has all the columns."""
        if self.earlier is not None:
            self.earlier.catch_up(x)
        self.count += 1
        self.last_point = np.array(x[: self.routine.column_count])
        return self.invoke(self.last_point.copy(), derivatives)

    def catch_up(self, x: Reals) -> None:
        if not np.array_equal(self.last_point, x[: self.routine.column_count]):
            self(x)

    def finish(self, x: Reals, inform: int) -> None:
        if self.count and (self.routine.takes_context or self.routine.is_compiled):
            self.nstate = 2 + inform
            self.invoke(np.array(x[: self.routine.column_count]), False)

    def invoke(self, x: Reals, derivatives: bool) -> Answer:
        """Make the call, and after a first one that ran to its end set `nstate` to 0."""
        raise NotImplementedError

    def undefined(self) -> Answer:
        return Answer(np.full(self.routine.value_count, np.nan))
