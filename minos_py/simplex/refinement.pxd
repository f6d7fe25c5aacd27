cimport cython
from libc cimport math
from minos_py.linalg.compensated cimport subtract_product, subtract_transposed_product
from minos_py.model cimport allocate
from minos_py.simplex.workspace cimport Workspace

cdef int MOST_REFINEMENTS
cdef double MAGNIFICATION, LEAST_NOISE, SETTLED

@cython.final
cdef class Refinement:
    cdef Workspace workspace
    cdef int[::1] basic, start, row
    cdef double[::1] value, first, second
    cdef int m, n

    @cython.locals(left='double[::1]', lost='double[::1]', sizes='double[::1]')
    cpdef object complete(self, double[::1] values)
    @cython.locals(noise='double[::1]')
    cpdef object value_noise(self, const double[::1] sizes)
    @cython.locals(n=int, correction='double[::1]', reduced='double[::1]', sizes='double[::1]')
    cpdef tuple price(self, const double[::1] cost, double[::1] duals)
    @cython.locals(k=Py_ssize_t, total=double)
    cdef void _correct(self, double[::1] reduced, const double[::1] correction) noexcept
    @cython.locals(
        first='double[::1]', second='double[::1]', noise='double[::1]', precision=double,
        one=double, other=double, j=Py_ssize_t, k=Py_ssize_t,
    )
    cpdef object price_noise(self, const double[::1] sizes)
    @cython.locals(precision=double, size=double)
    cdef void _sample(self, const double[::1] sizes, bint transposed)
    @cython.locals(shrinking=double)
    cpdef void solve(self, double[::1] side, bint transposed)

@cython.locals(share=double)
cdef double _uneven(double count) noexcept
@cython.locals(floor=double)
cdef bint _is_settled(const double[::1] correction, const double[::1] solution) noexcept
@cython.locals(floor=double)
cdef object _floored(double[::1] noise)
@cython.locals(largest=double)
cdef double _largest(const double[::1] values) noexcept
