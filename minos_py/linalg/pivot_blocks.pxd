cimport cython

from minos_py.model cimport allocate

@cython.final
cdef class PivotBlocks:
    cdef double[::1] inverse, coupling, sign, least
    cdef int[::1] partner
    cdef bint is_definite
    cdef double threshold, replacement

    @cython.locals(j=Py_ssize_t)
    cdef void solve(self, double[::1] x, double[::1] solution) noexcept
