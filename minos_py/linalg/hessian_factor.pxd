cimport cython
from libc cimport math

from minos_py.model cimport allocate

cdef double CANCELLATION

@cython.final
cdef class HessianFactor:
    cdef public int size
    cdef public double[:, ::1] entries
    cdef double[::1] spike, unit

    @cython.locals(i=int, j=int, capacity=int, entries=object)
    cpdef void resize(self, int size)
    @cython.locals(i=int, j=int)
    cpdef void scale(self, double factor) noexcept
    @cython.locals(i=int, j=int, total=double)
    cpdef void times(self, double[::1] vector, double[::1] product) noexcept
    @cython.locals(i=int, j=int, weight=double)
    cpdef void transposed_times(self, double[::1] vector, double[::1] product) noexcept
    @cython.locals(i=int, j=int, total=double)
    cpdef void solve(self, int count, double[::1] vector) noexcept
    @cython.locals(i=int, j=int, weight=double)
    cpdef void solve_transposed(self, int count, double[::1] vector) noexcept
    @cython.locals(i=int, j=int, pivot=double, column='double[::1]')
    cpdef int factorize(self, int first, int last, double[:, ::1] matrix) noexcept
    @cython.locals(i=int, j=int, top=int, length=double, weight=double, below=double)
    cpdef void add_outer_product(self, double[::1] left, double[::1] right, int last) noexcept
    @cython.locals(i=int)
    cpdef void substitute(self, int position, double[::1] weights) noexcept
    @cython.locals(i=int)
    cpdef void swap(self, int first, int second) noexcept
    @cython.locals(i=int, largest=double, smallest=double, ratio=double)
    cpdef double condition(self) noexcept
    @cython.locals(j=int, upper=double, lower=double)
    cdef void _rotate(self, int i, double cosine, double sine) noexcept
