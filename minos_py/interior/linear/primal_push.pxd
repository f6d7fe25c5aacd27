cimport cython
from libc cimport math
from minos_py.linalg.work_vector cimport WorkVector
from minos_py.simplex.ratio_test cimport RatioTest
from minos_py.simplex.workspace cimport Workspace

cdef int AT_LOWER, AT_UPPER, BETWEEN

@cython.final
cdef class PrimalPush:
    cdef Workspace workspace
    cdef RatioTest test
    cdef WorkVector column
    cdef int pushes
    cdef double smallest_pivot

    cpdef int run(self) except -1
    @cython.locals(dropped=int, j=int)
    cdef int _sweep(self) except -1
    @cython.locals(
        x=double, lower=double, upper=double, target=double, direction=double, leaving=int,
        at_upper=bint, position=int, state=int,
    )
    cdef void _push(self, int j)
