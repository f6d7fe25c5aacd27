cimport cython

from minos_py.presolve.columns cimport remove_if_unlocked
from minos_py.presolve.fixing cimport fix_column
from minos_py.presolve.lines cimport Lines
from minos_py.presolve.parallel cimport remove_parallel_rows
from minos_py.presolve.rows cimport compare_activity, remove_singleton_row
from minos_py.presolve.substitution cimport (
    remove_doubleton_equation, replace_by_multiple, substitute_if_free,
)
from minos_py.presolve.working cimport WorkingProblem

cdef int AT_LOWER, IN_ROWS, LINEAR

@cython.final
cdef class NonlinearPresolve:
    cdef signed char[::1] column_kind, is_nonlinear_row

    cpdef void reduce(self, WorkingProblem work)

    @cython.locals(rows=Lines, columns=Lines)
    cdef void _examine_changes(self, WorkingProblem work)

    @cython.locals(rows=Lines, first=cython.int, second=cython.int)
    cdef void _examine_row(self, WorkingProblem work, int row)

    @cython.locals(columns=Lines, kind=cython.int)
    cdef void _examine_column(self, WorkingProblem work, int column)

@cython.locals(highest=cython.int, entry=cython.int)
cdef int _highest(Lines lines, int line, signed char[::1] marks) noexcept
