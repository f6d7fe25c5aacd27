cimport cython
from minos_py.linalg.symmetric cimport SymmetricSystem
from minos_py.interior.triplets cimport Triplets
from minos_py.interior.constants cimport Constants
from minos_py.model cimport allocate

cdef Constants INTERIOR

ctypedef Py_ssize_t Index

cdef double INFINITY

@cython.final
cdef class KKTSystem:
    cdef readonly Index n, m, sets, factorizations
    cdef readonly SymmetricSystem system
    cdef Triplets hessian, jacobian
    cdef readonly double dual_regularization, error
    cdef readonly double threshold
    cdef Index loose_count
    cdef int[::1] loose_rows, freest
    cdef double[::1] values, condensed, vector, guess, inverse, change

    @cython.locals(j=int)
    cdef tuple pattern(self, const signed char[::1] fixed)
    cpdef Index factorize(self, double[::1] diagonal, double dual_regularization, bint with_hessian=*) except -2
    cpdef Index factorize_if_convex(self, double[::1] diagonal, double dual_regularization) except -2
    @cython.locals(i=Index, j=Index, k=Index, freest=Index, total=double, least=double)
    cdef void load(self, double[::1] diagonal, double dual_regularization, bint with_hessian)
    cdef Index refactorize(self, Index most_negatives) except -2
    cpdef bint tighten(self) noexcept
    cpdef tuple solve(
        self, double[::1] right_side, double[::1] residual, double tolerance, bint may_tighten=*
    )
    cdef void solve_condensed(
        self, double[::1] right_side, double[::1] residual, double tolerance, bint may_tighten
    )
    cdef bint refine(
        self, double[::1] right_side, double[::1] residual, double tolerance, double[::1] step,
        double[::1] dual_step,
    ) except -1
    cdef void condense(self, double[::1] right_side, double[::1] residual)
    @cython.locals(i=Index, freest=Index, rest=double)
    cdef void expand(
        self, double[::1] right_side, double[::1] residual, double[::1] step, double[::1] dual_step
    )
