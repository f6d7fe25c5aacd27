cimport cython
from libc cimport math

from minos_py.model cimport allocate

cdef void _multiply(
    int[::1] start, int[::1] row, double[::1] value, double[::1] row_scale,
    double[::1] column_scale, double[::1] scaled,
) noexcept

@cython.final
cdef class Scaler:
    cdef int[::1] start, row
    cdef double[::1] value, row_scale, column_scale, smallest, largest

    @cython.locals(k=Py_ssize_t, size=double)
    cdef void scale_rows(self) noexcept
    @cython.locals(k=Py_ssize_t, smallest=double, largest=double)
    cdef double scale_columns(self, bint apply) noexcept
    cdef void normalize_columns(self) noexcept
    cdef void normalize_rows(self) noexcept

cdef double _centering(double smallest, double largest) noexcept
@cython.locals(logarithm=double, product=double, count=Py_ssize_t)
cpdef double typical_size(const double[::1] values) noexcept
cpdef double nearest_power_of_two(double size) noexcept
