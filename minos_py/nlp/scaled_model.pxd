cimport cython
from libc cimport math
from minos_py.functions.evaluator cimport Evaluator
from minos_py.model cimport allocate

@cython.final
cdef class ScaledModel:
    cdef readonly object check, problem
    cdef public Evaluator evaluator
    cdef public int column_count, row_count
    cdef public int[::1] start, row, nonlinear_rows
    cdef int[::1] places
    cdef public signed char[::1] is_nonlinear_row, is_nonlinear_column
    cdef readonly bint has_hessian, is_loosened
    cdef public double sign, objective, objective_magnitude, objective_scale
    cdef double constant
    cdef double[::1] linear, cost, column_lower, column_upper, weights
    cdef public double[::1] x, activities, gradient, jacobian, row_scale, column_scale, lower, upper
    cdef public double[::1] row_lower, row_upper

    @cython.locals(count=int)
    cdef void _mark_nonlinear(self)
    cpdef void set_scales(self, double objective_scale, double[::1] row_scale, double[::1] column_scale)
    @cython.locals(largest=double)
    cpdef double size(self) noexcept
    @cython.locals(largest=double)
    cpdef double objective_size(self) noexcept
    cpdef void loosen_rows(self, double[::1] activities)
    cpdef bint has_slope(self) noexcept
    cpdef bint has_flat_bound(self) noexcept
    cpdef double user_objective(self) noexcept
    @cython.locals(i=int, j=int, k=int, value=double, total=double, magnitude=double)
    cpdef bint evaluate(self, double[::1] scaled_x) except -1
    @cython.locals(j=int, k=int, place=int, factor=double, slope=double)
    cpdef bint differentiate(self) except -1
    cpdef bint move_to(self, const double[::1] x) except -1
    cpdef void revisit(self, double[::1] scaled_x)
    @cython.locals(i=int, weight=double)
    cpdef bint update_hessian(self, double objective_weight, double[::1] multipliers) except -1
    @cython.locals(j=int, k=int, first=int, last=int, total=double, weight=double)
    cpdef void add_hessian_times(self, double[::1] vector, double[::1] product) noexcept
    @cython.locals(j=int, k=int, weight=double)
    cpdef void add_jacobian_times(self, double[::1] vector, double[::1] product) noexcept
    @cython.locals(j=int, k=int, total=double)
    cpdef void subtract_transposed_times(self, double[::1] multipliers, double[::1] product) noexcept
    @cython.locals(i=int, j=int, k=int, largest=double, activity=double)
    cpdef double violation(self) noexcept
    @cython.locals(j=int, k=int, factor=double)
    cdef void _scale_linear_part(self) noexcept
