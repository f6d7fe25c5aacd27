cimport cython
from libc cimport math

from minos_py.model cimport allocate
from minos_py.presolve.fixing cimport fix_column
from minos_py.presolve.lines cimport Lines
from minos_py.presolve.merge cimport merge_column
from minos_py.presolve.point cimport mirrored
from minos_py.presolve.rows cimport drop_row
from minos_py.presolve.transfer cimport transfer_bounds
from minos_py.presolve.working cimport WorkingProblem, cancelling_sum

cdef int AT_LOWER, AT_UPPER, MOST_COMPARISONS
cdef double CANCELLED, WIDEST_RATIO

@cython.final
cdef class TwinFinder:
    cdef readonly Lines lines
    cdef readonly double[::1] weight, scattered, signature
    cdef readonly int[::1] latest, earlier

    @cython.locals(draw=cython.double, index=cython.int)
    cdef void _draw_weights(self)

    @cython.locals(
        lines=Lines, total=cython.double, largest=cython.double, entry=cython.int,
        signature=cython.double, place=cython.double, bucket=cython.int, earlier=cython.int,
    )
    cdef void insert(self, int line)

    @cython.locals(lines=Lines, entry=cython.int, first=cython.double, ratio=cython.double)
    cdef double ratio(self, int line, int twin)

    @cython.locals(entry=cython.int)
    cdef void _scatter(self, int line, double factor)

cpdef void remove_parallel_lines(WorkingProblem work)

cpdef void remove_parallel_rows(WorkingProblem work, signed char[::1] is_skipped)

@cython.locals(
    finder=TwinFinder, line=cython.int, twin=cython.int, _=cython.int, ratio=cython.double,
)
cdef void _search(WorkingProblem work, Lines lines, int width, signed char[::1] is_skipped)

cdef void _reduce_rows(WorkingProblem work, int row, int twin, double ratio)

@cython.locals(excess=cython.double)
cdef void _reduce_columns(WorkingProblem work, int column, int twin, double ratio)

@cython.locals(side=cython.int, twin_rises=cython.bint)
cdef bint _fix_if_dominated(WorkingProblem work, int column, int twin, double ratio, double excess)
