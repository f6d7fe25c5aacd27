cimport cython
from libc cimport math
from minos_py.model.loops cimport largest_size
from minos_py.simplex.refinement cimport Refinement
from minos_py.simplex.workspace cimport Workspace

cdef double PLAIN_NOISE, SAFETY, ZERO

@cython.locals(
    x='double[::1]', lower='double[::1]', upper='double[::1]', reduced='double[::1]',
    sizes='double[::1]', precision=double, floor=double, noise=double, j=Py_ssize_t,
)
cpdef bint is_plainly_optimal(Workspace workspace) except -1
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
