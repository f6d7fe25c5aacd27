cimport cython

@cython.locals(mixed=cython.longlong)
cpdef double noise(long long seed) noexcept
