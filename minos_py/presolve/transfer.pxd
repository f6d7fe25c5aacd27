cimport cython

from minos_py.presolve.point cimport Point, mirrored
from minos_py.presolve.trail cimport Trail
from minos_py.presolve.working cimport WorkingProblem, cancelling_sum

cdef int AT_LOWER, AT_UPPER, BASIC, TRANSFER
cdef double INFINITY, TOLERANCE

@cython.locals(
    from_lower=cython.double, from_upper=cython.double, floor=cython.double, ceiling=cython.double,
    lower=cython.double, upper=cython.double, tolerance=cython.double, takes_lower=cython.bint,
    takes_upper=cython.bint, trail=Trail,
)
cpdef bint transfer_bounds(
    WorkingProblem work, int giver, int taker, double ratio, double offset, int link,
)

@cython.locals(
    giver=cython.int, taker=cython.int, ratio=cython.double, took_lower=cython.bint,
    took_upper=cython.bint, side=cython.int, row=cython.int, coefficient=cython.double,
)
cpdef void undo_transfer(Trail trail, Point point)
