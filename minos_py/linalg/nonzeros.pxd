cimport cython

from minos_py.model cimport allocate

@cython.locals(
    start='const int[::1]', given_row='const int[::1]', given_value='const double[::1]', n=int,
    j=int, k=Py_ssize_t, first=int, end=int, most=Py_ssize_t, count=Py_ssize_t,
)
cpdef scaled_nonzeros(matrix, const int[::1] candidates, const double[::1] weights)
