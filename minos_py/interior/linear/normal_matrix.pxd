cimport cython

from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

@cython.final
cdef class NormalMatrix:
    cdef Index size
    cdef int[::1] start, index, row_start, row_column, place
    cdef double[::1] value, sums
    cdef Index[::1] first
    cdef readonly int[::1] row
    cdef readonly object column

    @cython.locals(following="int[::1]", k=Index)
    cdef void _find_places(self)
    @cython.locals(seen="int[::1]", count=Index, i=Index, entry=Index, k=Index)
    cdef void _find_pattern(self, bint has_room)
    @cython.locals(
        sums="double[::1]", index="int[::1]", value="double[::1]", i=Index, j=Index, k=Index,
        entry=Index, place=Index, total=double, multiple=double,
    )
    cpdef void fill(self, const double[::1] weight, double[::1] values, double[::1] diagonal)
