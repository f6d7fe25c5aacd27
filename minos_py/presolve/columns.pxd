cimport cython

from minos_py.presolve.fixing cimport fix_column
from minos_py.presolve.lines cimport Lines
from minos_py.presolve.point cimport Point, mirrored
from minos_py.presolve.rows cimport drop_row
from minos_py.presolve.trail cimport Trail
from minos_py.presolve.working cimport WorkingProblem

cdef int AT_LOWER, AT_UPPER, BASIC, BETWEEN, ESCAPING_COLUMN
cdef double INFINITY

@cython.locals(
    columns=Lines, cost=cython.double, may_fall=cython.bint, may_rise=cython.bint, entry=cython.int,
    row=cython.int, no_lower=cython.bint, no_upper=cython.bint,
)
cpdef bint remove_if_unlocked(WorkingProblem work, int column)

@cython.locals(columns=Lines, trail=Trail, entry=cython.int, row=cython.int, _=cython.int)
cdef void _escape(WorkingProblem work, int column, double direction)

@cython.locals(
    column=cython.int, direction=cython.double, x=cython.double, count=cython.int,
    entries=cython.int, binding=cython.int, side=cython.int, place=cython.int, variable=cython.int,
    value=cython.double, needed=cython.double, _=cython.int,
)
cpdef void undo_escaping_column(Trail trail, Point point)
