cimport cython
from minos_py.functions.tape.patterns cimport grown
from minos_py.model cimport allocate

cdef int CHOICE, CONSTANT, NOT, WHEN

@cython.final
cdef class Graph:
    cdef public int column_count, count
    cdef public signed char[::1] code
    cdef public int[::1] left, right
    cdef public double[::1] constant

    cpdef int reserve(self, long long count) except -1
    cpdef int add(self, int code, int left, int right) except -1
    cpdef int number(self, double value) except -1
    cpdef int choose(self, int condition, int if_true, int if_false) except -1
