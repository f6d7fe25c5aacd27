cimport cython
from minos_py.interior.bound_terms cimport BoundTerms
from minos_py.model cimport allocate

ctypedef Py_ssize_t Index

@cython.final
cdef class Side:
    cdef double[::1] values, steps, change
    cdef readonly object free_step
    cdef readonly double longest

    @cython.locals(
        values="double[::1]", steps="double[::1]", change="double[::1]", third=double, a=double,
        b=double, c=double, d=double, fall=double, more=double, enough=double, weight=double,
        k=Index, inverse=double, free_step="double[::1]",
    )
    cdef void add(self, const double[::1] free_change, double least_weight, bint may_decline)

@cython.final
cdef class Corrections:
    cdef object system
    cdef BoundTerms bounds
    cdef readonly Side primal, dual

    @cython.locals(bounds=BoundTerms, side="double[::1]", k=Index)
    cpdef void correct(self, double least_weight, bint may_decline)
    @cython.locals(bounds=BoundTerms, step="double[::1]", change=double, k=Index)
    cpdef void add(self, steps, double least_weight, bint may_decline)
