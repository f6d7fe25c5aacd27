cimport cython
from libc cimport math

from minos_py.model cimport allocate

cdef tuple STATE_WORDS, FIXED_WORDS

@cython.locals(k=int)
cpdef void fill_entry_columns(const int[::1] start, int[::1] column)
@cython.locals(k=int)
cpdef void add_product(
    const int[::1] start, const int[::1] row, const double[::1] value, const double[::1] x,
    double[::1] product,
)
@cython.locals(k=int, total=double)
cpdef void fill_transposed_product(
    const int[::1] start, const int[::1] row, const double[::1] value, const double[::1] y,
    double[::1] product,
)
@cython.locals(order='int[::1]', count=int, entry=int, previous=int)
cpdef int merge_entries(
    const int[::1] row, const int[::1] column, int row_count, int[::1] start, int[::1] place
)
@cython.locals(size=int, k=int, place=int)
cpdef tuple transpose(
    const int[::1] start, const int[::1] row, const double[::1] value, int row_count
)
cpdef tuple widen(
    const int[::1] start, const int[::1] row, const double[::1] value, const int[::1] more_start,
    const int[::1] more_row, int row_count,
)
@cython.locals(first='int[::1]', order='int[::1]', k=int, entry=int)
cdef int[::1] _sorted_by(const int[::1] key, int key_count, int[::1] earlier)
@cython.locals(limit=double)
cpdef bint are_usable(const double[::1] values, double allowed)
cpdef bint are_crossed(const double[::1] lower, const double[::1] upper)
cpdef bint are_equal(const double[::1] first, const double[::1] second)
cpdef bint are_strings(list items)
@cython.locals(words=list)
cpdef list state_words(
    const signed char[::1] states, const double[::1] lower, const double[::1] upper
)
@cython.locals(largest=double)
cpdef double largest_size(const double[::1] values)
@cython.locals(total=double)
cpdef double total_size(const double[::1] values)
@cython.locals(total=double)
cpdef double total_product(const double[::1] first, const double[::1] second)
@cython.locals(largest=double)
cpdef double largest_ratio(const double[::1] step, const double[::1] point)
@cython.locals(values='double[::1]')
cpdef moved(const double[::1] point, double length, const double[::1] step)
@cython.locals(total=double)
cpdef double dot(const double[::1] first, const double[::1] second)
