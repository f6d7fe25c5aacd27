cimport cython
from libc cimport math
from minos_py.optimality.feasibility cimport Feasibility, larger

cdef double LAST_BITS, DUAL_ROUNDING, GAIN_ROUNDING, CANCELLING, LARGE_SHARE, MOST_DOUBT
cdef double UNDEFINED, GAIN_FLOOR, NEGLIGIBLE_GAIN, BLUR, BLURRED, MOST_SUPPOSED

@cython.final
cdef class Stationarity:
    cdef readonly Feasibility feasibility
    cdef bint is_lost
    cdef double modest_size, one, curved_size
    cdef public double[::1] floor, noise, scale, rounding, errors, reach, gains
    cdef double[::1] dual_size
    cdef public double objective_floor
    cdef readonly double error, gap, firm_gap, violation_cost, forgiven, objective_size

    cpdef double gain_size(self) noexcept
    @cython.locals(i=int, k=int, entry=double)
    cpdef void set_hessian(
        self, const double[::1] values, double objective, const int[::1] start, const int[::1] row,
        const double[::1] value, double exhausted,
    ) noexcept
    cpdef void add_noise(self, const double[::1] errors) noexcept
    cpdef void assume(self, double least_scale) noexcept
    @cython.locals(size=double, natural=double, most=double, doubt=double, supposed=double)
    cpdef void set_curvature(
        self, const double[::1] values, double objective, const double[::1] terms,
        const double[::1] norms, const double[::1] diagonal, double exhausted,
    ) noexcept
    @cython.locals(
        i=Py_ssize_t, slope=double, bound=double, distance=double, size=double, room=double,
        gain=double, firm=double, total=double, excused=double, is_fixed=bint,
    )
    cpdef void measure(
        self, const double[::1] values, double objective, const double[::1] gradient,
        const double[::1] reduced,
    )
    @cython.locals(size=double, per_unit=double, span=double, dual=double, move=double)
    cpdef void measure_scales(
        self, const double[::1] values, double objective, const double[::1] gradient,
        const double[::1] reduced,
    ) noexcept
    @cython.locals(k=int, own=double, scale=double, rounding=double, noticed=double)
    cdef void _scale_column(self, int j, double gradient) noexcept
    @cython.locals(k=int, term=double)
    cdef void _borrow_scale(self, int j) noexcept
    @cython.locals(i=int, move=double)
    cdef double _unit_move(self, int j) noexcept
