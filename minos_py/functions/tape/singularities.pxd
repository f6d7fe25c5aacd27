cimport cython
from libc cimport math
from minos_py.functions.tape.sweeps cimport Sweeps
from minos_py.model cimport allocate

cdef int ABS, AND, ATANH, CEIL, CHOICE, DIVIDE, ERFC, EXP, FIXED_BASE, FIXED_POWER, FLOOR, LINEAR
cdef int LOG1P, MULTIPLY, NOT, POWER, RECIPROCAL, SIGN, SQRT, SQUARE, TRUNCATE, WHEN

@cython.final
cdef class Singularities:
    cdef Sweeps sweeps
    cdef readonly double[::1] lower, upper
    cdef readonly int[::1] kinks
    cdef readonly signed char[::1] is_moved
    cdef signed char[::1] is_still
    cdef readonly int kink_count

    @cython.locals(is_kink=cython.bint)
    cdef void _list_kinks(self)
    cdef bint _is_affine(self, int k) noexcept
    @cython.locals(a=cython.double, b=cython.double)
    cdef double gap(self, int k) noexcept
    @cython.locals(gaps=cython.double[::1], p=cython.int)
    cpdef gaps(self)
    @cython.locals(
        has_tie=cython.bint, is_finite=cython.bint, is_tied=cython.schar[::1], k=cython.int,
        is_singular=cython.schar[::1], needs_limits=cython.bint, is_inside=cython.bint,
        is_moved=cython.bint, e=cython.int, p=cython.int,
    )
    cdef bint find_slopes(self) except -1
    cpdef bint find_plain_slopes(self) except -1
    cpdef void mark_operands(self, signed char[::1] marks)
    @cython.locals(is_power=cython.bint)
    cdef bint _is_level(self, int k) noexcept
    @cython.locals(is_still=cython.schar[::1], is_cut=cython.bint)
    cdef void _silence_still_nodes(self)
    @cython.locals(
        absorbs=cython.bint, is_absorbed=cython.bint, moves=cython.bint, is_pole=cython.bint,
        a=cython.double, value=cython.double, c=cython.double,
    )
    cdef bint _is_still(self, int k, signed char[::1] is_still) noexcept
    @cython.locals(taken=cython.schar[::1])
    cdef void _silence_untaken_branches(self)
