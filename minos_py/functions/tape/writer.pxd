cimport cython
from minos_py.functions.tape.patterns cimport grown
from minos_py.model cimport allocate

cdef int LINEAR, SQRT, SQUARE

@cython.final
cdef class TapeWriter:
    cdef int column_count, count, edge_count
    cdef signed char[::1] code, number_bytes
    cdef int[::1] start, operand, table
    cdef double[::1] constant, coefficient, number

    cdef void edge(self, int operand, double coefficient)
    @cython.locals(key=cython.longlong, slot=cython.longlong)
    cdef int close(self, int code, double constant) except -1
    cdef bint is_constant(self, int node) noexcept
    cdef bint is_norm(self, int node) noexcept
    @cython.locals(part=cython.int)
    cdef long long _mixed(self, long long key, int index, double number) noexcept
    cdef bint _same(self, int old, int new) noexcept
    @cython.locals(renamed=cython.int[::1], count=cython.int, edges=cython.int)
    cdef finish(self, int[::1] roots)
