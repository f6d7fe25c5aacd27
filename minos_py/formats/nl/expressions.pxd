cimport cython
from minos_py.formats.nl.scanner cimport Scanner
from minos_py.functions.tape.graph cimport Graph
from minos_py.functions.tape.patterns cimport grown

cdef int COMPOSED, LIST, PIECEWISE, ADD, MULTIPLY, OPERATOR, VARIABLE, NUMBER, SHORT, LONG, CALL

@cython.final
cdef class ExpressionReader:
    cdef Scanner scanner
    cdef public Graph graph
    cdef int[::1] node_of, operand_counts, operations, stack
    cdef Py_ssize_t top, mentions

    @cython.locals(total=cython.int)
    cdef void define(self, int index, int term_count)
    cdef int read(self) except -1
    cdef int _item(self) except -2
    cdef double _number(self, int letter) except? -1
    cdef int _variable(self) except -1
    @cython.locals(count=cython.int)
    cdef int _operator(self) except -2
    cdef int _give_operand(self, int node) except -2
    @cython.locals(count=cython.longlong)
    cdef int _piecewise(self) except -1
