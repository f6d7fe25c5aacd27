cimport cython
from minos_py.functions.tape.folding cimport FoldedGraph
from minos_py.functions.tape.operations cimport apply
from minos_py.functions.tape.patterns cimport grown
from minos_py.functions.tape.writer cimport TapeWriter
from minos_py.model cimport allocate

cdef int CONSTANT, FIXED_POWER, LINEAR, MULTIPLY, POWER, SQUARE, VARIABLE, UNUSED, MERGED, KEPT

@cython.final
cdef class Simplifier:
    cdef FoldedGraph graph
    cdef TapeWriter writer
    cdef signed char[::1] use, has_linear_column, queued
    cdef int[::1] roots, renamed, heap, term_node, term_of, linear_function, linear_column
    cdef double[::1] weight, term_weight, linear_coefficient, constants
    cdef int heap_size, term_count, linear_count
    cdef long long allowance
    cdef double offset

    @cython.locals(kept=cython.int, merges=cython.bint)
    cdef int _find_uses(self) except -1
    @cython.locals(merges=cython.bint)
    cdef void _mark_use(self, int node, bint in_sum)
    @cython.locals(nodes=cython.int[::1])
    cpdef run(self, bint split)
    cdef int _write(self, int k) except -1
    @cython.locals(nonlinear=cython.bint)
    cdef int _write_function(self, int i, bint split) except -2
    cdef int _write_sum(self) except -1
    @cython.locals(opens=cython.bint)
    cdef void _flatten(self, int top, bint open_top, bint open_shared)
    cdef void _visit(self, int k, double weight, bint opens)
    cdef void _push(self, int k)
    @cython.locals(place=cython.int, child=cython.int)
    cdef int _pop(self) except -1
    cdef void _add_linear(self, int function, int column, double coefficient)
