cimport cython

from minos_py.model cimport allocate

cdef double SPLITTER

cpdef double[::1] product(
    const int[::1] start, const int[::1] row, const double[::1] value, const double[::1] x,
    Py_ssize_t row_count,
)
@cython.locals(i=int, k=int, term=double)
cpdef void subtract_product(
    const int[::1] start, const int[::1] row, const double[::1] value, const double[::1] x,
    double[::1] total, double[::1] lost, double[::1] sizes,
) noexcept
@cython.locals(k=int, term=double, lost=double)
cpdef void subtract_transposed_product(
    const int[::1] start, const int[::1] row, const double[::1] value, const double[::1] y,
    double[::1] total, double[::1] sizes,
) noexcept
cdef double _sum_error(double a, double b) noexcept
cdef double _product_error(double a, double b, double product) noexcept
cdef double _high_half(double a) noexcept
