cimport cython
from minos_py.nonlinear.lagrangian cimport AugmentedLagrangian
from minos_py.nonlinear.linearization cimport Linearization
from minos_py.nonlinear.reduced_gradient cimport ReducedGradient
from minos_py.nonlinear.scaled_model cimport ScaledModel
from minos_py.simplex.workspace cimport Workspace

cdef int AT_UPPER, BASIC, SUPERBASIC

cdef class Subproblem:
    cdef public ScaledModel model
    cdef public Linearization rows
    cdef public Workspace workspace
    cdef public AugmentedLagrangian objective
    cdef public ReducedGradient minor
    cdef public object options, values, x, gradient

    cpdef void linearize(self)
    @cython.locals(i=int, j=int, at_lower=bint, at_upper=bint, is_held=bint)
    cpdef void set_terms(self, const double[::1] multipliers, double penalty, double elastic_weight)
    @cython.locals(total='double[::1]', answer=object)
    cpdef object multipliers(self)
    cdef void _unscale(self, double[::1] x, double[::1] duals, signed char[::1] states)
