"""Give an expression of many columns a column of its own, and a row that defines it.

A nonlinear function of such an expression has a dense Hessian, and the same function of the new
column has a single entry. This is the lifting of Albersmeyer and Diehl (2010).
"""

from typing import NamedTuple

import numpy as np

from minos_py.functions.positions import entry_columns
from minos_py.functions.tape.opcodes import LINEAR
from minos_py.functions.tape.tape import Tape
from minos_py.model.arrays import Ints, Reals, as_ints

WIDE = 30  # columns, whose block of the Hessian costs more than a new column and row


class Definitions(NamedTuple):
    """The linear part of the new rows, each of which must equal its limit."""

    row: Ints
    column: Ints
    value: Reals
    limit: Reals


def wide_nodes(tape: Tape) -> Ints:
    """Those inside a nonlinear operation that depend on many columns, the new ones included.

    A column that is reached in two ways counts twice, which only lifts a little more.
    """
    start, operand, n = tape.start.tolist(), tape.operand.tolist(), tape.column_count
    is_inside = np.zeros(len(tape.code), bool)
    is_inside[tape.operand[tape.code[entry_columns(tape.start)] != LINEAR]] = True
    inside, width, wide = is_inside.tolist(), [1] * len(tape.code), []
    for k in range(len(width) - 1, n - 1, -1):
        for other in operand[start[k] : start[k + 1]] if inside[k] else ():
            inside[other] = True
    for k in range(n, len(width)):
        if inside[k]:
            width[k] = sum([width[other] for other in operand[start[k] : start[k + 1]]])
            if width[k] >= WIDE:
                width[k] = 1
                wide.append(k)
    return as_ints(wide)


def lift(
    tape: Tape, nodes: Ints, columns: Ints, rows: Ints, column_count: int
) -> tuple[Tape, Definitions]:
    """Put `columns` in place of `nodes`. The new `rows` come after all of the tape's own."""
    nodes, tape = nodes + (column_count - tape.column_count), tape.widened(column_count)
    renamed, place = np.arange(len(tape.code)), np.full(len(tape.code), -1)
    renamed[nodes], place[nodes] = columns, np.arange(len(nodes))
    operand, owner = as_ints(renamed[tape.operand]), entry_columns(tape.start)
    # A sum of columns becomes a linear row, which the solver holds exactly.
    is_linear = (tape.code == LINEAR) & (place >= 0)
    is_linear[owner[operand >= column_count]] = False
    edges, stays = is_linear[owner], ~is_linear[nodes]
    definitions = Definitions(
        np.concatenate([rows[place[owner[edges]]], rows]),
        np.concatenate([operand[edges], columns]),
        np.concatenate([tape.coefficient[edges], np.full(len(rows), -1.0)]),
        np.where(stays, 0.0, -tape.constant[nodes]),
    )
    all_rows = as_ints(np.concatenate([tape.rows, rows[stays]]))
    row_nodes = as_ints(np.concatenate([tape.row_nodes, nodes[stays]]))
    return tape._replace(operand=operand, rows=all_rows, row_nodes=row_nodes), definitions
