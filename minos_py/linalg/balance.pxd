cimport cython
from libc cimport math
from minos_py.linalg.assembly_tree cimport AssemblyTree

cdef double LEAST_SIZE

@cython.locals(i=Py_ssize_t, j=Py_ssize_t, k=Py_ssize_t, entry=double, largest=double)
cpdef void balance(AssemblyTree tree, double[::1] matrix, double[::1] scale, double[::1] size) noexcept
