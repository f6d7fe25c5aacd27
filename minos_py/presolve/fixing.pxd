cimport cython

from minos_py.presolve.lines cimport Lines
from minos_py.presolve.point cimport Point
from minos_py.presolve.trail cimport Trail
from minos_py.presolve.working cimport WorkingProblem

cdef int AT_LOWER, AT_UPPER, FIXED_COLUMN
cdef double INFINITY

@cython.locals(columns=Lines, x=cython.double, trail=Trail, entry=cython.int)
cpdef void fix_column(WorkingProblem work, int column, int state)

@cython.locals(
    column=cython.int, x=cython.double, reduced_cost=cython.double, _=cython.int,
    variable=cython.int, value=cython.double,
)
cpdef void undo_fixed_column(Trail trail, Point point)
