"""Undoing the reductions, last first. Each step keeps the solution basic, and optimal if it was."""

from minos_py.presolve.columns import undo_escaping_column
from minos_py.presolve.constants import (
    COST_SHIFT,
    DROPPED_ROW,
    ESCAPING_COLUMN,
    FIXED_COLUMN,
    FORCING_ROW,
    MERGE,
    SUBSTITUTION,
    TIGHTENED_ROW,
    TRANSFER,
)
from minos_py.presolve.fixing import undo_fixed_column
from minos_py.presolve.merge import undo_cost_shift, undo_merge
from minos_py.presolve.point import Point
from minos_py.presolve.rows import undo_dropped_row, undo_forcing_row, undo_tightened_row
from minos_py.presolve.substitution import undo_substitution
from minos_py.presolve.trail import Trail
from minos_py.presolve.transfer import undo_transfer


def undo_all(trail: Trail, point: Point) -> None:
    for record in range(trail.count - 1, -1, -1):
        kind = trail.open(record)
        if kind == FIXED_COLUMN:
            undo_fixed_column(trail, point)
        elif kind == DROPPED_ROW:
            undo_dropped_row(trail, point)
        elif kind == TRANSFER:
            undo_transfer(trail, point)
        elif kind == SUBSTITUTION:
            undo_substitution(trail, point)
        elif kind == MERGE:
            undo_merge(trail, point)
        elif kind == COST_SHIFT:
            undo_cost_shift(trail, point)
        elif kind == FORCING_ROW:
            undo_forcing_row(trail, point)
        elif kind == TIGHTENED_ROW:
            undo_tightened_row(trail, point)
        elif kind == ESCAPING_COLUMN:
            undo_escaping_column(trail, point)
