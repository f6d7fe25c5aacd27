cimport cython

from minos_py.model cimport allocate

@cython.final
cdef class Entries:
    cdef public int count
    cdef public int[::1] row, column
    cdef public double[::1] value

    cdef void reserve(self, int more)
    cdef void push(self, int row, int column, double value) noexcept

@cython.final
cdef class Lines:
    cdef int used
    cdef int[::1] begin, end, limit, index
    cdef double[::1] value

    cdef void start_counting(self) noexcept
    cdef void lay_out(self, int spare)
    cdef void _claim(self, long long more)
    cdef void reserve(self, int line, int more)
    cdef void _move(self, int line, int more)
    cdef void push(self, int line, int index, double value) noexcept
    @cython.locals(first=Py_ssize_t, end=Py_ssize_t, k=Py_ssize_t, matches=int)
    cdef int find(self, int line, int index) noexcept
    cdef double remove(self, int line, int index) noexcept

cdef int capacity_for(long long used, long long more) except -1
