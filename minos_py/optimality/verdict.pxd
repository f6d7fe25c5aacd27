cimport cython
from libc cimport math
from minos_py.functions.evaluator cimport Evaluator
from minos_py.linalg.compensated cimport product
from minos_py.model cimport allocate
from minos_py.model.loops cimport are_equal, dot, fill_transposed_product
from minos_py.optimality.feasibility cimport Feasibility
from minos_py.optimality.stationarity cimport Stationarity

cdef double UNDEFINED

@cython.final
cdef class FinalCheck:
    cdef readonly object problem, options, tolerances, jacobian, probes, lower, upper
    cdef readonly Evaluator evaluator
    cdef readonly double sign
    cdef readonly signed char[::1] is_nonlinear
    cdef readonly int[::1] places
    cdef Py_ssize_t column_count, row_count
    cdef const int[::1] start, row
    cdef const double[::1] cost, value
    cdef double constant
    cdef double[::1] grounds
    cdef object passed
    cdef dict admitted

    cdef void _add_nonlinear_rows(self)
    cpdef assess(self, x, duals, least_scale=*)
    cdef double[::1] _grounds(self, const double[::1] x, const double[::1] duals)
    @cython.locals(objective=double)
    cpdef first_order(self, double[::1] x)
    cdef _add_slopes(self, Evaluator evaluator, double[::1] gradient)
    @cython.locals(feasibility=Feasibility, stationarity=Stationarity)
    cdef _assess(self, x, duals, point, least_scale)
    @cython.locals(feasibility=Feasibility, stationarity=Stationarity, objective=double)
    cdef _with_curvature(self, check, values, double[::1] slopes, double[::1] reduced, least_scale)
