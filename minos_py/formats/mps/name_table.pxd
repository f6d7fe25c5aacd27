cimport cython

cdef class NameTable:
    cdef bytes data
    cdef const unsigned char[::1] text
    cdef int[::1] spans, slots
    cdef long long seed
    cdef int mask
    cdef readonly int count

    @cython.locals(code=cython.longlong, k=cython.int)
    cdef int hash_of(self, int begin, int end) noexcept
    @cython.locals(k=cython.int, first=cython.int)
    cdef bint matches(self, int number, int begin, int end) noexcept
    @cython.locals(slot=cython.int, number=cython.int)
    cdef int slot_of(self, int code, int begin, int end) noexcept
    cpdef int find(self, int begin, int end) noexcept
    @cython.locals(code=cython.int, slot=cython.int)
    cdef int add(self, int begin, int end) except -1
    @cython.locals(old="int[::1]", k=cython.int, slot=cython.int)
    cdef int grow(self) except -1
    @cython.locals(k=cython.int)
    cpdef list names(self)

@cython.locals(k=cython.int, last="int[::1]", repeated="signed char[::1]")
cpdef object repeats(int[::1] group, int[::1] member, int member_count)
