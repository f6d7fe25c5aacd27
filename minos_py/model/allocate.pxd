cimport cython

cdef Py_ssize_t CHUNK, SHORT, _most_shared

@cython.final
cdef class Chunks:
    cdef double[::1] reals
    cdef int[::1] ints
    cdef signed char[::1] codes

cdef Chunks _left

@cython.locals(array='double[::1]')
cpdef double[::1] reals(Py_ssize_t size, double value=*)
@cython.locals(array='int[::1]')
cpdef int[::1] ints(Py_ssize_t size, int value=*)
@cython.locals(array='signed char[::1]')
cpdef signed char[::1] codes(Py_ssize_t size, signed char value=*)
cpdef double[::1] blank_reals(Py_ssize_t size)
cpdef int[::1] blank_ints(Py_ssize_t size)
@cython.locals(array='int[::1]')
cpdef int[::1] counting(Py_ssize_t size)
@cython.locals(array='double[::1]')
cpdef double[::1] copy_reals(const double[::1] old, Py_ssize_t spare=*)
@cython.locals(array='int[::1]')
cpdef int[::1] copy_ints(const int[::1] old, Py_ssize_t spare=*)
@cython.locals(array='double[::1]')
cpdef double[::1] joined(const double[::1] first, const double[::1] second)
