cimport cython
from libc cimport math
from minos_py.nonlinear.scaled_model cimport ScaledModel

cdef double LARGEST_SCALE, LARGEST_COLUMN_SCALE, EXTREME

@cython.final
cdef class Scaler:
    cdef ScaledModel model
    cdef int option
    cdef double objective
    cdef double[::1] rows, columns

    @cython.locals(ratio=double, largest=double)
    cpdef double drift(self) noexcept
    @cython.locals(k=int, steepest=double, size=double, largest=double)
    cdef void _measure(self) noexcept
    @cython.locals(i=int, k=int, size=double)
    cdef void _scale_rows(self) noexcept
    @cython.locals(size=double)
    cdef double _entry(self, int j, int k) noexcept

cdef double _inverse(double size, double limit) noexcept
