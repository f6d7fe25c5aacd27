cimport cython
from libc cimport math
from minos_py.linalg.dense_finish cimport DenseBlock
from minos_py.linalg.entries cimport Entries, Lines
from minos_py.linalg.pivots cimport Pivots
from minos_py.model cimport allocate

cdef int SEARCHED_LINES
cdef double CANCELLED

@cython.final
cdef class Buckets:
    cdef int count
    cdef int[::1] after, before

    cdef void reset(self) noexcept
    cdef void insert(self, int line, int length) noexcept
    cdef void remove(self, int line) noexcept

@cython.final
cdef class Nucleus:
    cdef Pivots pivots
    cdef Lines rows, columns
    cdef Buckets row_buckets, column_buckets
    cdef double[::1] largest, multiplier
    cdef int[::1] seen
    cdef int nonzeros, active_rows, active_columns, best_row, best_column
    cdef double best_merit, best_ratio, overall

    cdef void eliminate(self, Entries matrix)
    cdef void _load(self, Entries matrix)
    @cython.locals(k=Py_ssize_t)
    cdef double _largest_in_column(self, int column) noexcept
    cdef double _largest_in_row(self, int row) noexcept
    cdef void _find_overall_largest(self) noexcept
    @cython.locals(length=int, i=int, j=int)
    cdef void _search(self) noexcept
    cdef bint _is_settled(self, int searched, double least_merit) noexcept
    cdef void _consider(self, int row, int column, double value, double merit) noexcept
    cdef void _pivot(self, int row, int column)
    @cython.locals(k=Py_ssize_t, cancelled=bint)
    cdef void _update_column(self, int column, double entry, int first)
    cdef void _drop_zeros(self, int column) noexcept
