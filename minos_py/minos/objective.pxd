from minos_py.model cimport allocate

cdef class Objective:
    cdef public double value, magnitude
    cdef public double[::1] gradient, curved
    cdef public bint has_hessian, is_quadratic, is_differenced

    cpdef bint evaluate(self, double[::1] x) except -1
    cpdef bint differentiate(self) except -1
    cpdef bint update_hessian(self) except -1
    cpdef void hessian_times(self, double[::1] vector, double[::1] product)
    cpdef bint is_linear_along(self, double[::1] direction) noexcept
    cpdef bint refine(self) except -1
    cpdef bint is_enough(self, double dual_error) except -1
