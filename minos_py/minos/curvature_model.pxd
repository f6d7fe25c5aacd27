cimport cython
from minos_py.model cimport allocate
from minos_py.nlp.limited_memory cimport LimitedMemoryHessian
from minos_py.minos.newton cimport Newton
from minos_py.minos.objective cimport Objective
from minos_py.nlp.reduced_hessian cimport DenseHessian
from minos_py.minos.superbasics cimport Superbasics
from minos_py.simplex.workspace cimport Workspace
from minos_py.minos.constants cimport Constants

cdef Constants MINOS
cdef int BETWEEN, SUPERBASIC

@cython.final
cdef class CurvatureModel:
    cdef Superbasics superbasics
    cdef Workspace workspace
    cdef Objective objective
    cdef public Newton newton
    cdef readonly bint uses_newton, is_exact
    cdef readonly int dimension, superbasics_limit
    cdef readonly double radius
    cdef double[::1] step, change, guess

    @cython.locals(wanted=int)
    cpdef void reset(self)
    @cython.locals(spread=double, basic=int)
    cpdef void release(self, int j)
    cpdef bint has_too_many(self) noexcept
    @cython.locals(dense=DenseHessian)
    cpdef void prepare(self, double radius)
    cpdef void learn(self, double[::1] direction, double step, bint is_trusted)
    @cython.locals(k=int, j=int, decrease=double, length=double)
    cpdef double predicted_decrease(self, double least_move)
    cpdef void widen_radius(self, double least) noexcept
    cpdef void distrust(self) noexcept
