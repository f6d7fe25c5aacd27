cimport cython

cdef double INFINITY, BLUR

@cython.final
cdef class Accuracy:
    cdef double[::1] lower, upper, unit, tolerance
    cdef double objective_unit
    cdef public double row_share
    cdef readonly double primal, excess, dual, gap, firm_gap, dual_scale, objective_size
    cdef readonly object sizes, reaches, dual_errors
    cdef double[::1] _sizes, _reaches, _dual_errors

    @cython.locals(
        j=Py_ssize_t, n=Py_ssize_t, scale=double, primal=double, excess=double, dual=double,
        gap=double, firm_gap=double, check=double, value=double, size=double, above=double, below=double,
        violation=double, allowed=double, multiplier=double, distance=double,
    )
    cpdef void measure(
        self, double[::1] v, double[::1] residual, double[::1] row_sizes, double objective,
        double[::1] gradient, double[::1] reduced_costs,
    )
