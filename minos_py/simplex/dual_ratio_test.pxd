cimport cython
from minos_py.model cimport allocate
from minos_py.simplex.breakpoints cimport Breakpoints
from minos_py.simplex.dual_phase cimport DualPhase
from minos_py.simplex.tableau_row cimport TableauRow
from minos_py.simplex.workspace cimport Workspace

@cython.final
cdef class DualRatioTest:
    cdef Workspace workspace
    cdef DualPhase phase
    cdef TableauRow row
    cdef Breakpoints points
    cdef int[::1] candidates, flips
    cdef int flip_count
    cdef double pivot, step

    cdef int run(self, double side, double violation, double smallest_pivot) noexcept
    @cython.locals(
        k=Py_ssize_t, place=Py_ssize_t, count=Py_ssize_t, j=Py_ssize_t, reach=double,
        tolerance=double,
    )
    cdef void _collect(self, double side, double violation, double smallest_pivot) noexcept
