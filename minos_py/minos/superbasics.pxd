cimport cython
from libc cimport math
from minos_py.linalg.work_vector cimport WorkVector
from minos_py.model cimport allocate
from minos_py.nlp.reduced_hessian cimport DenseHessian, ReducedHessian
from minos_py.simplex.workspace cimport Workspace
from minos_py.minos.constants cimport Constants

cdef Constants MINOS
cdef int SUPERBASIC

@cython.final
cdef class Superbasics:
    cdef public Workspace workspace
    cdef public ReducedHessian hessian
    cdef public int count, swaps
    cdef int cursor
    cdef public int[::1] variable
    cdef public double[::1] slope, model_slope, pivots
    cdef public WorkVector column, inverse_row
    cdef public bint was_repaired

    cpdef void restart(self, ReducedHessian hessian, int count)
    @cython.locals(k=int)
    cpdef void load_slopes(self) noexcept
    cpdef void add(self, int j, double curvature)
    cpdef void remove(self, int k)
    @cython.locals(k=int)
    cpdef void remove_those_on_bounds(self)
    cpdef double room(self, int j) noexcept
    cpdef void swap(self, int first, int second)
    cpdef void relabel(self, int first, int second) noexcept
    cpdef void move_basics(self, int count, double[::1] step)
    cpdef double find_pivots(self, int position)
    @cython.locals(k=int, best=int, largest=double, merit=double, best_merit=double)
    cpdef int best_pivot(self, int count, double negligible) noexcept
    cpdef void exchange(self, int position, int k)
    @cython.locals(k=int)
    cpdef void factorize(self, str reason)
    @cython.locals(
        budget=cython.longlong, allowed=cython.longlong, most=long, settled=int, exchanges=int, k=int, worst=int, fastest=double,
        speed=double,
    )
    cpdef void improve_basis(self, double tolerance)
    cdef double _freedom(self, int j) noexcept
    cpdef bint restore_rows(self, double negligible) except -1
