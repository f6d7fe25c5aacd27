cimport cython

cdef double INFINITY

@cython.final
cdef class NormwiseErrors:
    cdef double[::1] lower, upper, unit, true_one
    cdef readonly double one, primal, dual, gap, objective_size
    cdef readonly object sizes, values
    cdef double[::1] _sizes, _values

    @cython.locals(
        j=Py_ssize_t, n=Py_ssize_t, scale=double, primal=double, dual=double, gap=double,
        check=double, value=double, size=double, above=double, below=double, multiplier=double,
        distance=double,
    )
    cpdef void measure(
        self, double[::1] v, double[::1] residual, double[::1] row_sizes, double objective,
        double[::1] gradient, double[::1] reduced_costs,
    )
