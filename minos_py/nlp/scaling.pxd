cimport cython
from libc cimport math
from minos_py.model cimport allocate
from minos_py.nlp.scaled_model cimport ScaledModel

cdef double FLAT, PENALTY, LARGEST_COLUMN_SCALE, EXTREME

@cython.final
cdef class Scaler:
    cdef readonly ScaledModel model
    cdef int option
    cdef double objective, least_objective
    cdef double[::1] rows, columns, slopes, least_rows
    cdef signed char[::1] is_resting
    cdef bint is_flat, is_first

    @cython.locals(ratio=double, largest=double)
    cpdef double drift(self)
    @cython.locals(k=int, steepest=double, size=double, largest=double, bound=double)
    cdef void _measure(self)
    @cython.locals(i=int, k=int, size=double)
    cdef void _scale_rows(self) noexcept
    cdef double _function_scale(self, double size, double least) noexcept
    @cython.locals(size=double)
    cdef double _entry(self, int j, int k) noexcept

cdef double _inverse(double size, double least) noexcept
