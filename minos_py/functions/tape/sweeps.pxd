cimport cython
from libc cimport math
from minos_py.functions.tape.operations cimport Derivatives, apply, smoothed
from minos_py.model cimport allocate

cdef int ABS, LINEAR, MULTIPLY, SQUARE, WHEN

@cython.final
cdef class Sweeps:
    cdef int column_count, count, objective, first_flat
    cdef readonly bint is_smoothed
    cdef signed char[::1] code
    cdef int[::1] start, operand, roots
    cdef readonly double[::1] value, slope, second, mixed
    cdef double[::1] constant, width, adjoint, tangent, adjoint_tangent
    cdef Derivatives derivatives

    cpdef void find_values(self)
    @cython.locals(finite=cython.bint)
    cpdef bint find_slopes(self) except -1
    cdef void find_adjoints(self, double objective_weight, double[::1] root_weights)
    @cython.locals(finite=cython.bint)
    cdef bint hessian_times(self, double[::1] vector, double[::1] product) except -1
    @cython.locals(bound=cython.double[::1], total=cython.double)
    cpdef term_sizes(self, double[::1] least)
    @cython.locals(degree=cython.schar[::1], highest=cython.int, total=cython.int)
    cdef bint is_quadratic(self) except -1
