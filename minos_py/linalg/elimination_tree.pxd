cimport cython

from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

@cython.final
cdef class Groups:
    cdef readonly int[::1] start, item

    @cython.locals(k=Index, group=Index)
    cdef void fill(self, const int[::1] items, const int[::1] key, Index key_count) noexcept

@cython.final
cdef class LowerTriangle:
    cdef int[::1] row, column, off_diagonal

    @cython.locals(position="int[::1]", count=Index, i=Index, j=Index, k=Index)
    cdef void fill(self, const int[::1] rows, const int[::1] columns, const int[::1] order)

@cython.final
cdef class EliminationTree:
    cdef readonly Index size, entry_count
    cdef readonly double work
    cdef readonly int[::1] order, parent, below

    @cython.locals(ancestor="int[::1]", i=Index, j=Index, k=Index, above=Index)
    cdef void find_parents(self, LowerTriangle lower, Groups by_row)
    @cython.locals(span="int[::1]", sequence="int[::1]", j=Index, free=Index, place=Index)
    cdef int[::1] postorder(self)
    @cython.locals(
        sequence="int[::1]", previous="int[::1]", ancestor="int[::1]", place=Index, i=Index,
        j=Index, k=Index, meeting=Index,
    )
    cdef void count_columns(self, LowerTriangle lower, Groups by_column)
