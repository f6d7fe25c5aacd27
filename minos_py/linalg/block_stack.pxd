cimport cython
from minos_py.linalg.assembly_tree cimport AssemblyTree
from minos_py.linalg.front cimport Front
from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

@cython.final
cdef class BlockStack:
    cdef AssemblyTree tree
    cdef Index labels_end, values_end
    cdef int[::1] labels
    cdef double[::1] values

    cdef int grow(self, Index label_count, Index value_count) except -1 with gil
    cdef int push(self, Front front, Index f, Index border) except -1 nogil
    @cython.locals(delayed=Index, i=Index, j=Index)
    cdef Index pop_into(self, Front front, Index free) noexcept nogil
    @cython.locals(k=Index)
    cdef void take_over(self, BlockStack other)
