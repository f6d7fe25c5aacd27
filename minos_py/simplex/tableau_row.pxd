cimport cython
from libc cimport math
from minos_py.linalg.work_vector cimport WorkVector
from minos_py.model cimport allocate
from minos_py.simplex.workspace cimport Workspace

@cython.final
cdef class TableauRow:
    cdef Workspace workspace
    cdef public int count
    cdef public int[::1] variable
    cdef public double[::1] entry
    cdef int[::1] is_movable, start, split, column, source, place
    cdef double[::1] sums, value

    cdef void _copy_matrix(self) noexcept
    cpdef void partition(self, double[::1] lower, double[::1] upper) noexcept
    cdef void set_movable(self, int j, bint movable) noexcept
    @cython.locals(k=Py_ssize_t, count=Py_ssize_t)
    cpdef void compute(self, WorkVector vector) noexcept
    @cython.locals(k=Py_ssize_t, j=Py_ssize_t, count=Py_ssize_t, listed=Py_ssize_t)
    cdef int _sum_few(self, WorkVector vector) noexcept
    @cython.locals(k=Py_ssize_t, j=Py_ssize_t, count=Py_ssize_t, rest=Py_ssize_t)
    cdef int _sum_many(self, WorkVector vector) noexcept
