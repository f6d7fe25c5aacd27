cimport cython
from libc cimport math
from minos_py.linalg.work_vector cimport WorkVector
from minos_py.model cimport allocate

cdef double INFINITY

@cython.final
cdef class RatioTest:
    cdef public double[::1] x, lower, upper, rate
    cdef double[::1] room
    cdef public int[::1] variable
    cdef public int count, blocking
    cdef public double step, blocking_rate

    cpdef void clear(self) noexcept
    cpdef void add(self, int variable, double rate) noexcept
    cpdef void add_basics(self, WorkVector vector, int[::1] basic, double scale) noexcept
    cpdef void run(self, double tolerance, double smallest_rate, double least_move=*) noexcept
    cpdef void move(self, double step) noexcept
