cimport cython
from libc cimport math
from minos_py.functions.evaluator cimport Evaluator
from minos_py.functions.tape.gradients cimport Gradients
from minos_py.functions.tape.hessian cimport TapeHessian
from minos_py.functions.tape.patterns cimport Transpose, group
from minos_py.functions.tape.singularities cimport Singularities
from minos_py.functions.tape.sweeps cimport Sweeps
from minos_py.model cimport allocate

cdef class TapeEvaluator(Evaluator):
    cdef readonly object tape
    cdef Sweeps sweeps
    cdef Singularities singularities
    cdef Gradients objective_gradient, row_gradients
    cdef TapeHessian second
    cdef int[::1] rows, source
    cdef double[::1] root_weights, entries
    cdef double objective_weight
    cdef bint has_point, has_slopes, has_adjoints, has_entries, has_pattern, values_defined

    @cython.locals(
        start=cython.int[::1], column=cython.int[::1], size=cython.longlong, by_column=Transpose,
        i=cython.int,
    )
    cdef void _lay_out(self, int row_count)
    @cython.locals(same=cython.bint, defined=cython.bint)
    cpdef bint evaluate(self, double[::1] x) except -1
    @cython.locals(defined=cython.bint)
    cpdef bint differentiate(self) except -1
    @cython.locals(second=TapeHessian)
    cpdef bint prepare_hessian(self, long long entry_limit) except -1
    cpdef bint evaluate_hessian(self, double objective_weight, double[::1] row_weights) except -1
    cpdef bint hessian_times(
        self, double objective_weight, double[::1] row_weights, double[::1] vector,
        double[::1] product,
    ) except -1
    @cython.locals(same=cython.bint)
    cdef void _set_weights(self, double objective_weight, double[::1] row_weights)
    cdef void _find_adjoints(self)
