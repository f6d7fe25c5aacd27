cimport cython
from minos_py.linalg.front cimport Front
from minos_py.linalg.pivot_blocks cimport PivotBlocks
from minos_py.linalg.sparse_columns cimport SparseColumns
from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

cdef Index SHORT_ROW, SPARSE_SHARE
cdef double NEGLIGIBLE, INFINITY

@cython.final
cdef class Pivoting:
    cdef Front front
    cdef PivotBlocks blocks
    cdef SparseColumns columns
    cdef Index negatives, zeros, count
    cdef int[::1] place
    cdef double[::1] entry, other_entry

    cdef int eliminate_stable(self, Index border, double threshold) except -1 nogil
    @cython.locals(row=Index, is_sparse=bint)
    cdef int eliminate_all(self, Index border) except -1 nogil
    cdef double usable_pivot(self, Index variable, double pivot) noexcept nogil
    @cython.locals(count=Index, largest=double)
    cdef inline double list_row(self, Index i) noexcept nogil
    @cython.locals(
        row=Index, other_row=Index, partner=Index, largest=double, link=double,
        other_largest=double, growth=double, is_sparse=bint,
    )
    cdef inline bint try_pivot(self, Index border, double threshold) except -1 nogil
    cdef inline int take_single(self, double pivot, bint is_sparse) except -1 nogil
    cdef int take_pair(self, double a, double b, double c, bint is_sparse) except -1 nogil
    @cython.locals(count=Index)
    cdef inline Index list_pair(self) noexcept nogil
    @cython.locals(at=Index)
    cdef inline void keep_column(self, Index variable, double weight, double other_weight) noexcept nogil

cdef bint is_few(Index nonzeros, Index length) noexcept nogil
