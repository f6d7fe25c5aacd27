cimport cython
from libc cimport math

from minos_py.model cimport allocate

cdef int POLL_WORK

@cython.final
cdef class QuotientGraph:
    cdef int size, placed, remaining, lowest, used, comparisons
    cdef long long work
    cdef int[::1] start, length, element_count, weight, degree, score, outside, stamp, seen
    cdef int[::1] first, following, preceding, hashed, member, sequence, lists

    @cython.locals(i=int, j=int, k=int, end=int)
    cdef void connect(self, const int[::1] rows, const int[::1] columns)
    @cython.locals(i=int, count=int, dense=int, limit=double)
    cdef int postpone_dense(self) except -1
    @cython.locals(i=int, j=int, k=int, count=int, degree=cython.longlong)
    cdef void set_degrees(self) noexcept
    @cython.locals(pivot=int)
    cpdef order(self, poll)
    @cython.locals(degree=double, fill=double)
    cdef int fill_score(self, int i, double joined) noexcept
    cdef void link(self, int i, int score) noexcept
    cdef void unlink(self, int i) noexcept
    cdef void place(self, int i) noexcept
    @cython.locals(k=int, begin=int, middle=int)
    cdef void form_element(self, int pivot)
    @cython.locals(k=int)
    cdef void gather(self, int pivot, int begin, int end) noexcept
    @cython.locals(position=int, k=int)
    cdef void measure_elements(self, int pivot) noexcept
    @cython.locals(position=int, k=int, end=int, middle=int, degree=cython.longlong, key=cython.longlong)
    cdef void update_variables(self, int pivot) noexcept
    @cython.locals(position=int, i=int)
    cdef void merge_twins(self, int pivot) noexcept
    @cython.locals(j=int, k=int, end=int)
    cdef void absorb_twins(self, int i) noexcept
    @cython.locals(i=int, k=int, end=int, total=int)
    cdef void relink(self, int pivot) noexcept
