cimport cython
from minos_py.formats.nl.expressions cimport ExpressionReader
from minos_py.formats.nl.scanner cimport Scanner

cdef int ROW, OBJECTIVE, DEFINED, ROW_TERMS, OBJECTIVE_TERMS, DIGIT_ZERO

@cython.final
cdef class Segments:
    cdef Scanner scanner
    cdef public ExpressionReader expressions
    cdef int columns, rows, objectives, term_count, objective_term_count, objective_entries
    cdef readonly int missing_terms
    cdef bint has_column_counts
    cdef public int[::1] roots, term_function, term_column
    cdef public double[::1] term_coefficient
    cdef public signed char[::1] has_terms, maximize
    cdef public dict vectors, suffixes

    @cython.locals(letter=cython.int)
    cpdef read(self)
    cdef void _other(self, str letter)
    cdef int _function_index(self, bint is_objective) except -1
    cdef void _function(self, bint is_objective)
    cdef void _terms(self, bint is_objective)
    cdef void _defined_variable(self)
    @cython.locals(lower=cython.double[::1], upper=cython.double[::1])
    cdef _limits(self, int size)
    cdef _pairs(self, int count, double[::1] values, str what, bint real)
    cdef void _suffix(self)
    cdef void _check_complete(self)
    cdef bint _lacks_only_nonlinear_terms(self, int last_letter) except -1
