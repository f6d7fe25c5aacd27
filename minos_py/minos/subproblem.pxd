cimport cython
from minos_py.minos.lagrangian cimport AugmentedLagrangian
from minos_py.minos.linearization cimport Linearization
from minos_py.minos.reduced_gradient cimport ReducedGradient
from minos_py.model cimport allocate
from minos_py.nlp.scaled_model cimport ScaledModel
from minos_py.simplex.workspace cimport Workspace
from minos_py.minos.constants cimport Constants

cdef Constants MINOS
cdef int AT_UPPER, BASIC, SUPERBASIC

cdef class Subproblem:
    cdef public ScaledModel model
    cdef public Linearization rows
    cdef public Workspace workspace
    cdef public AugmentedLagrangian objective
    cdef public ReducedGradient minor
    cdef public object log, options, values, x
    cdef double[::1] gradient

    cpdef void linearize(self)
    cpdef void factorize(self)
    @cython.locals(largest=double)
    cpdef double largest_nonlinear(self, const double[::1] multipliers) noexcept
    @cython.locals(i=int, j=int, at_lower=bint, at_upper=bint, is_held=bint)
    cpdef void set_terms(self, const double[::1] multipliers, double penalty, double elastic_weight)
    @cython.locals(total='double[::1]', answer=object)
    cpdef object multipliers(self)
    cpdef double dual_error(self, double[::1] multipliers) except? -1
    cdef void _unscale(self, double[::1] x, double[::1] duals, signed char[::1] states)

@cython.locals(model=ScaledModel)
cpdef tuple open_subproblem(scaler, point, basis, progress, steps=*)
