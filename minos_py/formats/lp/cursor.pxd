cimport cython

from minos_py.formats.mps.fields cimport Fields

cdef int NEW_LINE, BACKSLASH, PLUS, MINUS, POINT, COMMA, COLON, SEMICOLON
cdef int LESS, GREATER, EQUAL, OPEN, CLOSE, SLASH, LETTER_D, LETTER_E, LOWER_CASE
cdef int BLANK, BREAK, OPERATOR, DIGIT, LETTER, LINE_LIMIT
cdef double INFINITY

@cython.final
cdef class Cursor:
    cdef readonly bytes data
    cdef const unsigned char[::1] text
    cdef signed char[::1] kinds
    cdef Fields fields
    cdef readonly int position, letter, previous_end
    cdef readonly bint starts_line
    cdef bint in_brackets

    cpdef void move_to(self, int k) noexcept
    cdef bint take(self, int letter) noexcept
    cdef int past_blanks(self, int k) noexcept
    cdef int past_digits(self, int k) noexcept
    cdef int word_end(self, int k) noexcept
    @cython.locals(begin=cython.int, k=cython.int)
    cdef int number_end(self) noexcept
    @cython.locals(first=cython.int)
    cdef int exponent_end(self, int k) noexcept
    @cython.locals(k=cython.int, depth=cython.int, plain_end=cython.int, letter=cython.int)
    cdef int name_end(self) except -1
    @cython.locals(letter=cython.int)
    cdef bint is_at_name(self) noexcept
    cdef bint is_at_relation(self) noexcept
    @cython.locals(end=cython.int)
    cdef int label_end(self) except -2
    @cython.locals(sign=cython.double)
    cdef double sign(self) noexcept
    @cython.locals(first=cython.int, second=cython.int, is_turned=cython.bint)
    cdef int relation(self) noexcept
    @cython.locals(end=cython.int)
    cdef double number(self) except? -1.5e300
    cdef bint is_cut_short(self, int end) noexcept
    @cython.locals(end=cython.int)
    cdef bint is_at_infinity(self) except -1
    @cython.locals(sign=cython.double)
    cdef double limit(self) except? -1.5e300
