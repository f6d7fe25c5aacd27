cimport cython
from minos_py.model cimport allocate
from minos_py.model.loops cimport largest_size

@cython.final
cdef class Divergence:
    cdef object check
    cdef double[::1] previous, stage
    cdef double step_size, lowest, next_size

    @cython.locals(is_due=bint, has_grown=bint)
    cpdef bint search(self, const double[::1] x, double objective, object direction=*) except -1
