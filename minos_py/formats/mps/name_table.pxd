cimport cython

cdef class NameTable:
    cdef bytes data
    cdef const unsigned char[::1] text
    cdef int[::1] spans
    cdef long long[::1] slots
    cdef long long seed, key
    cdef int mask
    cdef readonly int count

    @cython.locals(code=cython.longlong, packed=cython.longlong, k=cython.int, bits=cython.int)
    cdef int home_of(self, int begin, int end) noexcept
    @cython.locals(k=cython.int)
    cdef bint same_text(self, int first, int begin, int end) noexcept
    @cython.locals(first=cython.int)
    cdef bint matches(self, int number, int begin, int end) noexcept
    @cython.locals(slot=cython.int, entry=cython.longlong)
    cdef int slot_of(self, int begin, int end) noexcept
    @cython.locals(entry=cython.longlong)
    cpdef int find(self, int begin, int end) noexcept
    @cython.locals(slot=cython.int)
    cdef int add(self, int begin, int end) except -1
    cdef void fill(self, int slot, int number) noexcept
    @cython.locals(k=cython.int)
    cdef int grow(self) except -1
    @cython.locals(k=cython.int)
    cpdef list names(self)

@cython.locals(k=cython.int, last="int[::1]", repeated="signed char[::1]")
cpdef object repeats(int[::1] group, int[::1] member, int member_count)
