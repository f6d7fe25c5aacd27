cimport cython

from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

@cython.final
cdef class SparseColumns:
    cdef Index count, end
    cdef int[::1] pivot, row
    cdef Index[::1] start
    cdef double[::1] value

    cdef int reserve(self, Index column_count, Index entry_count) except -1 nogil
    cdef int grow(self, Index column_count, Index entry_count) except -1 with gil
    cdef void close(self, Index variable, Index end) noexcept nogil
    cdef void solve(self, double[::1] x, Index first, Index end) noexcept nogil
    cdef void solve_transposed(self, double[::1] x, Index first, Index end) noexcept nogil
