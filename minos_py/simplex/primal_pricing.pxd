cimport cython
from minos_py.linalg.work_vector cimport WorkVector
from minos_py.model cimport allocate
from minos_py.simplex.ranking cimport Ranking
from minos_py.simplex.tableau_row cimport TableauRow
from minos_py.simplex.workspace cimport Workspace

@cython.final
cdef class PrimalPricing:
    cdef Workspace workspace
    cdef TableauRow row
    cdef Ranking ranking
    cdef double[::1] weight, counted
    cdef WorkVector projection
    cdef long long segments, segment
    cdef double tolerance

    cdef void reset_weights(self) noexcept
    cdef void rank_all(self) noexcept
    cdef void rank(self, int j) noexcept
    @cython.locals(blocks=cython.longlong)
    cdef int choose(self) noexcept
    @cython.locals(count=int, weight=double)
    cdef void measure_edge(self, int entering, WorkVector column) noexcept
    cdef void update(self, int entering, int leaving, double pivot) noexcept
    cdef void change_basic_costs(self, WorkVector changes) noexcept
