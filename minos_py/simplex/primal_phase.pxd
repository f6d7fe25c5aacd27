cimport cython
from libc cimport math
from minos_py.model cimport allocate
from minos_py.simplex.noise cimport noise
from minos_py.simplex.workspace cimport Workspace

cdef double INFINITY

@cython.final
cdef class PrimalPhase:
    cdef Workspace workspace
    cdef double[::1] lower, upper, floor, ceiling, cost
    cdef int[::1] violation
    cdef int infeasibilities
    cdef bint is_first, is_perturbed
    cdef double weight, first_weight

    cdef void restore_bounds(self) noexcept
    cdef void perturb_basics(self) noexcept
    cdef void perturb(self, int j) noexcept
    cdef void classify_all(self) noexcept
    cdef int side_of(self, int j) noexcept
    cdef void classify(self, int j, int side) noexcept
    cdef double objective(self) noexcept
    cdef bint lighten(self) except -1
