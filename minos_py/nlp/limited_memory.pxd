cimport cython
from libc cimport math
from minos_py.model cimport allocate
from minos_py.nlp.reduced_hessian cimport ReducedHessian

cdef int PAIRS
cdef double LEAST_COSINE

cdef class LimitedMemoryHessian(ReducedHessian):
    cdef double[:, ::1] steps, changes
    cdef double[::1] inverse_curvature, coefficient
    cdef int updates
    cdef object unrolled

    @cython.locals(pair=int)
    cpdef void append(self, double curvature)
    @cython.locals(pair=int, held=double)
    cpdef void swap(self, int first, int second)
    @cython.locals(pair=int, k=int, step=double, change=double)
    cpdef void substitute(self, int position, double[::1] weights)
    @cython.locals(
        stored=int, age=int, pair=int, k=int, scale=double, curvature=double, change_size=double,
        step_size=double, overlap=double, weight=double, usable=bint,
    )
    cpdef void solve(self, int count, double[::1] vector)
    @cython.locals(pair=int, k=int)
    cpdef void update(self, double[::1] step, double[::1] change)
