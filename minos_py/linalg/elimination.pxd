cimport cython
from libc cimport math
from minos_py.linalg.entries cimport Entries, Lines
from minos_py.linalg.markowitz cimport Nucleus
from minos_py.linalg.pivots cimport PivotRules, Pivots
from minos_py.model cimport allocate

@cython.final
cdef class Elimination:
    cdef public Pivots pivots
    cdef public Entries matrix
    cdef double singleton_limit
    cdef Lines rows, columns
    cdef int[::1] row_length, column_length, queue
    cdef Nucleus nucleus

    cpdef void begin(self) noexcept
    cpdef void take_singletons(self)
    cpdef void run(self)
    cdef void _distribute(self)
    @cython.locals(tail=int)
    cdef void _take_column_singletons(self)
    @cython.locals(tail=int)
    cdef void _take_row_singletons(self)
    cdef double _largest_in(self, int column) noexcept
