cimport cython

from minos_py.presolve.activities cimport Activities
from minos_py.presolve.lines cimport Lines
from minos_py.presolve.merge cimport eliminate_cost
from minos_py.presolve.point cimport Point
from minos_py.presolve.rows cimport take_activity, tighten_row
from minos_py.presolve.trail cimport Trail
from minos_py.presolve.transfer cimport transfer_bounds
from minos_py.presolve.working cimport WorkingProblem

cdef int AT_LOWER, AT_UPPER, BASIC, SUBSTITUTION
cdef double INFINITY, TOLERANCE, PIVOT_THRESHOLD, DOUBLETON_THRESHOLD, LARGEST_BLOCK

@cython.locals(
    rows=Lines, columns=Lines, trail=Trail, row=cython.int, column=cython.int, limit=cython.double,
    target=cython.int, other_row=cython.int, multiple=cython.double, entry=cython.int,
)
cdef void _substitute(WorkingProblem work, int pivot)

@cython.locals(
    variable=cython.int, column=cython.int, pivot=cython.double, limit=cython.double,
    reduced_cost=cython.double, _=cython.int, other=cython.int, value=cython.double,
)
cpdef void undo_substitution(Trail trail, Point point)

@cython.locals(rows=Lines, columns=Lines, pivot=cython.int, link=cython.int)
cpdef void remove_doubleton_equation(WorkingProblem work, int row)

@cython.locals(
    rows=Lines, columns=Lines, row=cython.int, column=cython.int, kept=cython.int,
    ratio=cython.double, offset=cython.double,
)
cpdef void replace_by_multiple(WorkingProblem work, int pivot, int link)

@cython.locals(row=cython.int, column=cython.int)
cpdef void substitute_free_columns(WorkingProblem work, int longest, int fill_limit)

@cython.locals(pivot=cython.int, row=cython.int, direction=cython.double)
cpdef bint substitute_if_free(WorkingProblem work, int column, int fill_limit)

@cython.locals(
    rows=Lines, columns=Lines, activities=Activities, has_lower=cython.bint, has_upper=cython.bint,
    entry=cython.int, row=cython.int,
)
cdef bint _is_implied_free(WorkingProblem work, int column) noexcept

@cython.locals(
    columns=Lines, lock=cython.int, entry=cython.int, row=cython.int, limit=cython.double,
)
cdef int _only_lock(WorkingProblem work, int column, double direction) noexcept

@cython.locals(
    rows=Lines, columns=Lines, up_lock=cython.int, down_lock=cython.int, largest=cython.double,
    best=cython.int, shortest=cython.int, entry=cython.int, row=cython.int, is_binding=cython.bint,
    size=cython.double,
)
cdef int _choose_pivot(WorkingProblem work, int column)

@cython.locals(rows=Lines, columns=Lines, row=cython.int, column=cython.int, largest=cython.double)
cdef bint _keeps_scale(WorkingProblem work, int pivot)

@cython.locals(
    rows=Lines, columns=Lines, row=cython.int, column=cython.int, block=cython.double,
    allowed=cython.int, target=cython.int, entry=cython.int,
)
cdef bint _is_sparse_enough(WorkingProblem work, int pivot, int fill_limit)
