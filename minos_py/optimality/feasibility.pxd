cimport cython
from libc cimport math

cdef double INFINITY, ROUNDING, SHORT_MOVE, VANISHING, BORROWED

@cython.final
cdef class Feasibility:
    cdef readonly int column_count, row_count
    cdef const int[::1] start, row
    cdef const double[::1] value, lower, upper
    cdef const signed char[::1] is_nonlinear
    cdef public double[::1] unit_size, size, scale, rounding, violations, strongest, curvature
    cdef double[::1] weakest, shift
    cdef double extent
    cdef readonly double linear_error, nonlinear_error

    @cython.locals(i=Py_ssize_t, violation=double, error=double)
    cpdef void measure(self, const double[::1] values) noexcept
    @cython.locals(i=int, k=int, size=double, move=double, unit_size=double, entry=double)
    cpdef void measure_terms(self, const double[::1] values) noexcept
    @cython.locals(nearest=double, size=double, coefficient=double, one=double, most=double, borrowed=double)
    cdef void _scale_row(self, int i, double activity) noexcept
    cdef double _violation(self, int j, double value) noexcept

cpdef double larger(double first, double second) noexcept
