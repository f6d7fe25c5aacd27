cimport cython
from minos_py.nonlinear.limited_memory cimport LimitedMemoryHessian
from minos_py.nonlinear.newton cimport Newton
from minos_py.nonlinear.objective cimport Objective
from minos_py.nonlinear.reduced_hessian cimport DenseHessian
from minos_py.nonlinear.superbasics cimport Superbasics
from minos_py.simplex.workspace cimport Workspace

cdef int BETWEEN, SUPERBASIC
cdef double LINEAR_CURVATURE, SMALLEST_RADIUS, LARGEST_RADIUS

@cython.final
cdef class CurvatureModel:
    cdef Superbasics superbasics
    cdef Workspace workspace
    cdef Objective objective
    cdef public Newton newton
    cdef public bint uses_newton, is_exact
    cdef public int dimension, superbasics_limit
    cdef public double radius
    cdef double[::1] step, change

    @cython.locals(wanted=int)
    cpdef void reset(self)
    @cython.locals(spread=double)
    cpdef void release(self, int j)
    cpdef bint is_crowded(self) noexcept
    @cython.locals(dense=DenseHessian)
    cpdef void prepare(self, double radius)
    cpdef void learn(self, double[::1] direction, double step, bint is_trusted)
    cpdef void distrust(self) noexcept
