cimport cython
from libc cimport math
from minos_py.linalg.entries cimport Entries, Lines
from minos_py.linalg.slot_vector cimport (
    NEGLIGIBLE, SlotVector, Word, bit, bits_above, bits_below, highest_bit, lowest_bit,
)

@cython.final
cdef class Triangle:
    cdef int nonzeros
    cdef Lines rows, columns
    cdef Word[::1] used_rows, used_columns

    @cython.locals(k=Py_ssize_t, i=Py_ssize_t)
    cdef void build(self, Entries entries)
    cdef void append(self, int slot, Entries column, double scale)
    cdef void retire(self, int slot) noexcept
    @cython.locals(word=Py_ssize_t, used=Word)
    cdef long long solve(self, SlotVector x) noexcept
    @cython.locals(word=Py_ssize_t, used=Word)
    cdef long long solve_transposed(self, SlotVector x) noexcept

@cython.locals(k=Py_ssize_t, first=Py_ssize_t, last=Py_ssize_t, rest=Py_ssize_t)
cdef int _subtract(Lines lines, Py_ssize_t slot, SlotVector x) noexcept
@cython.locals(k=Py_ssize_t, first=Py_ssize_t, last=Py_ssize_t, i=Py_ssize_t)
cdef int _subtract_and_mark(Lines lines, Py_ssize_t slot, SlotVector x) noexcept
