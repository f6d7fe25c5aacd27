cimport cython

from minos_py.model cimport allocate
from minos_py.presolve.lines cimport Lines

@cython.final
cdef class Trail:
    cdef readonly double[::1] numbers
    cdef readonly int size, count, cursor
    cdef readonly int[::1] starts

    cdef void begin(self, int kind)

    cdef void put(self, double number)

    cdef void _grow(self)

    @cython.locals(entry=cython.int)
    cdef void put_line(self, Lines lines, int line, int omitted)

    cdef int open(self, int record) noexcept

    @cython.locals(number=cython.double)
    cdef double take(self) noexcept

    cdef int take_index(self) noexcept
