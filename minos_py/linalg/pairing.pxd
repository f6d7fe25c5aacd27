cimport cython

@cython.locals(i=int, j=int, k=Py_ssize_t)
cdef void match_greedily(const int[::1] rows, const int[::1] columns, int[::1] partner) noexcept
