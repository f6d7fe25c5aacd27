cimport cython
from libc cimport math
from minos_py.model cimport allocate
from minos_py.simplex.noise cimport noise
from minos_py.simplex.workspace cimport Workspace

cdef int AT_LOWER, AT_UPPER

@cython.final
cdef class DualPhase:
    cdef Workspace workspace
    cdef double[::1] cost, x, trial, lower, upper, width, move
    cdef int[::1] is_loose
    cdef int loose_count
    cdef long long seed
    cdef bint is_first

    cdef void restore_costs(self) noexcept
    @cython.locals(count=int, total=double)
    cdef void perturb_costs(self, double perturbation) noexcept
    cdef double objective(self) noexcept
    cdef int count_dual_infeasibilities(self) noexcept
    @cython.locals(lower=double, upper=double)
    cdef void begin(self, bint first) noexcept
    cdef void rest(self, int j, bint at_upper) noexcept
    cdef void release(self, int j) noexcept
    cdef void restore_dual_feasibility(self) noexcept
    cdef void shift_cost(self, int j, double reduced) noexcept
