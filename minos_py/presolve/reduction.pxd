cimport cython
from libc cimport math
from minos_py.model cimport allocate
from minos_py.model.loops cimport largest_size
from minos_py.presolve.lines cimport Lines
from minos_py.presolve.point cimport Point
from minos_py.presolve.postsolve cimport undo_all
from minos_py.presolve.trail cimport Trail
from minos_py.presolve.working cimport WorkingProblem

cdef int AT_LOWER, AT_UPPER, BETWEEN, SUPERBASIC
cdef double INFINITY, INFINITE_BOUND, LARGEST_BOX, BOX_MARGIN

@cython.final
cdef class Reduction:
    cdef readonly object original, problem
    cdef readonly double sign
    cdef readonly bint has_no_optimum
    cdef readonly int[::1] variables
    cdef readonly double[::1] lower, upper
    cdef Trail trail
    cdef bint is_changed, is_moderate

    cdef void _reduce(self, WorkingProblem work)
    cdef tuple _boxed_columns(self, WorkingProblem work, int[::1] columns)
    @cython.locals(is_between=bint, lower='double[::1]', upper='double[::1]')
    cpdef restore(
        self, const signed char[::1] states, const double[::1] x, const double[::1] duals,
        const double[::1] slopes=*,
    )
    @cython.locals(
        start='int[::1]', row='int[::1]', value='double[::1]', cost='double[::1]', point=Point,
        k=int, total=double,
    )
    cdef Point _placed(self, const double[::1] x, const double[::1] duals)

@cython.locals(count=int)
cdef int[::1] _alive(Lines lines)
cdef double[::1] _picked(double[::1] values, int[::1] places)
cdef list _names(list names, int[::1] places)
