cimport cython
from libc cimport math
from minos_py.linalg.work_vector cimport WorkVector
from minos_py.simplex.dual_phase cimport DualPhase
from minos_py.simplex.dual_pricing cimport DualPricing
from minos_py.simplex.dual_ratio_test cimport DualRatioTest
from minos_py.simplex.tableau_row cimport TableauRow
from minos_py.simplex.workspace cimport Workspace

cdef int AT_LOWER, AT_UPPER, MOVED, NO_BLOCK, NO_CANDIDATE, RETRY, STALE, STOPPED
cdef int STALL, MOST_TROUBLES

@cython.final
cdef class Dual:
    cdef Workspace workspace
    cdef TableauRow row
    cdef DualPhase phase
    cdef DualPricing pricing
    cdef DualRatioTest test
    cdef WorkVector column, inverse_row, flipped
    cdef long long steps, rejected, troubles, idle
    cdef double perturbation, best_objective
    cdef bint is_desperate, has_duals
    cdef str reason

    cpdef object run(self, double perturbation)
    cdef object _run_phase(self)
    cdef void _refresh(self)
    cdef bint _is_stalled(self) noexcept
    cdef void _perturb_more(self)
    cdef void _recover_from_repair(self) noexcept
    cdef int _iterate(self) except -1
    cdef double _smallest_pivot(self) noexcept
    cdef int _judge_pivot(self, int position, double pivot) noexcept
    @cython.locals(k=Py_ssize_t)
    cdef void _update_duals(self, int entering, int leaving, double side) noexcept
    cdef void _flip_bounds(self)
    cdef void _exchange(self, int position, int entering, double step, bint at_upper)
    cdef int _prepare_next(self) except -1
    cdef void _report(self, int entering, int leaving, double step, double pivot)
