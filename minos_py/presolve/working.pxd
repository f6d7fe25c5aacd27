cimport cython

from minos_py.model cimport allocate
from minos_py.presolve.activities cimport Activities
from minos_py.presolve.lines cimport Lines
from minos_py.presolve.trail cimport Trail

cdef double CANCELLED, INFINITY, MARGIN, EFFORT_PER_ENTRY, GROWTH

@cython.final
cdef class WorkingProblem:
    cdef readonly int first_row, entry_count, first_unused, released
    cdef readonly double[::1] cost, lower, upper, row_lower, row_upper, implied_lower
    cdef readonly double[::1] implied_upper, value, announced
    cdef readonly double constant, measurements, effort_left, smallest, largest
    cdef readonly Lines rows, columns
    cdef readonly Activities activities
    cdef readonly Trail trail
    cdef readonly bint has_no_optimum

    @cython.locals(column=cython.int, entry=cython.int)
    cdef void _load(self, int[::1] start, int[::1] row, double[::1] value)

    cdef bint should_stop(self) noexcept

    @cython.locals(lower=cython.double, upper=cython.double)
    cdef bint is_equation(self, int row) noexcept

    @cython.locals(lower=cython.double, implied=cython.double)
    cdef bint never_at_lower(self, int column) noexcept

    @cython.locals(upper=cython.double, implied=cython.double)
    cdef bint never_at_upper(self, int column) noexcept

    cdef void measure(self, int row) noexcept

    cdef void set_bounds(self, int variable, double lower, double upper) noexcept

    @cython.locals(entry=cython.int)
    cdef void _touch_all(self, Lines lines, int line, Lines others) noexcept

    @cython.locals(lower=cython.double, upper=cython.double)
    cdef void shift_limits(self, int row, double change) noexcept

    cdef void remove_row(self, int row) noexcept

    cdef void remove_column(self, int column) noexcept

    @cython.locals(entry=cython.int)
    cdef void _remove(self, Lines lines, int line, Lines others) noexcept

    cdef void _release(self, int entry) noexcept

    cdef bint has_room(self, double entries) noexcept

    cdef bint is_moderate(self, double coefficient) noexcept

    @cython.locals(
        by_row=cython.bint, lines=Lines, line=cython.int, wanted=cython.int, entry=cython.int,
    )
    cdef int find(self, int row, int column) noexcept

    @cython.locals(entry=cython.int)
    cdef void add(self, int row, int column, double change) noexcept

    @cython.locals(entry=cython.int)
    cdef int _new_entry(self, int row, int column) noexcept

@cython.locals(total=cython.double)
cpdef double cancelling_sum(double first, double second) noexcept

@cython.locals(
    rows=Lines, columns=Lines, start=cython.int[::1], index=cython.int[::1],
    value=cython.double[::1], place=cython.int[::1], kept=cython.int, column=cython.int,
    row=cython.int, entry=cython.int,
)
cpdef object remaining_matrix(WorkingProblem work)
