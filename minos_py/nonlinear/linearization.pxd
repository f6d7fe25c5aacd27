cimport cython
from minos_py.nonlinear.scaled_model cimport ScaledModel
from minos_py.nonlinear.superbasics cimport Superbasics
from minos_py.simplex.workspace cimport Workspace

cdef int AT_LOWER, AT_UPPER, BASIC, SUPERBASIC

@cython.final
cdef class Linearization:
    cdef public ScaledModel model
    cdef public Workspace workspace
    cdef public int constant, gap, first_row
    cdef public double gap_weight
    cdef double[::1] row_work

    cpdef void drop_elastics(self, Superbasics superbasics)
    @cython.locals(largest=double, total=double, k=int)
    cpdef void linearize(self)
    cpdef double elastic_sum(self) noexcept
    cpdef double departure(self) noexcept
    @cython.locals(scale=double, error=double, weight=double, objective_scale=double)
    cpdef double optimality(self, double[::1] multipliers, double least_scale) noexcept
    cdef void _copy_jacobian(self) noexcept
    cdef void _settle(self, int j, double value) noexcept
    cdef int _stand_in(self, int j) except -1
