cimport cython

from minos_py.model cimport allocate

@cython.final
cdef class Breakpoints:
    cdef int count
    cdef int[::1] variable
    cdef double[::1] ratio, pivot, loss

    cdef void add(self, int variable, double ratio, double pivot, double loss) noexcept
    @cython.locals(first=Py_ssize_t, last=Py_ssize_t, below=Py_ssize_t, above=Py_ssize_t, k=Py_ssize_t)
    cdef int pass_while_gaining(self, double gain) noexcept
    cdef void _swap(self, Py_ssize_t a, Py_ssize_t b) noexcept
    @cython.locals(best=int, k=int)
    cdef int choose(self, int passed, double tolerance) noexcept
