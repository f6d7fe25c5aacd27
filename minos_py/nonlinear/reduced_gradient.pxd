cimport cython
from minos_py.nonlinear.curvature_model cimport CurvatureModel
from minos_py.nonlinear.line_search cimport LineSearch
from minos_py.nonlinear.objective cimport Objective
from minos_py.nonlinear.path cimport Path
from minos_py.nonlinear.pricing cimport Pricing
from minos_py.nonlinear.superbasics cimport Superbasics
from minos_py.simplex.workspace cimport Workspace

cdef int CREEPING, MOST_UNDECIDED

@cython.final
cdef class ReducedGradient:
    cdef public object observer, watch
    cdef public Workspace workspace
    cdef public Objective objective
    cdef public Superbasics superbasics
    cdef public Pricing pricing
    cdef public Path path
    cdef public LineSearch search
    cdef public CurvatureModel curvature
    cdef public bint may_hand_over
    cdef bint is_refined
    cdef public int entering, iterations
    cdef int creeping
    cdef public double damping, swap_tolerance, longest_move, lowest_value, error, step
    cdef double gain

    @cython.locals(iteration=int)
    cpdef object minimize(self, double tolerance, int limit)
    cpdef bint begin(self) except -1
    @cython.locals(k=int, most=int)
    cpdef bint leave_saddle(self, double tolerance) except -1
    cdef bint _slides_off_ridge(self, double tolerance) except -1
    cdef void _measure(self)
    @cython.locals(k=int, j=int, gain=double, length=double, least_gain=double, size=double)
    cdef bint _promises_more(self, double tolerance) except -1
    cdef bint _survives_refinement(self, double tolerance) except -1
    cdef bint _refine(self) except -1
    @cython.locals(count=int, room=int)
    cpdef bint price(self, double tolerance) except -1
    @cython.locals(size=double)
    cdef double _reach(self) noexcept
    cdef bint _take_step(self) except -1
    cpdef bint is_progress(self, double gain, double noise, double slope, int most_idle) except -1
    @cython.locals(span=double)
    cdef double _span(self) noexcept
    cdef void _move(self) noexcept
    cdef void _tidy(self)
    cdef bint _recover(self, double tolerance) except -1
    cdef bint _is_unbounded(self) noexcept
