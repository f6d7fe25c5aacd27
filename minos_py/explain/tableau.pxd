cimport cython

from minos_py.linalg.lu cimport LU
from minos_py.linalg.work_vector cimport WorkVector

cdef double INFINITY, SMALLEST_ENTRY

@cython.final
cdef class Tableau:
    cdef int[::1] start, column, basic
    cdef double[::1] value
    cdef int first_row
    cdef LU factors
    cdef WorkVector inverse_row, inverse_column, row
    cdef readonly double down, up

    @cython.locals(place=cython.int, index=cython.int, variable=cython.int, entry=cython.int)
    cpdef void vary_cost(self, int position, double[::1] may_fall, double[::1] may_rise)

    @cython.locals(place=cython.int, position=cython.int, variable=cython.int)
    cpdef void vary_limit(self, int row, double[::1] may_fall, double[::1] may_rise)

    cdef void _narrow(self, double rate, double may_fall, double may_rise) noexcept
