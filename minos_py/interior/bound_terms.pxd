cimport cython
from libc cimport math
from minos_py.interior.constants cimport Constants
from minos_py.model cimport allocate

cdef Constants INTERIOR
cdef double INFINITY, LARGE_PRODUCT

ctypedef Py_ssize_t Index


@cython.final
cdef class BoundTerms:
    cdef readonly Index count
    cdef readonly double mu, longest_primal, longest_dual
    cdef readonly object variable, sign, slack, multiplier, target, mismatch
    cdef readonly Index undecided
    cdef readonly object slack_step, multiplier_step, fixed_diagonal
    cdef int[::1] _variable, partner
    cdef double[::1] _sign, _limit, _slack, _multiplier, _target, _mismatch
    cdef double[::1] _slack_step, _multiplier_step, _damping, _fixed_diagonal

    @cython.locals(j=Index, below=Index, low=Index, high=Index, has_lower=bint)
    cdef void _list_terms(self, const double[::1] lower, const double[::1] upper)
    @cython.locals(k=Index, room=double)
    cpdef void add_damping(self, const double[::1] width)
    @cython.locals(k=Index, distance="double[::1]")
    cpdef distances(self, double[::1] v)
    @cython.locals(k=Index, distance=double)
    cpdef void measure_mismatch(self, double[::1] v)
    @cython.locals(k=Index, diagonal="double[::1]")
    cpdef diagonal(self, double shift=*)
    cpdef right_side(self, const double[::1] reduced_costs)
    @cython.locals(j=Index, k=Index, term=double)
    cdef void fill_right_side(self, const double[::1] reduced_costs, double[::1] side) noexcept
    @cython.locals(j=Index, k=Index, residual="double[::1]", fixed="double[::1]")
    cpdef dual_residual(self, const double[::1] reduced_costs)
    @cython.locals(k=Index, primal=double, dual=double, slack=double, multiplier=double, change=double)
    cpdef void follow(self, double[::1] step)
    @cython.locals(k=Index, total=double, slack=double)
    cpdef double average_complementarity(self, double primal, double dual)
    @cython.locals(k=Index, error=double)
    cpdef double complementarity_error(self, double mu)
    @cython.locals(k=Index, total=double, product=double)
    cpdef double barrier(self, const double[::1] slack)
    @cython.locals(k=Index, slope=double)
    cpdef double barrier_slope(self)
    @cython.locals(k=Index)
    cpdef void aim_at(self, double mu)
    @cython.locals(k=Index)
    cpdef void aim_past(self, double mu, double weight)
    @cython.locals(k=Index, slack=double, product=double)
    cpdef void aim_at_centre(self, double mu, double primal, double dual)
    @cython.locals(k=Index)
    cpdef void advance(self, double primal, double dual)
    @cython.locals(k=Index, multiplier=double, product=double, spread=double)
    cpdef void accept(self, const double[::1] slack, double dual)
    @cython.locals(i=Index, k=Index, other=Index, opposed=double, dual=double)
    cpdef void correct_signs(self, double[::1] y, Index n)
    @cython.locals(k=Index, j=Index, slack=double, ratio=double, active_set="signed char[::1]")
    cpdef active_set(self, double[::1] earlier_ratio, const double[::1] sizes)
    @cython.locals(k=Index, i=Index, n=Index, other=Index, change=double)
    cpdef void absorb(self, double[::1] v, double[::1] slack, double[::1] residual, signed char[::1] rows)
