cimport cython
from minos_py.functions.tape.patterns cimport Transpose, group, longer
from minos_py.functions.tape.sweeps cimport Sweeps
from minos_py.model cimport allocate

@cython.final
cdef class Gradients:
    cdef Sweeps sweeps
    cdef int[::1] start, column, visit, visit_start, seen
    cdef double[::1] value, adjoint
    cdef int size, visit_count, block_count

    @cython.locals(separate_cost=cython.longlong)
    cdef bint plan(self, int[::1] chosen, long long size_limit) except -1
    cdef bint _plan(self, int[::1] chosen, long long size_limit, bint share) except -1
    @cython.locals(head=cython.int[::1])
    cdef int[::1] _find_heads(self, int[::1] chosen, bint share)
    cdef void _plan_block(self, int top, int[::1] head, Transpose blocks)
    cdef void _plan_whole(self, int top)
    cdef void _add_visit(self, int node)
    cdef void _add_column(self, int top, int column)
    cdef void compute(self)
