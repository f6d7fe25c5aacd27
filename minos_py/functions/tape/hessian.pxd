cimport cython
from libc cimport math
from minos_py.functions.tape.gradients cimport Gradients
from minos_py.functions.tape.patterns cimport Transpose, group, longer, sort_lists
from minos_py.functions.tape.sweeps cimport Sweeps
from minos_py.model cimport allocate

cdef int DIVIDE, LINEAR, MULTIPLY

@cython.final
cdef class TapeHessian:
    cdef Sweeps sweeps
    cdef Gradients gradients
    cdef Transpose couplings, by_column
    cdef signed char[::1] is_bent
    cdef int[::1] base, pair, start, row, seen
    cdef double[::1] multiple, square_weight, mixed_weight, work
    cdef int size

    cdef bint plan(self, long long entry_limit) except -1
    @cython.locals(base=cython.int)
    cdef void _find_bases(self)
    @cython.locals(count=cython.int)
    cdef int[::1] _bases(self)
    cdef double _product_count(self) except -1
    cdef void _add_rows(self, int j, int base)
    @cython.locals(finite=cython.bint)
    cdef bint compute(self, double[::1] hessian) except -1
    cdef void _find_weights(self)
