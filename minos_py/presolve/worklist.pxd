cimport cython

from minos_py.presolve.columns cimport remove_if_unlocked
from minos_py.presolve.fixing cimport fix_column
from minos_py.presolve.lines cimport Lines
from minos_py.presolve.merge cimport make_slack
from minos_py.presolve.rows cimport compare_activity, remove_singleton_row
from minos_py.presolve.substitution cimport remove_doubleton_equation, substitute_if_free
from minos_py.presolve.working cimport WorkingProblem

cdef int AT_LOWER

cdef class Worklist:
    @cython.locals(rows=Lines, columns=Lines)
    cpdef void examine_changes(self, WorkingProblem work)
    cdef void examine_row(self, WorkingProblem work, int row)
    cdef void examine_column(self, WorkingProblem work, int column)

@cython.locals(columns=Lines, column=cython.int, row=cython.int)
cpdef void make_slacks(WorkingProblem work)
