cimport cython
from minos_py.linalg.work_vector cimport WorkVector
from minos_py.model cimport allocate
from minos_py.simplex.dual_phase cimport DualPhase
from minos_py.simplex.ranking cimport Ranking
from minos_py.simplex.workspace cimport Workspace

@cython.final
cdef class DualPricing:
    cdef Workspace workspace
    cdef DualPhase phase
    cdef Ranking ranking
    cdef double[::1] value, lower, upper, weight
    cdef int[::1] owner
    cdef WorkVector products
    cdef double tolerance

    cdef void reset_weights(self, bint only_new) noexcept
    cdef void load(self) noexcept
    cdef void store(self) noexcept
    cdef void seat(self, int position, int j, double value) noexcept
    cdef double _merit(self, Py_ssize_t position) noexcept
    cdef void rank(self, int position) noexcept
    cdef bint confirm(self, int position, WorkVector inverse_row) noexcept
    @cython.locals(k=Py_ssize_t)
    cdef void move(self, WorkVector column, double step) noexcept
    @cython.locals(k=Py_ssize_t, position=Py_ssize_t, many=bint)
    cdef void update(self, int leaving, WorkVector column, double step, WorkVector row)
