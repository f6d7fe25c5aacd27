cimport cython

from minos_py.model cimport allocate
from minos_py.presolve.lines cimport Lines

cdef double LARGEST, INFINITY, ROUNDING

@cython.final
cdef class Activities:
    cdef readonly Lines lines
    cdef readonly double[::1] lower, upper, low, high, least_sum, most_sum, least_error, most_error
    cdef readonly int[::1] least_open, most_open
    cdef readonly double floor, ceiling

    @cython.locals(
        lines=Lines, least=cython.double, most=cython.double, least_size=cython.double,
        most_size=cython.double, least_open=cython.int, most_open=cython.int, entry=cython.int,
        value=cython.double, variable=cython.int, at_low=cython.double, at_high=cython.double,
        small=cython.double, large=cython.double,
    )
    cdef void measure(self, int line) noexcept

    @cython.locals(least=cython.double)
    cdef double least(self, int line) noexcept

    @cython.locals(most=cython.double)
    cdef double most(self, int line) noexcept

    cdef bint can_imply(self, int line) noexcept

    @cython.locals(
        at_low=cython.double, at_high=cython.double, small=cython.double, large=cython.double,
        top=cython.double, bottom=cython.double, rest=cython.double,
    )
    cdef void imply(self, int line, int variable, double value) noexcept
