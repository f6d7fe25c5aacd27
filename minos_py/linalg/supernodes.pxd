cimport cython
from minos_py.linalg.front cimport Front
from minos_py.linalg.sparse_columns cimport SparseColumns
from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

cdef double LEAST_DENSITY

@cython.final
cdef class Supernodes:
    cdef Index count, variables_end, values_end
    cdef SparseColumns singles
    cdef int[::1] size, top, singles_before, variable
    cdef double[::1] values

    cdef void clear(self) noexcept nogil
    @cython.locals(end=Index, at=Index, i=Index, j=Index)
    cdef int append(self, Front front) except -1 nogil
    @cython.locals(at=Index, i=Index, j=Index, p=Index, q=Index)
    cdef int append_supernode(self, Front front, Index top) except -1 nogil
    cdef int grow(self, Index variable_count, Index value_count) except -1 with gil
    @cython.locals(first=Index, at=Index, done=Index, i=Index)
    cdef void solve(self, double[::1] x) noexcept nogil
    @cython.locals(a=double, b=double, c=double, d=double)
    cdef inline void solve_four(self, double[::1] x, Index first, Index p, Index at) noexcept nogil
    @cython.locals(first=Index, end=Index, left=Index, i=Index)
    cdef void solve_transposed(self, double[::1] x) noexcept nogil
    @cython.locals(a=double, b=double, c=double, d=double)
    cdef inline void solve_four_transposed(self, double[::1] x, Index first, Index p, Index end) noexcept nogil

@cython.locals(entries=Index, nonzeros=Index)
cdef bint is_dense(Front front) noexcept nogil
