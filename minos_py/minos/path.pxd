cimport cython
from libc cimport math
from minos_py.minos.superbasics cimport Superbasics
from minos_py.model cimport allocate
from minos_py.simplex.ratio_test cimport RatioTest
from minos_py.simplex.workspace cimport Workspace
from minos_py.minos.constants cimport Constants

cdef Constants MINOS
cdef int AT_LOWER, AT_UPPER
cdef double TINY

@cython.final
cdef class Path:
    cdef Superbasics superbasics
    cdef Workspace workspace
    cdef RatioTest ratio_test
    cdef public double[::1] direction, step
    cdef double[::1] curved, end
    cdef double[::1] margin
    cdef public int free, pins, leaving

    @cython.locals(k=int, is_projected=bint, longest=double, length=double)
    cpdef void follow(self, double reach, double farthest)
    cpdef void back_off_bounds(self) noexcept
    @cython.locals(change=double)
    cpdef void narrow_margin(self, int j) noexcept
    cpdef void aim(self)
    cpdef double longest_step(self) noexcept
    @cython.locals(length=double)
    cpdef double length(self) noexcept
    @cython.locals(negligible=double)
    cpdef bint is_blocked(self) noexcept
    cdef void _begin(self) noexcept
    @cython.locals(crossing=int, whole=double, kept=double)
    cdef bint _project(self) noexcept
    cdef double _clipped(self, int k) noexcept
    cdef void _list_rates(self)
    @cython.locals(longest=double, total=double, moved=double, room=double)
    cdef double _longest(self, double reach, double farthest) noexcept
    @cython.locals(k=int, entry=int, fastest=double)
    cdef int _find_blocker(self, double longest)
    cdef void _advance(self, double length) noexcept
    cdef void _pin(self, int k, double length)
