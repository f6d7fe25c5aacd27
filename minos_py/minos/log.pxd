from minos_py.nlp.progress cimport Progress

cdef class Tally:
    cdef object monitor, counts, name

    cpdef void check_limits(self)
    cpdef bint wants_trials(self) noexcept
    cpdef void count(self, object minor)

cdef class MinorLog(Tally):
    cdef Progress progress
    cdef double first_debugged

    cpdef void check_limits(self)
    cpdef bint wants_trials(self) noexcept
    cpdef void count(self, object minor)
