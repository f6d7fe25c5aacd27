cimport cython
from libc cimport math
from minos_py.functions.evaluator cimport Evaluator
from minos_py.model cimport allocate

cdef class QuadraticEvaluator(Evaluator):
    cdef int[::1] row, first, second, jacobian_place, hessian_place
    cdef double[::1] coefficient, x
    cdef int split
    cdef bint has_point, has_pattern

    @cython.locals(same=cython.bint)
    cpdef bint evaluate(self, double[::1] x) except -1
    cdef void _find_values(self)
    cpdef bint differentiate(self) except -1
    cpdef bint prepare_hessian(self, long long entry_limit) except -1
    cpdef bint evaluate_hessian(self, double objective_weight, double[::1] row_weights) except -1
    cpdef bint hessian_times(
        self, double objective_weight, double[::1] row_weights, double[::1] vector,
        double[::1] product,
    ) except -1
