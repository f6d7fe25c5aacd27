cimport cython

cdef int BLANK, TAB, PLUS, MINUS, POINT, ZERO, NINE, LETTER_D, LETTER_E, LOWER_CASE

cdef class Fields:
    cdef bytes data
    cdef const unsigned char[::1] text
    cdef int[::1] begin, end, place
    cdef double[::1] powers
    cdef bint by_characters

    cdef bint is_empty(self, int field) noexcept
    @cython.locals(k=cython.int)
    cdef void shift(self, int field) noexcept
    @cython.locals(count=cython.int, k=cython.int, field=cython.int)
    cdef int split_free(self, int start, int stop) noexcept
    @cython.locals(k=cython.int)
    cdef bint split_fixed(self, int start, int stop) noexcept
    @cython.locals(column=cython.int, k=cython.int)
    cdef void locate_columns(self, int start, int stop) noexcept
    cdef bint is_gap(self, int column, int stop) noexcept
    cdef void trim(self, int field, int begin, int end) noexcept
    @cython.locals(k=cython.int, code=cython.int, letter=cython.int)
    cdef int key(self) noexcept
    @cython.locals(
        k=cython.int, end=cython.int, digits=cython.int, point=cython.int, exponent=cython.int,
        mantissa=cython.longlong, character=cython.int, sign=cython.double,
    )
    cdef double number(self, int field) except? -1.5e300
    @cython.locals(k=cython.int, value=cython.int, sign=cython.int)
    cdef int exponent(self, int begin, int end) noexcept
    cdef double unusual_number(self, int field) except? -1.5e300
