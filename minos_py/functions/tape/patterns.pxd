cimport cython

from minos_py.model cimport allocate

cpdef grown(array, long long needed)

@cython.final
cdef class Transpose:
    cdef public int[::1] start, owner, position

    @cython.locals(cursor=cython.int[::1], owner=cython.int[::1], position=cython.int[::1])
    cdef void _fill(self, int[::1] start, int[::1] index, int index_count)

@cython.locals(cursor=cython.int[::1])
cpdef Transpose sort_lists(int[::1] start, int[::1] index, int index_count)
cpdef Transpose group(int[::1] keys, int key_count)
