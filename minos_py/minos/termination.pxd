cimport cython
from minos_py.minos.aims cimport Aims
from minos_py.minos.constants cimport Constants
from minos_py.minos.major cimport KKTErrors, MajorIterations
from minos_py.model.loops cimport largest_size
from minos_py.nlp.divergence cimport Divergence
from minos_py.nlp.scaled_model cimport ScaledModel
from minos_py.nlp.stall cimport IdleCount

cdef Constants MINOS
cdef double INFINITE_BOUND

@cython.final
cdef class Termination:
    cdef MajorIterations major
    cdef ScaledModel model
    cdef Aims aims
    cdef Divergence divergence
    cdef IdleCount idle
    cdef object options, verified
    cdef long long majors_left, stalls
    cdef double best_objective, earlier_error, earlier_departure
    cdef bint is_refined, is_polished

    cdef object optimum(self)
    cdef bint test_restart(self) except -1
    cdef bint test_optimality(self, KKTErrors errors) except -1
    cdef object test_failure(self, KKTErrors errors)
    cdef bint _has_levelled_off(self, KKTErrors errors, double before) except -1
    cdef bint _is_worth_another(self, KKTErrors errors, double earlier_departure) except -1
    cdef bint _verify(self, double share=*) except -1
    cdef bint _search_for_ray(self, KKTErrors errors) except -1
    cdef void _record(self, KKTErrors errors)
    cdef object _failure(self, KKTErrors errors)
