cimport cython

cdef double INFINITY

@cython.final
cdef class Accuracy:
    cdef double[::1] lower, upper, unit, tolerance
    cdef double objective_unit
    cdef readonly double primal, excess, dual, gap

    @cython.locals(
        j=Py_ssize_t, n=Py_ssize_t, scale=double, primal=double, excess=double, dual=double,
        gap=double, check=double, value=double, size=double, above=double, below=double,
        violation=double, multiplier=double, distance=double,
    )
    cpdef void measure(
        self, double[::1] v, double[::1] residual, double[::1] row_sizes, double objective,
        double[::1] gradient, double[::1] reduced_costs,
    )
