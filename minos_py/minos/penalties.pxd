cimport cython
from minos_py.minos.constants cimport Constants

cdef Constants MINOS

@cython.final
cdef class Penalties:
    cdef double radius, row_tolerance, least_penalty, elastic_share
    cdef readonly double penalty, allowed
    cdef bint is_penalized
    cdef long rejections

    cpdef double elastic_weight(self, double largest_multiplier) noexcept
    cpdef void accept(self, double violation, bint is_descent, bint is_elastic, double error) noexcept
    cpdef void allow(self, double violation) noexcept
    cpdef void reject(self) noexcept
    cpdef bint is_exhausted(self) noexcept
