cimport cython
from minos_py.model cimport allocate
from minos_py.nlp.scaled_model cimport ScaledModel
from minos_py.minos.superbasics cimport Superbasics
from minos_py.simplex.workspace cimport Workspace
from minos_py.minos.constants cimport Constants

cdef Constants MINOS
cdef int AT_LOWER, AT_UPPER, BASIC, SUPERBASIC
cdef double INFINITY

@cython.final
cdef class Linearization:
    cdef public ScaledModel model
    cdef public Workspace workspace
    cdef public int constant, artificial, first_row
    cdef public double artificial_weight
    cdef double[::1] row_work

    @cython.locals(k=int, own=int, count=int)
    cdef void _lay_out(self, int[::1] start, int[::1] row, double[::1] value)
    cdef void _set_bounds(self, double[::1] lower, double[::1] upper)
    cpdef void start_from(self, const double[::1] x, const signed char[::1] states)
    @cython.locals(states='signed char[::1]', answer=object)
    cpdef object states(self)
    cpdef void drop_elastics(self, Superbasics superbasics)
    @cython.locals(largest=double, total=double, k=int)
    cpdef void linearize(self)
    cpdef double elastic_sum(self) noexcept
    cpdef double departure(self) noexcept
    cpdef void price(self, double[::1] multipliers, double[::1] gradient) noexcept
    cdef void _copy_jacobian(self) noexcept
    cdef void _place(self, int j, double value) noexcept
    cdef int _stand_in(self, int j) except -1
