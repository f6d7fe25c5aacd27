cimport cython

from minos_py.model cimport allocate

@cython.final
cdef class Ranking:
    cdef int block_count
    cdef double[::1] merit, top
    cdef int[::1] leader

    cdef void set(self, int i, double merit) noexcept
    cdef void forget(self) noexcept
    @cython.locals(i=Py_ssize_t, count=int)
    cdef int count(self) noexcept
    cdef int best(self) noexcept
    @cython.locals(block=Py_ssize_t, best=int)
    cdef int best_in(self, int first_block, int last_block) noexcept
    @cython.locals(i=Py_ssize_t, first=Py_ssize_t)
    cdef void _search(self, int block, double rival) noexcept
