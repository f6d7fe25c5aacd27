cimport cython
from minos_py.nonlinear.limited_memory cimport LimitedMemoryHessian
from minos_py.nonlinear.line_search cimport LineSearch
from minos_py.nonlinear.newton cimport Newton
from minos_py.nonlinear.objective cimport Objective
from minos_py.nonlinear.path cimport Path
from minos_py.nonlinear.pricing cimport Pricing
from minos_py.nonlinear.reduced_hessian cimport DenseHessian
from minos_py.nonlinear.superbasics cimport Superbasics
from minos_py.simplex.workspace cimport Workspace

cdef int BETWEEN, SUPERBASIC, CREEPING, DEGENERATE_RUN, WINDOW
cdef double LINEAR_CURVATURE, NOISIEST

@cython.final
cdef class ReducedGradient:
    cdef public object options, observer
    cdef public Workspace workspace
    cdef public Objective objective
    cdef public Superbasics superbasics
    cdef public Pricing pricing
    cdef public Path path
    cdef public LineSearch search
    cdef public Newton newton
    cdef public bint uses_newton, may_hand_over
    cdef bint is_full, is_refined, is_newton_step
    cdef public int dimension, superbasics_limit, entering, iterations
    cdef int creeping, idle, failures, degenerate_run
    cdef public double damping, swap_tolerance, longest_move, lowest_value, radius, error, step
    cdef double gain, best_error, window_value
    cdef double[::1] change

    @cython.locals(iteration=int)
    cpdef object minimize(self, double tolerance, int limit)
    cpdef bint begin(self) except -1
    @cython.locals(wanted=int)
    cpdef void adopt(self)
    @cython.locals(spread=double)
    cpdef void release(self, int j)
    @cython.locals(k=int, most=int)
    cpdef bint leave_saddle(self, double tolerance) except -1
    cdef bint _slides_off_ridge(self, double tolerance) except -1
    cdef void _measure(self)
    cdef bint _survives_refinement(self, double tolerance) except -1
    cdef bint _refine(self) except -1
    @cython.locals(count=int, room=int)
    cdef void _price(self, double tolerance)
    @cython.locals(dense=DenseHessian)
    cdef bint _model_curvature(self) except -1
    @cython.locals(size=double)
    cdef double _reach(self) noexcept
    cdef bint _take_step(self) except -1
    @cython.locals(span=double)
    cdef double _span(self) noexcept
    cdef void _move(self) noexcept
    cdef void _learn(self, bint is_measurable)
    cdef void _tidy(self)
    cdef bint _recover(self, double tolerance) except -1
    cdef bint _is_unbounded(self) noexcept
    cdef bint _is_crawling(self) noexcept
