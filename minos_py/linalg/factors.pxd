cimport cython
from minos_py.linalg.assembly_tree cimport AssemblyTree
from minos_py.linalg.block_stack cimport BlockStack
from minos_py.linalg.front cimport Front
from minos_py.linalg.multifrontal cimport Multifrontal
from minos_py.linalg.pivot_blocks cimport PivotBlocks
from minos_py.linalg.supernodes cimport Supernodes
from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

@cython.final
cdef class Part:
    cdef Index first, end
    cdef readonly double task_cost
    cdef Supernodes columns
    cdef BlockStack stack

    cdef void allocate(self, AssemblyTree tree)

@cython.final
cdef class Factors:
    cdef AssemblyTree tree
    cdef PivotBlocks blocks
    cdef BlockStack stack
    cdef object poll, team
    cdef list workers, parts, tasks
    cdef readonly bint uses_blas
    cdef readonly Index most_negatives, negatives, zeros, work
    cdef int[::1] delayed
    cdef double[::1] matrix, leaf_inverse

    @cython.locals(f=Index, worker=Multifrontal)
    cdef void factorize(self, Index most_negatives)
    @cython.locals(worker=Multifrontal)
    cdef void run_with_blas(self)
    @cython.locals(leader=Multifrontal, worker=Multifrontal, part=Part)
    cdef void run(self)
    @cython.locals(worker=Multifrontal)
    cpdef void run_task(self, Index member, Part part)
    @cython.locals(part=Part, leaves=Index, count=Index)
    cdef Index entry_count(self) except -1
    @cython.locals(tree=AssemblyTree, part=Part, j=Index, k=Index, entry=double)
    cdef void solve(self, double[::1] y, double[::1] x)
