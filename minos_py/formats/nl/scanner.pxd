cimport cython
from libc cimport math

cdef int NEWLINE, BLANK, HASH, MINUS, POINT, ZERO, NINE

@cython.final
cdef class Scanner:
    cdef bytes source
    cdef const unsigned char[::1] data
    cdef str path
    cdef Py_ssize_t position, size, line, next_poll
    cdef object poll
    cdef bint binary, big_endian, swapped
    cdef double[::1] number
    cdef unsigned char[::1] number_bytes

    cdef bint at_end(self) except -1
    cdef void end_line(self)
    cdef int letter(self) except -1
    cdef int integer(self) except? -1
    cdef int short_integer(self) except? -1
    cdef int index(self, int count, str what) except -1
    cdef int count(self) except -1
    cdef double real(self) except? -1
    cdef str name(self)
    cdef Py_ssize_t _take(self, int length) except -1
    cdef void _skip_blanks(self)
    cdef str _word(self)
    @cython.locals(value=cython.longlong, half=cython.longlong)
    cdef int _binary_integer(self, int length) except? -1
    @cython.locals(digits=cython.int, after_point=cython.bint, letter=cython.int)
    cdef double _text_real(self) except? -1
    cdef double _any_real(self) except? -1
