cimport cython
from minos_py.minos.objective cimport Objective
from minos_py.model cimport allocate

cdef class Quadratic(Objective):
    cdef public double[::1] centre, slope, diagonal
    cdef double[::1] offset

    @cython.locals(j=int, term=double)
    cpdef bint evaluate(self, double[::1] x) except -1
    @cython.locals(j=int)
    cpdef void hessian_times(self, double[::1] vector, double[::1] product)
