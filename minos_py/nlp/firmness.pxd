cimport cython
from libc cimport math

from minos_py.functions.evaluator cimport Evaluator
from minos_py.model cimport allocate
from minos_py.nlp.scaled_model cimport ScaledModel

cdef double LOST, LOST_IN_DIFFERENCES, THIRD, STIFF

@cython.locals(size=double, lost=double)
cpdef double least_curvature(
    double slope, double largest, double objective, double fall, bint is_rough
)
@cython.locals(
    n=Py_ssize_t, i=Py_ssize_t, j=Py_ssize_t, k=Py_ssize_t, evaluator=Evaluator, objective=double,
    reduced='const double[::1]', duals='const double[::1]', dense='double[::1]', sizes='double[::1]',
    slope=double, largest=double, extent=double, least=double, flat=double, share=double,
    weight=double,
)
cpdef bint is_firm(
    ScaledModel model, object check, const double[::1] x, const double[::1] start, double fall
) except -1
@cython.locals(
    n=Py_ssize_t, m=Py_ssize_t, i=Py_ssize_t, j=Py_ssize_t, k=Py_ssize_t, r=Py_ssize_t,
    rows='double[::1]', start='const int[::1]', row='const int[::1]', square=double,
)
cdef void _add_rows(
    ScaledModel model, const double[::1] entries, const double[::1] duals, double[::1] sizes,
    double weight, double[::1] dense,
) except *
@cython.locals(i=Py_ssize_t, j=Py_ssize_t, k=Py_ssize_t, total=double)
cdef bint _is_positive_definite(double[::1] dense, Py_ssize_t n)
