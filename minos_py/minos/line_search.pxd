cimport cython
from libc cimport math
from minos_py.minos.objective cimport Objective
from minos_py.minos.constants cimport Constants
from minos_py.model cimport allocate

cdef Constants MINOS
cdef double UNDEFINED, SMALLEST_MOVE

@cython.final
cdef class LineSearch:
    cdef public Objective objective
    cdef public double tolerance, precision
    cdef object monitor
    cdef public bint is_logged, met_undefined
    cdef public double[::1] trial, lower, upper
    cdef public int trials, plunges

    cpdef void log_trials(self, bint is_logged) noexcept
    cpdef double noise(self) noexcept
    cpdef void review(self, double step, double slope, double before) noexcept
    @cython.locals(
        origin=double, origin_slope=double, noise=double, shortest=double, low=double,
        low_value=double, low_slope=double, high=double, high_value=double, step=double,
        value=double, slope=double, is_lower=bint, is_level=bint, is_flat=bint, is_final=bint,
    )
    cpdef double search(self, double[::1] x, double[::1] direction, double longest)
    @cython.locals(origin=double, noise=double, step=double)
    cpdef double search_curved(
        self, double[::1] x, double[::1] direction, double longest, double curvature
    )
    cpdef double take(self, double[::1] x, double[::1] direction, double step)
    @cython.locals(j=int, is_defined=bint, value=double, rounding=double)
    cdef double _try(self, double[::1] x, double[::1] direction, double step)
    @cython.locals(is_defined=bint)
    cdef bint _differentiate(self) except -1
    @cython.locals(j=int, slope=double)
    cpdef double slope(self, double[::1] direction) noexcept
    @cython.locals(j=int, largest=double)
    cdef double _shortest(self, double[::1] x, double[::1] direction) noexcept

@cython.locals(width=double, rise=double, share=double)
cpdef double interpolate(
    double low, double value, double slope, double high, double high_value
) noexcept
