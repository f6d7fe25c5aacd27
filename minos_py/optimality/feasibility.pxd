cimport cython
from libc cimport math

from minos_py.model cimport allocate

cdef double INFINITY, ROUNDING, SHORT_MOVE, VANISHING, BORROWED

@cython.final
cdef class Feasibility:
    cdef readonly int column_count, row_count
    cdef const int[::1] start, row
    cdef const double[::1] value
    cdef readonly const double[::1] lower, upper
    cdef const signed char[::1] is_nonlinear
    cdef public double[::1] unit_size, size, scale, rounding, violations, strongest, curvature
    cdef double[::1] weakest, shift
    cdef readonly double extent
    cdef readonly double linear_error, nonlinear_error, nonlinear_violation

    @cython.locals(extent=double)
    cdef void _set_unit_sizes(self, const double[::1] unit) noexcept
    cpdef void set_curvature(self, const double[::1] curvature) noexcept
    @cython.locals(i=Py_ssize_t, violation=double, error=double)
    cpdef void measure(self, const double[::1] values) noexcept
    @cython.locals(i=int, k=int, size=double, move=double, unit_size=double, entry=double)
    cpdef void measure_terms(self, const double[::1] values) noexcept
    @cython.locals(nearest=double, size=double, coefficient=double, one=double, most=double, borrowed=double)
    cdef void _scale_row(self, int i, double activity) noexcept
    cdef double _violation(self, int j, double value) noexcept

cpdef double larger(double first, double second) noexcept
