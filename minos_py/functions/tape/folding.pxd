cimport cython
from libc cimport math
from minos_py.functions.tape.graph cimport Graph
from minos_py.functions.tape.operations cimport apply

cdef int ADD, CONSTANT, DIVIDE, FIXED_BASE, FIXED_POWER, LINEAR, MULTIPLY, NEGATE, POWER
cdef int CHOICE, RECIPROCAL, SQRT, SQUARE, SUBTRACT, WHEN

@cython.final
cdef class FoldedGraph:
    cdef int column_count, count
    cdef signed char[::1] code
    cdef int[::1] left, right
    cdef double[::1] constant

    cdef void _copy(self, Graph graph)
    @cython.locals(a=cython.double, b=cython.double, left_fixed=cython.bint, right_fixed=cython.bint)
    cdef void _fold_all(self)
    cdef void _fold_left(self, int k, double a, int right)
    cdef void _fold_right(self, int k, int left, double b)
    cdef void _scale(self, int k, int operand, double factor)
    cdef void _become(self, int k, int code, int operand, double constant)
