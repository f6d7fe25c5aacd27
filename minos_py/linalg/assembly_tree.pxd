cimport cython

cdef long long POLL_ENTRIES

@cython.final
cdef class AssemblyTree:
    cdef readonly int size, front_count
    cdef readonly long long entry_count
    cdef int[::1] order, parent, below, is_leaf, row_start, row_column, row_entry
    cdef int[::1] front_parent, front_start, child_count, leaf_count, border_start, border
    cdef int[::1] start, row, slot

    @cython.locals(position="int[::1]", cursor="int[::1]", i=int, j=int, k=int)
    cdef void sort_by_rows(self, const int[::1] rows, const int[::1] columns)
    @cython.locals(visited="int[::1]", polled=cython.longlong, i=int, j=int, k=int)
    cdef void count_columns(self, poll)
    @cython.locals(top="int[::1]", pivots="int[::1]", j=int, border=double, width=double)
    cdef merge_columns(self)
    @cython.locals(
        subtree="int[::1]", number="int[::1]", cursor="int[::1]", order="int[::1]",
        count=int, j=int, front=int, group=int,
    )
    cdef void number_fronts(self, int[::1] top)
    @cython.locals(last="int[::1]", i=int, j=int, k=int)
    cdef void sort_by_columns(self)
    @cython.locals(cursor="int[::1]", owner="int[::1]", visited="int[::1]", front=int, i=int, k=int, lower=int)
    cdef void find_borders(self)
