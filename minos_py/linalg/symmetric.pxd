cimport cython
from minos_py.linalg.assembly_tree cimport AssemblyTree
from minos_py.linalg.balance cimport balance
from minos_py.linalg.factors cimport Factors
from minos_py.linalg.pivot_blocks cimport PivotBlocks
from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

cdef int REFINEMENTS
cdef double TOLERATED_GROWTH, NEGLIGIBLE, INFINITY

@cython.final
cdef class SymmetricSystem:
    cdef readonly Index size, negatives, zeros, replaced, factor_nonzeros, predicted_entries
    cdef readonly double predicted_work
    cdef double last_work, wasted_work, patience
    cdef bint is_balanced
    cdef Index factorizations, refinements
    cdef object rows, columns, poll
    cdef readonly AssemblyTree tree
    cdef readonly Factors factors
    cdef readonly object analysis
    cdef double[::1] weight, diagonal, target, solution, residual, magnitude, other

    cdef void adopt(self, analysis)
    cdef bint order_in_pairs(self, double threshold) except -1
    cpdef void factorize(
        self, const double[::1] values, const double[::1] diagonal, double threshold,
        Index most_negatives=*,
    )
    @cython.locals(blocks=PivotBlocks, j=Index)
    cpdef void factorize_definite(
        self, const double[::1] values, const double[::1] diagonal, Index positives, double tiny,
        double replacement,
    )
    @cython.locals(
        tree=AssemblyTree, matrix="double[::1]", j=Index, k=Index, present=bint, is_whole=bint
    )
    cdef void load(self, const double[::1] values, const double[::1] diagonal)
    @cython.locals(j=Index, side="double[::1]")
    cpdef double solve(self, double[::1] vector, double tolerance, double[::1] guess=*) except -1
    @cython.locals(j=Index, error=double, before=double)
    cdef double refine(self, double tolerance) except -1
    @cython.locals(
        tree=AssemblyTree, matrix="double[::1]", x="double[::1]", residual="double[::1]",
        magnitude="double[::1]", i=Index, j=Index, k=Index, largest=double, term=double,
        remainder=double, total=double, floor=double, error=double,
    )
    cdef double measure(self) noexcept
