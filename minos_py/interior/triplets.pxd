cimport cython

from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

@cython.final
cdef class Triplets:
    cdef readonly object row, column, value
    cdef const int[::1] _row, _column
    cdef double[::1] _value

    @cython.locals(k=Index)
    cpdef void add_product(self, const double[::1] x, double[::1] total)
    @cython.locals(k=Index)
    cpdef void subtract_transposed(self, const double[::1] y, double[::1] total)
    @cython.locals(k=Index, i=Index, j=Index)
    cpdef void add_symmetric(self, const double[::1] x, double[::1] total)
    @cython.locals(k=Index)
    cpdef void add_sizes(self, const double[::1] x, double[::1] total)
    @cython.locals(k=Index, i=Index, j=Index)
    cpdef void add_symmetric_sizes(self, const double[::1] x, double[::1] total)
    @cython.locals(k=Index, i=Index, j=Index, size=double)
    cpdef void raise_maxima(
        self, const double[::1] row_scale, const double[::1] column_scale,
        double[::1] row_largest, double[::1] column_largest,
    )
    @cython.locals(k=Index, factors="double[::1]")
    cpdef scaled(self, const double[::1] row_scale, const double[::1] column_scale)
