cimport cython

from minos_py.presolve.lines cimport Lines
from minos_py.presolve.point cimport Point, mirrored
from minos_py.presolve.trail cimport Trail
from minos_py.presolve.working cimport WorkingProblem, cancelling_sum

cdef int AT_LOWER, AT_UPPER, BASIC, BETWEEN, COST_SHIFT, MERGE
cdef double INFINITY

@cython.locals(
    at_lower=cython.double, at_upper=cython.double, least=cython.double, most=cython.double,
    lower=cython.double, upper=cython.double, trail=Trail,
)
cpdef void merge_column(WorkingProblem work, int column, int kept, double ratio)

@cython.locals(
    column=cython.int, kept=cython.int, ratio=cython.double, least=cython.double,
    most=cython.double, lower=cython.double, upper=cython.double, total=cython.double,
    state=cython.int, kept_state=cython.int, part_state=cython.int, part=cython.double,
    at_bound=cython.bint,
)
cpdef void undo_merge(Trail trail, Point point)

@cython.locals(rows=Lines, row=cython.int, multiple=cython.double, column=cython.int)
cpdef double eliminate_cost(WorkingProblem work, int entry)

@cython.locals(entry=cython.int, variable=cython.int, multiple=cython.double)
cpdef void make_slack(WorkingProblem work, int column)

@cython.locals(variable=cython.int)
cpdef void undo_cost_shift(Trail trail, Point point)
