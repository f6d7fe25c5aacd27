"""The pattern of one routine's derivatives, and the forms in which a routine may give them."""

from typing import Any

import numpy as np

from minos_py.functions.positions import entry_columns, merge_positions
from minos_py.functions.routines.routine import Routine
from minos_py.model.arrays import Reals
from minos_py.model.problem import Problem
from minos_py.model.status import Exit, Stop


class Layout:
    """Entries go by columns and then by rows, in the routine's own numbering."""

    def __init__(self, routine: Routine, problem: Problem, found: Any = None) -> None:
        """`found` gives the rows and columns of a pattern that was seen, not declared."""
        self.routine, self.problem = routine, problem
        self.shape = height, width = routine.value_count, routine.column_count
        listed = routine.listed
        if listed and routine.is_sparse:
            found = listed.row, listed.entry_columns()
        self.is_dense = found is None
        if found is not None:
            self.start, self.row, _ = merge_positions(found[0], found[1], height, width)
        elif height * width < 2**31:
            self.start = np.arange(width + 1, dtype=np.int32) * np.int32(height)
            self.row = np.tile(np.arange(height, dtype=np.int32), width)
        else:
            raise Stop(Exit.OUT_OF_MEMORY, "the Jacobian is too large to be dense")
        self.column = entry_columns(self.start)
        self.keys = self.column.astype(np.int64) * height + self.row
        self.listed_places = np.zeros(0, np.intp)
        if listed and (self.is_dense or routine.is_sparse):
            self.listed_places = self._places(listed.row, listed.entry_columns())

    def element(self, row: int, column: int) -> str:
        rows, where = self.routine.rows, f"column {self.problem.column_names[column]}"
        if rows is None:
            return f"the gradient element for {where}"
        return f"the Jacobian element in row {self.problem.row_names[rows[row]]}, {where}"

    def outside(self, row: int, column: int) -> Stop:
        remedy = "list it in the MPS file or the pattern"
        if not self.routine.is_sparse:
            remedy = "store it at every point, even where it is zero"
        text = f"{self.element(row, column)} is not zero, but the pattern lacks it; {remedy}"
        return Stop(Exit.WRONG_JACOBIAN, text)

    def entries(self, given: Any) -> Reals:
        """All NaN if nothing is given."""
        if given is None:
            return np.full(len(self.row), np.nan)
        is_sparse = hasattr(given, "tocoo")
        if given.shape == self.shape and is_sparse:
            return self._from_sparse(given.tocoo())
        if is_sparse and 1 in self.shape:
            given, is_sparse = given.toarray(), False
        if self.routine.is_sparse and given.shape == self.listed_places.shape and not is_sparse:
            entries = np.zeros(len(self.row))
            entries[self.listed_places] = given
            return entries
        if 1 in self.shape and given.size == max(self.shape):
            given = given.reshape(self.shape)
        if given.shape != self.shape:
            wanted = self.shape[1:] if self.routine.rows is None else self.shape
            text = f"returned derivatives of shape {given.shape} in place of {wanted}"
            raise Stop(Exit.USER_STOP, f"{self.routine.name} {text}")
        entries = given[self.row, self.column]
        if not self.is_dense and np.count_nonzero(given) > np.count_nonzero(entries):
            self._places(*np.nonzero(np.abs(given) > 0))  # a gap outside the pattern is no fault
        return np.asarray(entries)

    def _from_sparse(self, given: Any) -> Reals:
        kept = given.data != 0
        places = self._places(given.row[kept], given.col[kept])
        return np.bincount(places, given.data[kept], len(self.row)).astype(np.float64)

    def _places(self, rows: Any, columns: Any) -> Any:
        keys = columns.astype(np.int64) * self.shape[0] + rows
        places = np.searchsorted(self.keys, keys)
        missing = np.flatnonzero(np.append(self.keys, -1)[places] != keys)
        if len(missing):
            raise self.outside(rows[missing[0]], columns[missing[0]])
        return places
