cimport cython
from minos_py.linalg.assembly_tree cimport AssemblyTree
from minos_py.linalg.multifrontal cimport Multifrontal

ctypedef Py_ssize_t Index

cdef int REFINEMENTS
cdef double INFINITY

@cython.final
cdef class SymmetricSystem:
    cdef readonly Index size, negatives, zeros, factor_nonzeros
    cdef readonly AssemblyTree tree
    cdef readonly Multifrontal factors
    cdef double[::1] weight, diagonal, target, solution, residual, magnitude, previous

    @cython.locals(tree=AssemblyTree, matrix="double[::1]", j=Index, k=Index, present=bint)
    cpdef void factorize(
        self, const double[::1] values, const double[::1] diagonal, double threshold,
        Index most_negatives=*,
    )
    @cython.locals(j=Index, error=double, before=double)
    cpdef double solve(self, double[::1] vector, double tolerance) except -1
    @cython.locals(
        tree=AssemblyTree, matrix="double[::1]", x="double[::1]", residual="double[::1]",
        magnitude="double[::1]", i=Index, j=Index, k=Index, largest=double, term=double,
        remainder=double, total=double, floor=double, error=double,
    )
    cdef double measure(self) noexcept
