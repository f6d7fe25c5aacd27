cimport cython
from libc cimport math
from minos_py.minos.objective cimport Objective
from minos_py.model cimport allocate
from minos_py.nlp.scaled_model cimport ScaledModel

cdef class AugmentedLagrangian(Objective):
    cdef public ScaledModel model
    cdef public int first_row
    cdef readonly double weight, penalty, reach, ceiling, acceptable_violation, target_error
    cdef public double[::1] cost, multipliers, residuals, estimates, centre
    cdef double[::1] row_work
    cdef public signed char[::1] is_held

    cpdef void set_centre(self) noexcept
    cpdef void set_penalty(self, double penalty) noexcept
    cpdef bint is_linear_along(self, double[::1] direction) noexcept
    @cython.locals(
        i=int, j=int, k=int, value=double, magnitude=double, activity=double, residual=double
    )
    cpdef bint evaluate(self, double[::1] x) except -1
    @cython.locals(i=int, j=int, k=int)
    cpdef bint differentiate(self) except -1
    @cython.locals(i=int, j=int)
    cpdef void hessian_times(self, double[::1] vector, double[::1] product)
    @cython.locals(violation=double)
    cpdef bint is_enough(self, double dual_error) except -1
    @cython.locals(j=int, moved=double, size=double)
    cpdef double distance(self) noexcept
