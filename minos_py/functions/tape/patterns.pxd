cimport cython

from minos_py.model cimport allocate

cpdef grown(array, long long needed)
cpdef int[::1] longer(int[::1] full)

@cython.final
cdef class Transpose:
    cdef public int[::1] start, owner, position

    cdef void _fill(self, int[::1] start, int[::1] index, int index_count)

@cython.locals(cursor=cython.int[::1])
cpdef Transpose sort_lists(int[::1] start, int[::1] index, int index_count)
cpdef Transpose group(int[::1] keys, int key_count)
