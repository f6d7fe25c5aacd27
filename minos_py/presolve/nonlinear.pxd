cimport cython

from minos_py.presolve.lines cimport Lines
from minos_py.presolve.parallel cimport remove_parallel_rows
from minos_py.presolve.rows cimport compare_activity, remove_singleton_row
from minos_py.presolve.substitution cimport remove_doubleton_equation, replace_by_multiple
from minos_py.presolve.working cimport WorkingProblem
from minos_py.presolve.worklist cimport Worklist

cdef int IN_ROWS, LINEAR

cdef class NonlinearPresolve(Worklist):
    cdef signed char[::1] column_kind, is_nonlinear_row

    cpdef void reduce(self, WorkingProblem work)

    @cython.locals(rows=Lines, first=cython.int, second=cython.int)
    cdef void examine_row(self, WorkingProblem work, int row)

    @cython.locals(columns=Lines, kind=cython.int, is_linear=bint)
    cdef void examine_column(self, WorkingProblem work, int column)

@cython.locals(highest=cython.int, entry=cython.int)
cdef int _highest(Lines lines, int line, signed char[::1] marks) noexcept
