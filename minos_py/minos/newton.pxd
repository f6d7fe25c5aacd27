cimport cython
from libc cimport math
from minos_py.linalg.entries cimport Entries
from minos_py.linalg.hessian_factor cimport HessianFactor
from minos_py.minos.objective cimport Objective
from minos_py.minos.superbasics cimport Superbasics
from minos_py.minos.constants cimport Constants
from minos_py.model cimport allocate

cdef Constants MINOS

@cython.final
cdef class Newton:
    cdef Superbasics superbasics
    cdef Objective objective
    cdef HessianFactor factor
    cdef Entries null_space
    cdef public int inside
    cdef public double shift
    cdef public bint is_near_saddle
    cdef double[:, ::1] hessian, metric, shifted
    cdef int[::1] start
    cdef double[::1] weights, dense, product, step

    cpdef bint refresh(self, HessianFactor factor, double radius) except -1
    @cython.locals(k=int, curvature=double)
    cpdef double find_negative_curvature(self, double threshold, double[::1] step)
    cpdef double length(self, double[::1] direction) noexcept
    @cython.locals(weight=double, total=double, count=int)
    cdef bint _reduce(self) except -1
    @cython.locals(total=double, count=int)
    cdef void _flip_outliers(self) noexcept
    cdef void _append_null_vector(self, int k)
    @cython.locals(entry=int, other=int, total=double, curvature=double, overlap=double)
    cdef double _fill_row(self, int k)
    @cython.locals(k=int, other=int, added=double)
    cdef int _try_shift(self, int first, int last, double shift) noexcept
    @cython.locals(k=int, largest=double)
    cdef double _least_shift(self, int first, int last) noexcept
    @cython.locals(shift=double, needed=double)
    cdef double _convexify(self, int first, int last) noexcept
    @cython.locals(k=int, other=int, rate=double)
    cdef bint _shorten(self, double radius) noexcept
    @cython.locals(other=int, sign=double)
    cdef void _complete(self, int count, int k, double[::1] step) noexcept
    cdef double _normalize(self, double[::1] step) noexcept
    @cython.locals(k=int, other=int, total=double, inner=double)
    cdef double _form(self, double[:, ::1] matrix, double[::1] vector, int first, int last) noexcept
