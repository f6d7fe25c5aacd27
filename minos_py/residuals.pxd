cimport cython
from libc cimport math

@cython.final
cdef class Residuals:
    cdef int column_count, row_count
    cdef const double[::1] column_lower, column_upper, row_lower, row_upper
    cdef double[::1] values, sizes
    cdef public double[::1] multipliers, violations
    cdef signed char[::1] is_nonlinear
    cdef double dual_size, scale
    cdef public double linear_error, nonlinear_error

    cdef void _take_point(self, const double[::1] x, const double[::1] duals) noexcept
    cpdef void add_rows(self, const double[::1] activities, const int[::1] nonlinear_rows)
    @cython.locals(
        n=int, start='const int[::1]', row='const int[::1]', value='const double[::1]', k=int,
        total=double, size=double,
    )
    cpdef void add_derivatives(self, double sign, const double[::1] gradient, object jacobian)
    cpdef void measure_violations(self)
    @cython.locals(largest=double, size=double)
    cpdef double dual_error(self, const double[::1] forgiven=*)
    @cython.locals(largest=double)
    cpdef double promise(self)
    @cython.locals(lower=double, upper=double, value=double)
    cdef double _room(self, int j, double slope) noexcept

cdef double _larger(double first, double second) noexcept
