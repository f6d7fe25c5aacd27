cimport cython
from libc cimport math

from minos_py.model cimport allocate

cdef double LAST_BITS, GAIN_FLOOR, GAIN_ROUNDING, MOST_SUPPOSED, NEARLY_LEVEL, NEARLY_EXHAUSTED
cdef double VANISHED, LOST, MOST_ROUNDING

@cython.final
cdef class GradientTerms:
    cdef double[::1] unit_size
    cdef readonly double[::1] floor, noise
    cdef readonly double one, objective_floor, curved_size
    cdef bint is_lost

    cpdef void assume(self, double size) noexcept
    cpdef void adopt(
        self, GradientTerms other, double weight, const double[::1] columns, double most
    ) noexcept
    @cython.locals(
        i=int, k=int, entry=double, terms='double[::1]', norms='double[::1]',
        diagonal='double[::1]',
    )
    cpdef void set_hessian(
        self, const double[::1] x, double objective, const int[::1] start, const int[::1] row,
        const double[::1] value, double exhausted,
    )
    @cython.locals(
        size=double, natural=double, most=double, supposed=double, nearly=double, rounding=double
    )
    cpdef void set(
        self, const double[::1] x, double objective, const double[::1] terms,
        const double[::1] norms, const double[::1] diagonal, double exhausted,
    ) noexcept
    cpdef void add_noise(self, const double[::1] errors) noexcept
    cpdef bint relent(self, double objective_size) noexcept
