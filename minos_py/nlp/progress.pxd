cimport cython
from minos_py.nlp.scaled_model cimport ScaledModel

cdef class Progress:
    cdef readonly ScaledModel model
    cdef readonly object monitor, counts, options, snapshot
    cdef public object watch
    cdef readonly long long minors, majors, logged_minors, iterations_limit, major_iterations_limit
    cdef long long log_frequency, save_frequency
    cdef readonly bint is_heard

    cpdef void check_limits(self)
    cpdef void begin_major(self)
    cpdef void count_minors(self, long long count=*)
    cpdef bint is_log_due(self) noexcept
    cpdef void save_if_due(self, object measure=*)
