cimport cython
from minos_py.minos.objective cimport Objective
from minos_py.minos.superbasics cimport Superbasics
from minos_py.model cimport allocate
from minos_py.optimality.feasibility cimport Feasibility
from minos_py.optimality.stationarity cimport Stationarity
from minos_py.simplex.noise cimport noise
from minos_py.simplex.workspace cimport Workspace
from minos_py.minos.constants cimport Constants

cdef Constants MINOS
cdef int BETWEEN, SUPERBASIC
cdef double PENALTY

@cython.final
cdef class Pricing:
    cdef Superbasics superbasics
    cdef Workspace workspace
    cdef Objective objective
    cdef Feasibility feasibility
    cdef Stationarity stationarity
    cdef readonly double least_scale, normwise_error, least_error, subspace_error, nonbasic_error
    cdef double subspace_tolerance
    cdef bint is_measured
    cdef int multiple_price
    cdef double[::1] errors, merits
    cdef public int[::1] chosen

    cpdef void assume(self, double least_scale) noexcept
    cpdef void adopt(self, Stationarity checked, double objective_scale, double[::1] column_scale)
    cpdef bint may_pass(self, double tolerance) noexcept
    cpdef double measure(self) noexcept
    @cython.locals(slope=double, x=double, size=double, norm=double, largest=double)
    cpdef double measure_for(self, double objective, double[::1] gradient) noexcept
    @cython.locals(threshold=double, left=double, listed=object)
    cpdef int choose(self, double tolerance, double eagerness, int most)
    @cython.locals(pick=int)
    cpdef int choose_at_random(self, double tolerance, int seed)
    @cython.locals(count=int)
    cpdef int choose_undecided(self, double tolerance, int most) noexcept
    @cython.locals(count=int)
    cdef int _list_above(self, double tolerance, double threshold) noexcept
    @cython.locals(best=double)
    cdef double _best_merit(self, double tolerance, bint is_superbasic) noexcept
