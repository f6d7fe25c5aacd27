cimport cython

cdef Py_ssize_t PANEL, STRIP, PRODUCT_WORK, POLL_WORK
cdef double NEGLIGIBLE, INFINITY

@cython.final
cdef class Front:
    cdef object poll
    cdef Py_ssize_t size, done, first, work, negatives, zeros
    cdef int[::1] variable
    cdef double[::1] inverse, coupling, values, panel

    @cython.locals(i=Py_ssize_t, j=Py_ssize_t)
    cdef int clear(self, Py_ssize_t size) except -1
    @cython.locals(end=Py_ssize_t, candidate=Py_ssize_t, failures=Py_ssize_t, work=Py_ssize_t)
    cdef int eliminate(self, Py_ssize_t summed, double threshold) except -1
    cdef int spend(self, Py_ssize_t work) except -1
    cdef inline double entry(self, Py_ssize_t i, Py_ssize_t j) noexcept
    @cython.locals(i=Py_ssize_t, largest=double)
    cdef double largest_beside(self, Py_ssize_t j) noexcept
    @cython.locals(
        i=Py_ssize_t, partner=Py_ssize_t, diagonal=double, largest=double, link=double,
        other=double, other_largest=double, growth=double,
    )
    cdef bint try_pivot(self, Py_ssize_t j, Py_ssize_t end, double threshold) noexcept
    @cython.locals(i=Py_ssize_t)
    cdef void swap(self, Py_ssize_t a, Py_ssize_t b) noexcept
    cdef inline void exchange(self, Py_ssize_t p, Py_ssize_t q) noexcept
    @cython.locals(i=Py_ssize_t, column=Py_ssize_t, saved=Py_ssize_t, inverse=double)
    cdef void take_single(self, Py_ssize_t end) noexcept
    @cython.locals(
        i=Py_ssize_t, column=Py_ssize_t, saved=Py_ssize_t, a=double, b=double, c=double,
        determinant=double, left=double, right=double,
    )
    cdef void take_pair(self, Py_ssize_t end) noexcept
    @cython.locals(
        i=Py_ssize_t, j=Py_ssize_t, k=Py_ssize_t, column=Py_ssize_t, saved=Py_ssize_t,
        at=Py_ssize_t, a=double, b=double, c=double, d=double,
    )
    cdef void update_columns(self, Py_ssize_t pivot, Py_ssize_t begin, Py_ssize_t end) noexcept
    @cython.locals(i=Py_ssize_t, j=Py_ssize_t, low=Py_ssize_t, column=Py_ssize_t, product="double[:, ::1]")
    cdef int update_by_products(self, Py_ssize_t begin) except -1
