cimport cython
from minos_py.interior.linear.conjugate_gradients cimport ConjugateGradients
from minos_py.model cimport allocate
from minos_py.model.loops cimport add_product, fill_transposed_product, largest_size

@cython.final
cdef class NewtonSystem:
    cdef readonly Py_ssize_t m, n
    cdef int[::1] start, column
    cdef Py_ssize_t[::1] kept
    cdef double[::1] value, weight
    cdef readonly ConjugateGradients iterative
    cdef object normal, values, factors, diagonal
    cdef double tolerance

    cpdef times(self, const double[::1] v)
    cpdef transposed_times(self, const double[::1] y)
    cdef void add_transposed(self, const double[::1] y, double[::1] total)
    cpdef tuple solve(self, const double[::1] right_side, const double[::1] residual)
