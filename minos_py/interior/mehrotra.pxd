cimport cython
from minos_py.interior.bound_terms cimport BoundTerms
from minos_py.interior.constants cimport Constants
from minos_py.interior.directions cimport Directions
from minos_py.interior.kkt_system cimport KKTSystem
from minos_py.model.loops cimport largest_size, moved

cdef Constants INTERIOR

@cython.final
cdef class PredictorCorrector:
    cdef readonly object program, v, y, reduced_costs
    cdef readonly BoundTerms bounds
    cdef KKTSystem system
    cdef Directions directions
    cdef double regularization, dual_regularization, least
    cdef readonly double length, mu

    cpdef void move(self, v, y)
    cpdef bint step(self, double least_mu=*) except -1
    @cython.locals(diagonal="double[::1]", v="const double[::1]", usual=double, j=Py_ssize_t)
    cdef double[::1] diagonal(self)
    @cython.locals(left=double)
    cdef void relax(self, double[::1] step, double[::1] dual_step)
    cdef double _lowered(self, double regularization) noexcept
    cdef void predict_and_correct(self, double least_mu)
