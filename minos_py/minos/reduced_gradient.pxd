cimport cython
from minos_py.minos.constants cimport Constants
from minos_py.minos.curvature_model cimport CurvatureModel
from minos_py.minos.line_search cimport LineSearch
from minos_py.minos.log cimport Tally
from minos_py.minos.objective cimport Objective
from minos_py.minos.path cimport Path
from minos_py.minos.pricing cimport Pricing
from minos_py.minos.superbasics cimport Superbasics
from minos_py.nlp.stall cimport IdleCount, Patience
from minos_py.simplex.workspace cimport Workspace

cdef Constants MINOS
cdef object RUNNING

@cython.final
cdef class ReducedGradient:
    cdef readonly object finish
    cdef Tally log
    cdef IdleCount idle
    cdef Patience patience
    cdef readonly Workspace workspace
    cdef readonly Objective objective
    cdef readonly Superbasics superbasics
    cdef readonly Pricing pricing
    cdef readonly Path path
    cdef readonly LineSearch search
    cdef readonly CurvatureModel curvature
    cdef bint may_hand_over, may_stop, is_refined, has_progressed
    cdef readonly int entering, leaving
    cdef int iterations, steps_left, creeping, degenerate_run, failures
    cdef readonly double damping, swap_tolerance, error, step
    cdef double longest_move, lowest_value, tolerance, gain

    cpdef void set_horizon(self, double longest_move, double lowest_value) noexcept
    cpdef void start(self, double tolerance, int limit)
    cpdef bint is_finished(self) noexcept
    cpdef void price(self)
    cpdef void find_direction(self)
    cpdef bint is_linear_step(self) except -1
    cpdef void simplex_step(self)
    cpdef void reduced_gradient_step(self)
    cpdef void recover_and_test(self)
    cpdef bint evaluate(self) except -1
    cpdef void measure_for(self, double[::1] gradient) noexcept
    cpdef void check_limits(self)
    cpdef void count_step(self, double step, int entering, int leaving)
    @cython.locals(count=int, room=int, k=int)
    cpdef void release_nonbasics(self, double tolerance)
    @cython.locals(size=double)
    cpdef double reach(self) noexcept
    cpdef void search_along(self, double slope, double farthest)
    @cython.locals(k=int, most=int)
    cpdef bint leave_saddle(self, double tolerance) except -1
    cpdef void forget_stalls(self)
    @cython.locals(most=long)
    cpdef bint judge_step(self, double gain, double noise, double slope, int most_idle) except -1
    cpdef int count_failure(self) except -1
    cdef object _test_convergence(self, bint has_stepped)
    cdef bint _predicts_decrease(self) except -1
    cdef bint _leave_ridge(self) except -1
    cdef void _measure(self)
    cdef bint _refine(self) except -1
    @cython.locals(j=int)
    cdef void _move(self)
    @cython.locals(frequency=long, most=int)
    cdef void _end_step(self, double before, double noise, double slope)
    cdef bint _recover(self) except -1
    cdef bint _is_unbounded(self) noexcept
