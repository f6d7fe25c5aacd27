cimport cython
from libc cimport math
from minos_py.functions.tape.operations cimport Derivatives, apply

cdef int ABS, LINEAR, MULTIPLY, SQUARE

@cython.final
cdef class Sweeps:
    cdef int column_count, count, objective
    cdef signed char[::1] code
    cdef int[::1] start, operand, roots
    cdef double[::1] constant, value, slope, second, mixed, adjoint, tangent, adjoint_tangent
    cdef Derivatives derivatives

    cdef void find_values(self)
    @cython.locals(finite=cython.bint)
    cdef void find_slopes(self)
    @cython.locals(taken=cython.schar[::1])
    cdef void _silence_untaken_branches(self)
    cdef void find_adjoints(self, double objective_weight, double[::1] root_weights)
    @cython.locals(finite=cython.bint)
    cdef bint hessian_times(self, double[::1] vector, double[::1] product) except -1
    @cython.locals(bound=cython.double[::1], total=cython.double)
    cdef rounding(self)
    @cython.locals(degree=cython.schar[::1], highest=cython.int, total=cython.int)
    cdef bint is_quadratic(self) except -1
