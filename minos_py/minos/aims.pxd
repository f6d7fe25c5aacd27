cimport cython
from minos_py.minos.constants cimport Constants

cdef Constants MINOS

@cython.final
cdef class Aims:
    cdef readonly double optimality, feasibility, least_scale

    cpdef bint are_met(self, double dual_error, double departure) noexcept
    cpdef void tighten(self) noexcept
