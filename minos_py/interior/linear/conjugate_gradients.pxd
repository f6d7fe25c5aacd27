cimport cython
from minos_py.model cimport allocate
from minos_py.model.loops cimport dot

@cython.final
cdef class ConjugateGradients:
    cdef Py_ssize_t m, n, limit
    cdef double tolerance
    cdef object poll
    cdef const int[::1] start, row
    cdef const double[::1] value
    cdef double[::1] weight, scale, residual, solution, direction, product

    cpdef void set_weights(self, double[::1] weight)
    @cython.locals(size=double, goal=double, curvature=double, length=double, before=double, kept=double)
    cpdef bint solve(self, double[::1] vector) except -1
    @cython.locals(total=double, j=Py_ssize_t, k=Py_ssize_t)
    cdef void multiply(self)
