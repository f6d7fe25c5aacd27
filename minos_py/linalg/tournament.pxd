cimport cython
from minos_py.linalg.assembly_tree cimport AssemblyTree
from minos_py.linalg.elimination_tree cimport Groups
from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

cdef double SURPLUS, TRIAL_SHARE, NEGLIGIBLE
cdef Index POLL_WORK

@cython.final
cdef class Tournament:
    cdef AssemblyTree tree
    cdef object poll
    cdef double least_pivot
    cdef Index width, live, stack_end, stack_count, work
    cdef readonly int[::1] chosen
    cdef int[::1] place, front_row, handed, column, stack_column, pivot_row, pivot_column
    cdef Index[::1] begin, pivot_begin
    cdef double[::1] values, stack
    cdef double[:, ::1] dense

    @cython.locals(
        tree=AssemblyTree, f=Index, first=Index, end=Index, border=Index, size=Index, top=Index,
        j=Index, k=Index, at=Index, entry=Index,
    )
    cpdef void run(self, Groups by_row, const int[::1] start, const int[::1] row, const double[::1] value)
    @cython.locals(
        tree=AssemblyTree, count=Index, child=Index, border=Index, own=Index, first=Index,
        at=Index, i=Index, k=Index,
    )
    cdef void open_front(self, Index f, Index size, Index new_columns)
    cdef inline Index add_column(self, Index j, Index size) noexcept
    @cython.locals(
        best=Index, source=Index, target=Index, c=Index, k=Index, largest=double, inverse=double,
        multiplier=double,
    )
    cdef inline bint find_pivot(self, Index i, Index low, double least) noexcept
    @cython.locals(count=Index, i=Index, c=Index)
    cdef Index eliminate(self, Index low, Index top, double least) except -1
    @cython.locals(
        a=double, b=double, c=double, d=double, p=Index, q=Index, r=Index, s=Index, k=Index, n=Index
    )
    cdef inline void update_column(self, Index target, Index count, Index length) noexcept
    cdef inline void swap(self, Index a, Index b) noexcept
    @cython.locals(c=Index, k=Index, multiplier=double)
    cdef void accept(self, Index i, Index source, Index j) noexcept
    @cython.locals(count=Index, shift=Index, c=Index, top=Index, k=Index)
    cdef void hold_trial(self, Index border, Index size)
    @cython.locals(c=Index, i=Index)
    cdef void hand_up(self, Index f, Index border)
