cimport cython
from minos_py.linalg.assembly_tree cimport AssemblyTree
from minos_py.linalg.block_stack cimport BlockStack
from minos_py.linalg.front cimport Front
from minos_py.linalg.pivot_blocks cimport PivotBlocks
from minos_py.linalg.pivoting cimport Pivoting
from minos_py.linalg.supernodes cimport Supernodes
from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

cdef Index DELAY_LIMIT, CAREFUL_DELAY_LIMIT, CAUTIOUS_DELAYS, LONG_LEAF
cdef double CAREFUL_THRESHOLD, NEGLIGIBLE, INFINITY

@cython.final
cdef class Multifrontal:
    cdef AssemblyTree tree
    cdef Front front
    cdef Pivoting pivoting
    cdef PivotBlocks blocks
    cdef Index delay_limit, zero_leaves
    cdef double preferred, leaf_threshold
    cdef int[::1] delayed, long_leaf
    cdef double[::1] matrix, leaf_inverse

    @cython.locals(f=Index)
    cdef void factorize(self, Index first, Index end, BlockStack stack, Supernodes columns, Index most_negatives)
    cdef inline int eliminate(self, Index f, BlockStack stack, Supernodes columns) except -1 nogil
    cdef inline Index planned_size(self, Index f) noexcept nogil
    cdef inline bint admit(self, Index f, Index count) noexcept nogil
    @cython.locals(j=Index)
    cdef int assemble(self, Index f, BlockStack stack) except -1 nogil
    @cython.locals(j=Index, count=Index, least=Index)
    cdef inline int take_in_leaves(self, Index f, Index free) except -1 nogil
    cdef int eliminate_long_leaves(self, Index count) except -1 nogil
    @cython.locals(largest=double, is_zero=bint, is_cautious=bint)
    cdef inline void choose_leaf_pivot(self, Index j, Index f) noexcept nogil
    @cython.locals(first=Index, end=Index, j=Index)
    cdef inline void add_own_columns(self, Index f, Index size) noexcept nogil
    cdef inline int eliminate_leaf(self, Index j) except -1 nogil
    cdef inline void add_leaf(self, Index j, Index i) noexcept nogil
