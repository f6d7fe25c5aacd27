cimport cython

from minos_py.presolve.activities cimport Activities
from minos_py.presolve.fixing cimport fix_column
from minos_py.presolve.point cimport Point, mirrored
from minos_py.presolve.trail cimport Trail
from minos_py.presolve.transfer cimport transfer_bounds
from minos_py.presolve.working cimport WorkingProblem

cdef int AT_LOWER, AT_UPPER, BASIC, DROPPED_ROW, FORCING_ROW, TIGHTENED_ROW
cdef double CANCELLED, INFINITY, TOLERANCE

cpdef void drop_row(WorkingProblem work, int row)

@cython.locals(variable=cython.int)
cpdef void undo_dropped_row(Trail trail, Point point)

@cython.locals(activity=cython.double, _=cython.int, column=cython.int)
cpdef double take_activity(Trail trail, Point point)

@cython.locals(lower=cython.double, upper=cython.double)
cpdef void drop_limits(WorkingProblem work, int row, bint drops_lower, bint drops_upper)

@cython.locals(entry=cython.int, column=cython.int)
cpdef void remove_singleton_row(WorkingProblem work, int row)

@cython.locals(
    activities=Activities, least=cython.double, most=cython.double, least_error=cython.double,
    most_error=cython.double, lower=cython.double, upper=cython.double,
)
cpdef void compare_activity(WorkingProblem work, int row, bint may_force)

@cython.locals(trail=Trail, _=cython.int, column=cython.int)
cdef void _force(WorkingProblem work, int row, int side)

@cython.locals(
    variable=cython.int, side=cython.int, sign=cython.double, entries=cython.int,
    dual=cython.double, entering=cython.int, _=cython.int, column=cython.int, needed=cython.double,
)
cpdef void undo_forcing_row(Trail trail, Point point)

@cython.locals(limit=cython.double)
cpdef void tighten_row(WorkingProblem work, int row, int side)

@cython.locals(variable=cython.int)
cpdef void undo_tightened_row(Trail trail, Point point)
