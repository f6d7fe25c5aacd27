cimport cython
from libc cimport math
from minos_py.linalg.entries cimport Lines
from minos_py.linalg.markowitz cimport Buckets
from minos_py.model cimport allocate
from minos_py.simplex.workspace cimport Workspace

cdef int AT_LOWER, AT_UPPER, BASIC, BETWEEN, ELIGIBLE
cdef double MOST_GROWTH

cpdef void crash(Workspace workspace, object start=*, bint for_dual=*)

@cython.final
cdef class Crash:
    cdef Workspace workspace
    cdef double tolerance
    cdef double[::1] priority, cutoff, growth, activity
    cdef int[::1] length
    cdef Lines rows
    cdef Buckets buckets

    @cython.locals(value=double, at_upper=bint)
    cdef void place_columns(
        self, const double[::1] values, const signed char[::1] wishes, bint for_dual
    ) noexcept
    cdef double _priority(self, int j, bint preferred, bint for_dual) noexcept
    @cython.locals(wanted=bint, length=int)
    cdef void cover_rows(self, bint equalities, bint inequalities)
    cdef bint _needs_cover(self, int i, bint if_violated) noexcept
    cdef void _list_candidates(self)
    @cython.locals(best=int, pivot=double, priority=double, shortest=int, nearer_upper=bint)
    cdef int _cover(self, int i) noexcept
    @cython.locals(shortest=int)
    cdef int _rule_out(self, int j) noexcept
