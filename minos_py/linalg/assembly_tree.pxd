cimport cython
from minos_py.linalg.elimination_tree cimport EliminationTree, Groups, LowerTriangle
from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

cdef double FRONT_COST, HANDING_COST, ENTRY_COST, BLAS_COST
cdef Index BLAS_SIZE

@cython.final
cdef class AssemblyTree:
    cdef readonly Index size, front_count, largest_front, deepest_stack
    cdef readonly double work, blas_work
    cdef readonly double[::1] cost
    cdef readonly int[::1] order, front_parent, first_descendant
    cdef readonly Index[::1] border_start
    cdef int[::1] child_count, leaf_start, own_start, border, border_place
    cdef int[::1] row, column, place, slot
    cdef Index[::1] start
    cdef signed char[::1] is_leaf

    @cython.locals(last="int[::1]", pivots="int[::1]", j=Index, parent=Index)
    cdef int[::1] merge_columns(self, EliminationTree tree, const signed char[::1] is_paired)
    @cython.locals(
        subtree="int[::1]", number="int[::1]", group="int[::1]", groups=Groups, count=Index,
        j=Index, above=Index,
    )
    cdef void number_fronts(self, EliminationTree tree, int[::1] last)
    @cython.locals(
        handed="Py_ssize_t[::1]", f=Index, j=Index, border=Index, size=Index, stack=Index,
        work=double,
    )
    cdef void measure_fronts(self, EliminationTree tree)
    @cython.locals(newest="int[::1]", count=Index, i=Index, j=Index, k=Index)
    cdef void lay_out_matrix(self, LowerTriangle lower, Groups by_row)
    @cython.locals(
        cursor="Py_ssize_t[::1]", owner="int[::1]", visited="int[::1]", f=Index, i=Index, k=Index,
        below=Index,
    )
    cdef void find_borders(self, LowerTriangle lower, Groups by_row)
    @cython.locals(
        place="int[::1]", f=Index, j=Index, k=Index, begin=Index, end=Index, first=Index
    )
    cdef void find_places(self)
    @cython.locals(f=Index, own=Index, total=Index)
    cpdef Index panel_entries(self, Index first, Index end) noexcept

@cython.locals(zeros=double, multiplications=double, saved=double)
cdef bint is_worth_merging(double pivots, double border, double parent_size) noexcept
