cimport cython
from minos_py.linalg.lu cimport LU
from minos_py.linalg.pivots cimport PivotRules
from minos_py.linalg.work_vector cimport WorkVector
from minos_py.model cimport allocate

cdef double ROUNDING, SAMPLE_SHARE

@cython.final
cdef class DualPush:
    cdef int n, m
    cdef const int[::1] start, row, row_start, row_column
    cdef const double[::1] value, row_value
    cdef int[::1] basic
    cdef double[::1] costs
    cdef signed char[::1] active_set, is_basic
    cdef signed char[::1] is_fixed
    cdef double smallest_pivot
    cdef readonly bint is_finished
    cdef LU lu
    cdef WorkVector inverse_row, column, pivot_row

    @cython.locals(pushes=int, position=int, leaving=int, entering=int, j=int, k=int, step=double, due=int)
    cpdef int run(self, double tolerance, poll, double smallest_pivot=*, double work_limit=*)
    cdef inline bint needs_push(self, int j) noexcept
    @cython.locals(j=int, position=int)
    cdef void factorize(self)
    @cython.locals(entry=int, i=int, k=int, work=Py_ssize_t, weight=double)
    cdef void price(self, int position)
    @cython.locals(j=int, k=int, entering=int, longest=double, largest=double, rate=double)
    cdef int ratio_test(self, double step, double tolerance) noexcept
    cdef inline double room(self, int j) noexcept
    @cython.locals(pivot=double)
    cdef inline double rate(self, int j, double step) noexcept
    @cython.locals(k=int)
    cdef void exchange(self, int position, int entering)
