cimport cython
from libc cimport math
from minos_py.model cimport allocate
from minos_py.optimality.feasibility cimport Feasibility, larger
from minos_py.optimality.gradient_terms cimport GradientTerms

cdef double UNDEFINED, TINY, LAST_BITS, DUAL_ROUNDING, CANCELLING, LARGE_SHARE, NEGLIGIBLE_GAIN
cdef double BLUR, BLURRED

@cython.final
cdef class Stationarity:
    cdef readonly Feasibility feasibility
    cdef readonly GradientTerms terms
    cdef readonly double[::1] scale, rounding, errors, reach, gains
    cdef double[::1] dual_size
    cdef double negligible_gain
    cdef readonly double error, gap, firm_gap, violation_cost, forgiven, objective_size

    @cython.locals(total=double)
    cpdef void measure(
        self, const double[::1] values, double objective, const double[::1] gradient,
        const double[::1] reduced,
    ) noexcept
    @cython.locals(
        i=int, bound=double, distance=double, size=double, blur=double, slope=double,
        excused=double, gain=double, nearness=double,
    )
    cdef void _measure_variable(self, int j, double value, double reduced) noexcept
    cpdef double gain_size(self) noexcept
    @cython.locals(size=double, modest=double, per_unit=double, dual=double, move=double, span=double)
    cpdef void measure_scales(
        self, const double[::1] values, double objective, const double[::1] gradient,
        const double[::1] reduced,
    ) noexcept
    @cython.locals(i=int, k=int, entry=double, scale=double, rounding=double, noticed=double)
    cdef void _scale_column(self, int j, double gradient) noexcept
    @cython.locals(k=int, term=double)
    cdef void _borrow_scale(self, int j) noexcept
    @cython.locals(i=int, move=double)
    cdef double _unit_move(self, int j) noexcept
