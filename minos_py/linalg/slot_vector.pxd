cimport cython
from libc cimport math
from minos_py.linalg.entries cimport Entries
from minos_py.linalg.work_vector cimport WorkVector
from minos_py.model cimport allocate

ctypedef unsigned long long Word

cdef extern from *:
    """
    #ifndef MINOS_NEGLIGIBLE
    #define MINOS_NEGLIGIBLE 1e-14
    #define minos_bit(place) (1ULL << ((place) & 63))
    #define minos_bits_above(place) (~1ULL << ((place) & 63))
    #define minos_bits_below(place) (minos_bit(place) - 1)
    #ifdef _MSC_VER
    #include <intrin.h>
    static __inline int minos_lowest_bit(unsigned long long word)
        { unsigned long place; _BitScanForward64(&place, word); return (int)place; }
    static __inline int minos_highest_bit(unsigned long long word)
        { unsigned long place; _BitScanReverse64(&place, word); return (int)place; }
    #else
    #define minos_lowest_bit(word) __builtin_ctzll(word)
    #define minos_highest_bit(word) (63 ^ __builtin_clzll(word))
    #endif
    #endif
    """
    const double NEGLIGIBLE "MINOS_NEGLIGIBLE"
    Word bit "minos_bit"(Py_ssize_t place) noexcept
    Word bits_above "minos_bits_above"(Py_ssize_t place) noexcept
    Word bits_below "minos_bits_below"(Py_ssize_t place) noexcept
    int lowest_bit "minos_lowest_bit"(Word word) noexcept
    int highest_bit "minos_highest_bit"(Word word) noexcept

@cython.final
cdef class SlotVector:
    cdef int size
    cdef bint dense
    cdef double[::1] values
    cdef Word[::1] marks
    cdef int[::1] groups

    cdef void put(self, int slot, double value) noexcept
    cdef Py_ssize_t next_word(self, Py_ssize_t word) noexcept
    cdef Py_ssize_t previous_word(self, Py_ssize_t word) noexcept
    cdef void _clear_groups(self) noexcept
    @cython.locals(k=Py_ssize_t)
    cdef void take(self, WorkVector source, int[::1] slot_of) noexcept
    @cython.locals(slot=Py_ssize_t, word=Py_ssize_t, count=Py_ssize_t, pending=Word)
    cdef void record(self, Entries record)
    @cython.locals(slot=Py_ssize_t, word=Py_ssize_t, count=Py_ssize_t, k=Py_ssize_t, pending=Word)
    cdef void give(self, WorkVector target, int[::1] owner, double[::1] scale) noexcept
    @cython.locals(word=Py_ssize_t, pending=Word)
    cdef void clear(self) noexcept
