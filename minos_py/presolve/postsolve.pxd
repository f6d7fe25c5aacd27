cimport cython

from minos_py.presolve.columns cimport undo_escaping_column
from minos_py.presolve.fixing cimport undo_fixed_column
from minos_py.presolve.merge cimport undo_cost_shift, undo_merge
from minos_py.presolve.point cimport Point
from minos_py.presolve.rows cimport undo_dropped_row, undo_forcing_row, undo_tightened_row
from minos_py.presolve.substitution cimport undo_substitution
from minos_py.presolve.trail cimport Trail
from minos_py.presolve.transfer cimport undo_transfer

cdef int COST_SHIFT, DROPPED_ROW, ESCAPING_COLUMN, FIXED_COLUMN, FORCING_ROW, MERGE
cdef int SUBSTITUTION, TIGHTENED_ROW, TRANSFER

@cython.locals(record=cython.int, kind=cython.int)
cpdef void undo_all(Trail trail, Point point)
