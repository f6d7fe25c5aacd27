cimport cython
from minos_py.interior.bound_terms cimport BoundTerms
from minos_py.interior.constants cimport Constants
from minos_py.interior.kkt_system cimport KKTSystem
from minos_py.model cimport allocate

cdef Constants INTERIOR
cdef double INFINITY

@cython.final
cdef class Direction:
    cdef double[::1] right_side, step, dual_step

@cython.final
cdef class Directions:
    cdef KKTSystem system
    cdef BoundTerms bounds
    cdef Direction present, earlier
    cdef double[::1] reduced_costs, residual, earlier_target

    cpdef void begin(self, double[::1] reduced_costs, double[::1] residual)
    cdef void solve(self)
    cdef void refine(self, double tolerance)
    cpdef void plain(self, double mu)
    cpdef double primal_length(self) noexcept
    cpdef double dual_length(self) noexcept
    cpdef double centring(self, double average)
    cpdef void correct(self, double mu, double safe_mu)
    @cython.locals(has_gained=bint)
    cpdef bint centre(self, double mu, double[::1] step=*) except -1

cdef double _enlarged(double length) noexcept
