cimport cython
from libc cimport math

cdef int AT_LOWER, AT_UPPER, BASIC, SUPERBASIC

@cython.locals(
    x='double[::1]', lower='const double[::1]', upper='const double[::1]',
    values='const double[::1]', states='const signed char[::1]', guess=object,
)
cpdef object first_guess(object problem, object basis)
@cython.locals(
    states='signed char[::1]', lower='const double[::1]', upper='const double[::1]', answer=object
)
cpdef object slack_states(object problem, const double[::1] x)
@cython.locals(lower='const double[::1]', upper='const double[::1]')
cpdef bint is_beside_bound(object problem, const double[::1] x, double distance) except -1
cpdef bint has_crossed_limits(const double[::1] lower, const double[::1] upper)
@cython.locals(lower='const double[::1]', upper='const double[::1]', is_met=bint)
cpdef bint rows_hold(
    object problem, const double[::1] activities, double tolerance,
    const signed char[::1] is_skipped,
) except -1
