from minos_py.model cimport allocate

cdef class Evaluator:
    cdef public int row_count, column_count, undefined_row
    cdef public int[::1] objective_columns, jacobian_start, jacobian_row
    cdef public int[::1] hessian_start, hessian_row
    cdef public double objective
    cdef public double[::1] values, gradient, jacobian, hessian
    cdef public Py_ssize_t term_count
    cdef public bint has_hessian, wants_hessian, has_kinks, is_quadratic, is_differenced
    cdef public long long objective_evaluations, constraint_evaluations
    cdef public long long gradient_evaluations, hessian_evaluations

    cpdef bint evaluate(self, double[::1] x) except -1
    cpdef bint differentiate(self) except -1
    cpdef bint prepare_hessian(self, long long entry_limit) except -1
    cpdef bint evaluate_hessian(self, double objective_weight, double[::1] row_weights) except -1
    cpdef bint hessian_times(
        self, double objective_weight, double[::1] row_weights, double[::1] vector,
        double[::1] product,
    ) except -1
    cpdef bint refine_differences(self) except -1
