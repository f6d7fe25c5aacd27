cimport cython
from libc cimport math

from minos_py.formats.lp.cursor cimport Cursor
from minos_py.formats.lp.terms cimport Terms

cdef int LESS, GREATER, EQUAL, NEW_LINE
cdef double NAN

@cython.final
cdef class Statements:
    cdef Cursor cursor
    cdef Terms terms
    cdef readonly list row_names
    cdef readonly object rows, bounds
    cdef double lower, upper

    @cython.locals(cursor=Cursor)
    cpdef tuple read_objective(self)
    cpdef read_rows(self)
    @cython.locals(cursor=Cursor, begin=cython.int, end=cython.int)
    cdef str read_label(self)
    @cython.locals(cursor=Cursor, terms=Terms, limit=cython.double, relation=cython.int)
    cdef bint read_row(self, int row) except -1
    @cython.locals(cursor=Cursor, start=cython.int, end=cython.int, found=cython.bint)
    cdef bint starts_with_limit(self) except -1
    @cython.locals(cursor=Cursor, limit=cython.double, relation=cython.int, column=cython.int)
    cpdef read_bounds(self)
    @cython.locals(cursor=Cursor, terms=Terms, is_first=cython.bint)
    cdef bint is_at_bounded_column(self) except -1
    @cython.locals(cursor=Cursor, end=cython.int)
    cdef int read_free(self) except -1
    @cython.locals(cursor=Cursor)
    cpdef list read_names(self, bint is_from_pulp)
    @cython.locals(has_lower=cython.bint, has_upper=cython.bint)
    cdef int set_limit(self, int relation, double limit) except -1
    @cython.locals(cursor=Cursor)
    cdef bint is_at_section_end(self) except -1
    cdef object expected(self, str what)

cdef int turned(int relation) noexcept
