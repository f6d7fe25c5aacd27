cimport cython
from minos_py.linalg.assembly_tree cimport AssemblyTree
from minos_py.linalg.front cimport Front

ctypedef Py_ssize_t Index

cdef int DELAY_LIMIT
cdef double NEGLIGIBLE

@cython.final
cdef class Multifrontal:
    cdef AssemblyTree tree
    cdef Front front
    cdef double threshold
    cdef Index variables_top, values_top, count
    cdef readonly Index negatives, zeros
    cdef int[::1] place, places, room, block_variables, pivot, start, row
    cdef double[::1] matrix, block_values, inverse, coupling, value

    @cython.locals(tree=AssemblyTree, front=Front, f=Index, j=Index, summed=Index, parent=Index, limit=Index)
    cdef int factorize(self, double threshold, Index most_negatives) except -1
    @cython.locals(
        tree=AssemblyTree, size=Index, top=Index, own=Index, j=Index, k=Index,
        summed=Index, diagonal=double, largest=double,
    )
    cdef Index open_front(self, Index f) except -1
    cdef inline Index enter(self, Index variable, Index position) noexcept
    @cython.locals(column=Index, k=Index)
    cdef void add_column(self, Index j) noexcept
    @cython.locals(
        tree=AssemblyTree, front=Front, first=Index, length=Index, end=Index, column=Index,
        i=Index, k=Index, inverse=double, multiplier=double,
    )
    cdef int eliminate_leaf(self, Index j) except -1
    @cython.locals(front=Front, length=Index, source=Index, column=Index, i=Index, k=Index)
    cdef void add_block(self) noexcept
    @cython.locals(front=Front, size=Index, length=Index, top=Index, end=Index, i=Index, j=Index)
    cdef int push_block(self, Index delayed) except -1
    @cython.locals(front=Front, end=Index, i=Index, j=Index, multiplier=double)
    cdef int keep_columns(self) except -1
    @cython.locals(needed=Index)
    cdef inline int reserve(self, Index entries) except -1
    cdef inline void close_column(self, Index variable, double inverse, double coupling, Index end) noexcept
    @cython.locals(i=Index, k=Index, entry=double, carried=double)
    cdef void solve(self, double[::1] x) noexcept
