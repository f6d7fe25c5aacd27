cimport cython
from libc cimport math
from minos_py.linalg.work_vector cimport WorkVector
from minos_py.simplex.breakpoints cimport Breakpoints
from minos_py.simplex.primal_phase cimport PrimalPhase
from minos_py.simplex.primal_pricing cimport PrimalPricing
from minos_py.simplex.ratio_test cimport RatioTest
from minos_py.simplex.tableau_row cimport TableauRow
from minos_py.simplex.workspace cimport Workspace

cdef int AT_LOWER, AT_UPPER, MOVED, NO_BLOCK, NO_CANDIDATE, RETRY, STALE, STOPPED
cdef int STALL, MOST_TROUBLES
cdef double INFINITY

@cython.final
cdef class Primal:
    cdef Workspace workspace
    cdef TableauRow row
    cdef PrimalPhase phase
    cdef PrimalPricing pricing
    cdef RatioTest test
    cdef Breakpoints breakpoints
    cdef WorkVector column, inverse_row, changes
    cdef long long period, age, stalled, troubles, steps, rejected, idle
    cdef double best_objective
    cdef public double first_tolerance
    cdef bint may_perturb, is_desperate, leaves_at_upper
    cdef str reason

    cpdef object run(self, bint feasibility_only, bint may_perturb)
    cdef void _start_period(self) noexcept
    @cython.locals(expects_feasible=bint)
    cdef void _refresh(self)
    cdef bint _is_circling(self) noexcept
    cdef void _note_trouble(self) noexcept
    cdef int _iterate(self) except -1
    cdef bint _confirm_gain(self, int entering) noexcept
    cdef void _find_step(self, int entering, double reduced) noexcept
    cdef void _stop_at_least_infeasibility(self, double gain) noexcept
    cdef int _follow_ray(self, int entering) except -1
    @cython.locals(movable=bint)
    cdef int _exchange(self, int entering, int leaving) except -1
    cdef void _count_step(self) noexcept
    cdef int _prepare_next(self) except -1
    cdef void _reclassify(self) noexcept
