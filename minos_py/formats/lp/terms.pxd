cimport cython

from minos_py.formats.lp.cursor cimport Cursor
from minos_py.formats.mps.name_table cimport NameTable

cdef int STAR, CARET, OPEN, CLOSE, SLASH, POLL_MASK
cdef double INFINITE_BOUND

@cython.final
cdef class Terms:
    cdef Cursor cursor
    cdef bint odd_names
    cdef object poll
    cdef readonly NameTable columns
    cdef readonly list column_positions, constant_positions, unhalved
    cdef readonly dict sure_mentions
    cdef readonly double constant
    cdef int count, mentions
    cdef int[::1] row, first, second
    cdef double[::1] value

    @cython.locals(cursor=Cursor, before=cython.int, sign=cython.double)
    cdef bint read_expression(self, int row) except -1
    @cython.locals(
        cursor=Cursor, position=cython.int, column=cython.int, has_coefficient=cython.bint,
        may_be_term=cython.bint,
    )
    cdef int read_term(self, int row, double value) except -1
    @cython.locals(
        cursor=Cursor, first_term=cython.int, sign=cython.double, position=cython.int, k=cython.int
    )
    cdef int read_brackets(self, int row, double factor) except -1
    @cython.locals(cursor=Cursor, first=cython.int, second=cython.int, position=cython.int)
    cdef int read_product(self, int row, double value) except -1
    @cython.locals(end=cython.int)
    cdef bint is_at_coefficient(self) except -1
    @cython.locals(cursor=Cursor)
    cdef bint is_at_column(self) except -1
    @cython.locals(cursor=Cursor)
    cdef bint is_at_factor(self) except -1
    @cython.locals(cursor=Cursor, end=cython.int, column=cython.int)
    cdef int read_column(self) except -1
    cdef bint is_at_known_column(self) except -1
    @cython.locals(k=cython.int)
    cdef int store(self, int row, int first, int second, double value) except -1
