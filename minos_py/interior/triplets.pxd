cimport cython

from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

@cython.final
cdef class Triplets:
    cdef readonly object row, column, value
    cdef const int[::1] _row, _column
    cdef double[::1] _value

    @cython.locals(k=Index, count=Index, kept=Triplets)
    cpdef tuple renumbered(self, const int[::1] number)
    cpdef void gather(self, const double[::1] values, const int[::1] places)
    cpdef column_starts(self, Index column_count)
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
    cpdef void scale(self, const double[::1] row_scale, const double[::1] column_scale)
