cimport cython
from libc cimport math
from minos_py.simplex.workspace cimport Workspace

cdef double ZERO

@cython.locals(j=int, count=int, value=double)
cdef int _mark_violations(
    Workspace workspace, const double[::1] noise, double[::1] violation
) noexcept
@cython.locals(
    found=list, precision=double, limit=double, slope=double, may_move=bint, i=Py_ssize_t
)
cdef list _candidates(
    Workspace workspace, const double[::1] reduced, const double[::1] sizes,
    const double[::1] noise, double safety,
)
