cimport cython
from libc cimport math

from minos_py.formats.mps.fields cimport Fields
from minos_py.formats.mps.name_table cimport NameTable

cdef int ROWS, COLUMNS, RHS, RANGES, BOUNDS, QUADRATIC
cdef int BLANK, TAB, NEW_LINE, STAR, DOLLAR, HASH, LINES_IN_A_PASS, FR, MI, PL, BV
cdef double NAN

cdef class Scanner:
    cdef const unsigned char[::1] text
    cdef Fields fields
    cdef bint fixed
    cdef readonly NameTable rows, columns, sets
    cdef public int section, tag, position, line, row_count, column_count
    cdef public bint unindented
    cdef readonly int count
    cdef int last_owner, last_section
    cdef int[::1] key, owner, subject, lines
    cdef double[::1] value

    @cython.locals(start=cython.int, stop=cython.int, size=cython.int, budget=cython.int, first=cython.int,
                   following=cython.int)
    cpdef bint scan(self) except -1
    cpdef bint read_line(self, int start, int stop, bint name_only) except -1
    @cython.locals(count=cython.int)
    cdef bint arrange_words(self, int start, int stop) except -1
    @cython.locals(key=cython.int)
    cdef bint lacks_set_name(self, int count) except -1
    cdef bint is_declared(self, int field) noexcept
    cdef bint is_pair(self, int field, double value) noexcept
    cdef double value_of(self, int field) except? -1.5e300
    @cython.locals(key=cython.int)
    cdef bint read_row(self) except -1
    @cython.locals(key=cython.int, value=cython.double)
    cdef bint read_bound(self) except -1
    @cython.locals(first=cython.double, second=cython.double, owner=cython.int)
    cdef bint read_pairs(self, bint name_only) except -1
    @cython.locals(table=NameTable, begin=cython.int, end=cython.int)
    cdef int owner_number(self) except -1
    cdef int subject_number(self, int field) except -1
    cdef void store(self, int key, int owner, int subject, double value) noexcept
