cimport cython
from libc cimport math
from minos_py.linalg.entries cimport Lines
from minos_py.linalg.pivots cimport Pivots
from minos_py.model cimport allocate

@cython.final
cdef class DenseBlock:
    cdef Pivots pivots
    cdef int[::1] row_of, column_of, row_length, place_of
    cdef double[::1] block
    cdef Py_ssize_t height, width, stride

    cdef void _load(self, Lines rows, Lines columns)
    cdef void _order_columns(self, Lines columns) noexcept
    cdef void eliminate(self, Lines rows, Lines columns)
    cdef double _size(self, Py_ssize_t row, Py_ssize_t column) noexcept
    cdef int _largest_row(self, int column) noexcept
    @cython.locals(shorter=bint)
    cdef int _sparsest_row(self, int best) noexcept
    cdef void _bring_largest_column_last(self) noexcept
    cdef bint _bring_larger_column_last(self, int row) noexcept
    cdef void _swap_with_last(self, int column) noexcept
    cdef void _pivot(self, int place)
