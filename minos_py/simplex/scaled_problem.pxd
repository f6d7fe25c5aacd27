cimport cython
from libc cimport math
from minos_py.model cimport allocate
from minos_py.simplex.scaling cimport nearest_power_of_two, typical_size
from minos_py.simplex.workspace cimport Workspace

cdef int AT_LOWER, AT_UPPER, BASIC, BETWEEN, SUPERBASIC
cdef double INFINITY, FAR

@cython.final
cdef class ScaledProblem:
    cdef public object problem, monitor
    cdef public Workspace workspace
    cdef public double[::1] lower, upper, unit
    cdef public double sign, cost_unit
    cdef double common_unit

    @cython.locals(true_cost='double[::1]')
    cdef void _scale_data(
        self, object problem, double[::1] cost, double[::1] lower, double[::1] upper, bint moderate
    )
    @cython.locals(found=bint)
    cpdef bint set_aside_far_bounds(self, const signed char[::1] states) noexcept
    cpdef void restore_bounds(self)
    @cython.locals(changes=int)
    cpdef void start_from(self, const signed char[::1] states, const double[::1] values)
    @cython.locals(values=double[::1])
    cpdef object values(self)
    cpdef object columns(self, bint is_feasible)
    @cython.locals(duals=double[::1])
    cpdef object duals(self)

cdef double _moderating_unit(double size, double low, double high) noexcept
