cimport cython
from minos_py.linalg.entries cimport Entries
from minos_py.model cimport allocate

@cython.final
cdef class PivotRules:
    cdef public double multiplier_limit, singularity, density
    cdef public bint rook, complete
    cdef public object stop

@cython.final
cdef class Pivots:
    cdef public PivotRules rules
    cdef public int row_count, column_count, rank
    cdef public long long work, next_poll
    cdef public bint stopped
    cdef public int[::1] row_step, column_step
    cdef public double[::1] diagonal
    cdef Entries lower, upper

    cdef void reset(self) noexcept
    cdef void accept(self, int row, int column, double value) noexcept
    cdef bint should_stop(self) except -1
