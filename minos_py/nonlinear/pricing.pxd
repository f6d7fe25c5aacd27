cimport cython
from minos_py.nonlinear.objective cimport Objective
from minos_py.nonlinear.superbasics cimport Superbasics
from minos_py.simplex.noise cimport noise
from minos_py.simplex.workspace cimport Workspace

cdef int BETWEEN, SUPERBASIC, FEWEST_ENTERING

@cython.final
cdef class Pricing:
    cdef Superbasics superbasics
    cdef Workspace workspace
    cdef Objective objective
    cdef public double least_scale, scale, subspace_error, nonbasic_error
    cdef double subspace_tolerance
    cdef int multiple_price
    cdef double[::1] errors
    cdef public int[::1] chosen

    @cython.locals(error=double, objective_scale=double)
    cpdef double measure(self) noexcept
    @cython.locals(threshold=double, listed=object)
    cpdef int choose(self, double tolerance, double eagerness, int most)
    @cython.locals(pick=int)
    cpdef int choose_at_random(self, double tolerance, int seed)
    @cython.locals(count=int)
    cpdef int choose_undecided(self, double tolerance, int most) noexcept
    @cython.locals(count=int)
    cdef int _list_above(self, double threshold) noexcept
