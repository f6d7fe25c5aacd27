cimport cython
from libc cimport math

cdef int ABS, ACOS, ACOSH, ADD, AND, ASIN, ASINH, ATAN, ATAN2, ATANH, CBRT, CEIL, COS, COSH, DIVIDE
cdef int EQUAL, ERF, ERFC, EXP, EXPM1, FIXED_BASE, FIXED_POWER, FLOOR, LESS, LESS_EQUAL, LOG, LOG1P
cdef int LOG10, MAXIMUM, MINIMUM, MULTIPLY, NEGATE, NOT, OR, POWER, RECIPROCAL, SIGN, SIN, SINH
cdef int CHOICE, IS_NUMBER, SQRT, SQUARE, SUBTRACT, TAN, TANH, WHEN
cdef double UNDEFINED, INFINITY, LOG_OF_10, ERF_SLOPE

cpdef double apply(int code, double a, double b, double c) noexcept
@cython.locals(excess=cython.double)
cpdef double smoothed(int code, double a, double b, double c, double width) noexcept
cdef double _power(double a, double c) noexcept
cdef double _arithmetic(int code, double a, double b, double c) noexcept
cdef double _elementary(int code, double a) noexcept
cdef double _piecewise(int code, double a, double b) noexcept
cdef double _sign(double a) noexcept

@cython.final
cdef class Derivatives:
    cdef double a, b, aa, ab, bb

    cdef void find(self, int code, double a, double b, double c, double value) noexcept
    @cython.locals(shifted=cython.double, length=cython.double, half=cython.double)
    cdef void find_smoothed(self, int code, double a, double b, double c, double width) noexcept
    cdef void _piecewise(self, int code, double a, double b, double value) noexcept
    cdef void _binary(self, int code, double a, double b, double value) noexcept
    cdef void _with_constant(self, int code, double a, double c, double value) noexcept
    cdef void _common(self, int code, double a, double value) noexcept
    cdef void _rare(self, int code, double a, double value) noexcept
