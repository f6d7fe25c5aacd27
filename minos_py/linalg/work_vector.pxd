cimport cython

from minos_py.model cimport allocate

@cython.final
cdef class WorkVector:
    cdef public int size, count
    cdef public double density
    cdef public double[::1] values
    cdef public int[::1] index

    @cython.locals(i=Py_ssize_t, k=Py_ssize_t)
    cpdef void clear(self) noexcept
    cpdef void add(self, int i, double value) noexcept
    @cython.locals(i=Py_ssize_t, count=Py_ssize_t)
    cpdef void reindex(self) noexcept
    cpdef void load(self, const double[::1] values) noexcept
    cpdef void copy_from(self, WorkVector other) noexcept
    cpdef double squared_norm(self) noexcept
