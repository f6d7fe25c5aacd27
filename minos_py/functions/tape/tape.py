"""The expression tape: simplified expressions, in an order in which they can be evaluated."""

from typing import NamedTuple

import numpy as np

from minos_py.model.arrays import Codes, Ints, Reals, as_ints
from minos_py.model.nonlinear_part import NonlinearPart


class Tape(NamedTuple):
    """The first nodes are the columns. Every other one comes after its operands, and is in use.

    Node k has the edges start[k] <= e < start[k + 1], each leading to the node operand[e]. A LINEAR
    node is its constant plus the sum of coefficient[e] times the operands.
    """

    column_count: int
    code: Codes
    constant: Reals
    start: Ints
    operand: Ints
    coefficient: Reals
    objective: int  # the node that gives F, or -1
    rows: Ints  # in increasing order
    row_nodes: Ints

    def widened(self, column_count: int) -> "Tape":
        """The same functions, for a problem that has had columns added."""
        old, added = self.column_count, column_count - self.column_count
        if added == 0:
            return self
        return self._replace(
            column_count=column_count,
            code=np.insert(self.code, [old] * added, 0),
            constant=np.insert(self.constant, [old] * added, 0.0),
            start=np.insert(self.start, [old] * added, 0),
            operand=as_ints(self.operand + added * (self.operand >= old)),
            objective=self.objective + added * (self.objective >= old),
            row_nodes=as_ints(self.row_nodes + added * (self.row_nodes >= old)),
        )


class TapePart(NonlinearPart):
    def __init__(self, tape: Tape) -> None:
        self.tape = tape

    def columns(self) -> Ints:
        tape = self.tape
        used = np.zeros(len(tape.code) + 1, bool)
        used[tape.operand] = used[tape.row_nodes] = used[tape.objective] = True
        return as_ints(np.flatnonzero(used[: tape.column_count]))

    def rows(self) -> Ints:
        return self.tape.rows
