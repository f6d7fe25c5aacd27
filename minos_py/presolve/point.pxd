cimport cython

from minos_py.model cimport allocate

cdef int AT_LOWER, AT_UPPER, BASIC

@cython.final
cdef class Point:
    cdef readonly int first_row
    cdef readonly double[::1] value, dual
    cdef readonly signed char[::1] state

    @cython.locals(state=cython.int)
    cdef int side(self, int variable, bint is_fixed) noexcept

cpdef int mirrored(int side, double ratio) noexcept
