cimport cython

from minos_py.model cimport allocate

ctypedef Py_ssize_t Index
ctypedef long long Long
ctypedef void (*Gemm)(
    char*, char*, Long*, Long*, Long*, double*, double*, Long*, double*, Long*, double*, double*,
    Long*,
) noexcept nogil
ctypedef void (*Gemv)(
    char*, Long*, Long*, double*, double*, Long*, double*, Long*, double*, double*, Long*
) noexcept nogil
ctypedef int (*Iamax)(Long*, double*, Long*) noexcept nogil

cdef Index SQUARE_SIZE, NARROWEST_PANEL, WIDEST_PANEL, AHEAD, PANEL_SHARE
cdef Index GEMV_WORK, GEMM_WORK, SHARED_WORK, PART_WORK, POLL_WORK

# The twins of the functions in blas.py. To Fortran, each of our matrices is transposed.
cdef inline void gemm(
    size_t address, double[::1] values, Long stride, Long m, Long n, Long k,
    Index a, Index b, Index c
) noexcept nogil:
    cdef double minus = -1.0, one = 1.0
    (<Gemm>address)(
        b"N", b"T", &n, &m, &k, &minus, &values[b], &stride, &values[a], &stride, &one,
        &values[c], &stride,
    )

cdef inline void gemv(
    size_t address, double[::1] values, Long stride, Long n, Long k, Index a, Index b, Index c
) noexcept nogil:
    cdef double minus = -1.0, one = 1.0
    cdef Long step = 1
    (<Gemv>address)(
        b"N", &n, &k, &minus, &values[b], &stride, &values[a], &stride, &one, &values[c], &step
    )

cdef inline Index iamax(size_t address, double[::1] values, Long n, Index a) noexcept nogil:
    cdef Long step = 1
    return min(max((<Iamax>address)(&n, &values[a], &step), 1), n) - 1  # NaNs may confuse it

# Without the GIL no scalar can be a Python object, so those that Cython infers are not declared.
@cython.final
cdef class Front:
    cdef public object poll, team
    cdef public size_t dgemm, dgemv, idamax
    cdef Index size, top, applied, stride, width, end, packed_rows, unpolled
    cdef Index work, ahead, given, settled, part_count
    cdef bint is_packed, looks_ahead
    cdef int[::1] variable
    cdef Index[::1] offset
    cdef double[::1] values

    cdef int clear(self, Index size) except -1 nogil
    cdef int grow(self) except -1 with gil
    cdef void open_panel(self, Index count) noexcept nogil
    cdef void close_panel(self) noexcept nogil
    cdef int spend(self, Index work) except -1 nogil
    cdef int poll_after(self, Index work) except -1 nogil
    cdef int call_poll(self) except -1 with gil
    cdef int drop_rows(self, Index count, Index work) except -1 nogil
    cdef Index fetch_candidate(self) except -1 nogil
    cdef Index panel_row(self, Index i) noexcept nogil
    cdef Index fetch_row(self, Index i) noexcept nogil
    cdef Index pending_end(self, Index i) noexcept nogil
    @cython.locals(largest=double)
    cdef double largest(self, Index row, Index length) noexcept nogil
    cdef int swap(self, Index a, Index b) except -1 nogil
    cdef void exchange(self, Index p, Index q) noexcept nogil
    cdef void take_single(self, double inverse) noexcept nogil
    cdef void take_pair(self, double a, double b, double c) noexcept nogil
    cdef inline void update_row(self, Index i, Index target, Index end) noexcept nogil
    cdef int apply_panel(self) except -1 nogil
    cdef Index strip_height(self) noexcept nogil
    cdef int update_strips(self, Index end, Index first) except -1 nogil
    cdef Index update_strip(self, Index end, Index first) noexcept nogil
    cdef void update_rows(self, Index begin, Index end, Index first, Index last) noexcept nogil
    cdef int share_strips(self, Index work) except -1 with gil
    @cython.locals(end=Index, turn=Index)
    cpdef void serve_part(self, Index member, Index part)
