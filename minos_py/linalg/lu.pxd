cimport cython
from libc cimport math
from minos_py.linalg.elimination cimport Elimination
from minos_py.linalg.entries cimport Entries
from minos_py.linalg.pivots cimport PivotRules
from minos_py.linalg.slot_vector cimport SlotVector
from minos_py.linalg.triangle cimport Triangle
from minos_py.linalg.work_vector cimport WorkVector
from minos_py.model cimport allocate

cdef double DENSE

@cython.final
cdef class LU:
    cdef public int size, updates, update_limit, basis_nonzeros, fresh_nonzeros
    cdef public long long work, factor_work
    cdef public double wasted_work, growth_limit
    cdef public Elimination elimination
    cdef Triangle lower, upper
    cdef SlotVector x
    cdef int[::1] slot_of_row, slot_of_position, row_of_slot, position_of_slot
    cdef double[::1] inverse_diagonal, is_row
    cdef Entries spike, combination
    cdef int combination_position

    cpdef int factorize(
        self, const int[::1] start, const int[::1] row, const double[::1] value, int[::1] basic
    ) except -1
    cdef void _load(
        self, const int[::1] start, const int[::1] row, const double[::1] value, int[::1] basic
    )
    cdef void _repair(self, int[::1] basic, int column_count) noexcept
    cdef void _build_triangles(self)
    cpdef int nonzeros(self) noexcept
    cpdef void solve(self, WorkVector vector, bint entering=*)
    cpdef void solve_transposed(self, WorkVector vector) noexcept
    cpdef void inverse_row(self, int position, WorkVector vector)
    cdef long long _find_combination(self, int position) except *
    cdef void _choose_kernel(self, WorkVector vector) noexcept
    cdef void _account(self, long long work, WorkVector vector) noexcept
    @cython.locals(kept=int, product=double)
    cpdef bint update(self, int position, double pivot) except -1
    cpdef bint is_worn(self, double other_work=*) noexcept
