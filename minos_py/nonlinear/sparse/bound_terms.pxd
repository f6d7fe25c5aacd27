cimport cython

ctypedef Py_ssize_t Index

cdef double ABSORBED

@cython.final
cdef class BoundTerms:
    cdef readonly Index count
    cdef readonly double primal_room, dual_room
    cdef readonly object variable, sign, limit, gap, multiplier, target, mismatch
    cdef readonly object gap_step, fixed_diagonal
    cdef int[::1] _variable, partner
    cdef double[::1] _sign, _limit, _gap, _multiplier, _target, _mismatch
    cdef double[::1] _gap_step, _multiplier_step

    @cython.locals(k=Index, distance="double[::1]")
    cpdef distances(self, double[::1] v)
    @cython.locals(k=Index, distance=double)
    cpdef void measure_mismatch(self, double[::1] v)
    @cython.locals(k=Index, diagonal="double[::1]")
    cpdef diagonal(self)
    @cython.locals(k=Index, side="double[::1]", pull=double)
    cpdef right_side(self, reduced_costs)
    @cython.locals(k=Index, residual="double[::1]")
    cpdef dual_residual(self, reduced_costs)
    @cython.locals(k=Index, primal=double, dual=double, gap=double, multiplier=double, change=double)
    cpdef void follow(self, double[::1] step)
    @cython.locals(k=Index, total=double, gap=double)
    cpdef double mean_product(self, double primal, double dual)
    @cython.locals(k=Index)
    cpdef void aim_past(self, double mu, double weight)
    @cython.locals(k=Index, gap=double, product=double)
    cpdef void aim_at_centre(self, double mu, double primal, double dual)
    @cython.locals(k=Index)
    cpdef void advance(self, double primal, double dual)
    @cython.locals(k=Index, j=Index, sides="signed char[::1]")
    cpdef active_sides(self, double[::1] earlier_ratio)
    @cython.locals(k=Index, i=Index, n=Index, other=Index, change=double)
    cpdef void absorb(self, double[::1] v, double[::1] gap, double[::1] residual, signed char[::1] rows)
