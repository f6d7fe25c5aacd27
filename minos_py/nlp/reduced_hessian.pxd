cimport cython
from libc cimport math
from minos_py.linalg.hessian_factor cimport HessianFactor
from minos_py.model cimport allocate

cdef double DAMPING, FIRST_SHRINKAGE, SHRINKAGE, CURVATURE_RANGE

cdef class ReducedHessian:
    cdef public int size
    cdef public double typical_curvature

    cpdef void append(self, double curvature)
    cpdef void truncate(self, int size)
    cpdef void swap(self, int first, int second)
    cpdef void substitute(self, int position, double[::1] weights)
    cpdef void solve(self, int count, double[::1] vector)
    cpdef void update(self, double[::1] step, double[::1] change)
    cpdef double condition(self)

cdef class DenseHessian(ReducedHessian):
    cdef public HessianFactor factor
    cdef public int updates
    cdef double[::1] left, right

    @cython.locals(k=int, modelled=double, observed=double, length=double, share=double, root=double)
    cpdef void update(self, double[::1] step, double[::1] change)
    @cython.locals(k=int, root=double)
    cdef double _rescale(self, double ratio, double modelled) noexcept
