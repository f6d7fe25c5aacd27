cimport cython
from minos_py.minos.aims cimport Aims
from minos_py.minos.constants cimport Constants
from minos_py.minos.penalties cimport Penalties
from minos_py.minos.reduced_gradient cimport ReducedGradient
from minos_py.minos.subproblem cimport Subproblem
from minos_py.model cimport allocate
from minos_py.model.loops cimport largest_size
from minos_py.nlp.progress cimport Progress
from minos_py.nlp.scaled_model cimport ScaledModel
from minos_py.nlp.scaling cimport Scaler

cdef Constants MINOS
cdef double INFINITY, GROWTH

@cython.final
cdef class Centre:
    cdef double[::1] x
    cdef object states
    cdef double objective, violation, error

    cdef void move(self, Subproblem subproblem, double error)

@cython.final
cdef class KKTErrors:
    cdef object finish
    cdef double[::1] multipliers
    cdef double violation, departure, dual, normwise
    cdef bint is_elastic, is_acceptable

    cdef void measure(self, MajorIterations major)

@cython.final
cdef class MajorIterations:
    cdef ScaledModel model
    cdef Progress progress
    cdef Aims aims
    cdef Scaler scaler
    cdef Subproblem subproblem
    cdef Penalties penalties
    cdef Centre centre
    cdef object basis, steps, options, damping, minor_limit
    cdef double[::1] multipliers
    cdef bint has_nonlinear_rows, uses_multipliers, is_partial
    cdef long rescalings, escapes

    cdef void crash(self, object point)
    cdef void linearize(self)
    cdef void factorize(self)
    @cython.locals(limit=cython.longlong, size=cython.longlong)
    cdef ReducedGradient start_subproblem(self, long long majors_left)
    @cython.locals(reach=double, target=double)
    cdef void set_objective(self)
    @cython.locals(errors=KKTErrors)
    cdef KKTErrors kkt_errors(self)
    cdef void accept(self, KKTErrors errors)
    cdef void reject(self, KKTErrors errors)
    cdef bint leave_saddle(self, KKTErrors errors) except -1
    cdef void _open(self, object point, object basis)
    cdef void _log(self, KKTErrors errors)
    cdef bint needs_more_penalty(self) except -1
    cdef double[::1] _damped(self, double[::1] multipliers)
    cdef double _least_scale(self) noexcept
