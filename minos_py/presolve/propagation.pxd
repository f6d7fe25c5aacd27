cimport cython

from minos_py.model cimport allocate
from minos_py.presolve.activities cimport Activities
from minos_py.presolve.fixing cimport fix_column
from minos_py.presolve.lines cimport Lines
from minos_py.presolve.rows cimport drop_limits, tighten_row
from minos_py.presolve.working cimport WorkingProblem

cdef int AT_LOWER, AT_UPPER, SWEEPS
cdef double INFINITY, MARGIN, TOLERANCE, LARGEST_BOUND, LEAST_GAIN

@cython.final
cdef class Propagator:
    cdef readonly Activities activities
    cdef readonly Lines lines, others
    cdef readonly signed char[::1] is_stale, has_helped
    cdef readonly bint is_empty

    @cython.locals(sweep=cython.int, line=cython.int)
    cdef void run(self) noexcept

    @cython.locals(
        lines=Lines, activities=Activities, entry=cython.int, variable=cython.int,
        floor=cython.double, ceiling=cython.double, low=cython.double, high=cython.double,
    )
    cdef void _shrink(self, int line) noexcept

    @cython.locals(entry=cython.int)
    cdef void _set_box(self, int line, int variable, double low, double high) noexcept

    cdef bint holds(self, int line, double room, double limit, double error) noexcept

@cython.locals(
    rows=Lines, low=cython.double[::1], high=cython.double[::1], column=cython.int,
    activities=Activities, propagator=Propagator, row=cython.int, lower=cython.double,
    upper=cython.double, above=cython.double, below=cython.double, drops_lower=cython.bint,
    drops_upper=cython.bint,
)
cpdef void propagate_primal(WorkingProblem work)

@cython.locals(
    rows=Lines, columns=Lines, activities=Activities, propagator=Propagator, column=cython.int,
    cost=cython.double, above=cython.double, below=cython.double, row=cython.int,
)
cpdef void propagate_dual(WorkingProblem work)

@cython.locals(
    rows=Lines, columns=Lines, lower=cython.double[::1], upper=cython.double[::1],
    column=cython.int, low=cython.double[::1], high=cython.double[::1], row=cython.int,
)
cdef Activities _dual_constraints(WorkingProblem work)
