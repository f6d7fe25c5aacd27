cimport cython

cdef double INFINITY

@cython.final
cdef class IdleCount:
    cdef readonly double share, reference
    cdef readonly long long count

    cpdef void restart(self, double error=*) noexcept
    cpdef bint is_progress(self, double error) noexcept
    cpdef void record(self, double error, bint has_gained=*) noexcept

@cython.final
cdef class Patience:
    cdef readonly long long window, iterations
    cdef readonly double least_gain, value, error, earlier_value, earlier_error
    cdef readonly bint is_spent

    cpdef void record(self, double value, double error) noexcept
