cimport cython
from libc cimport math
from minos_py.linalg.lu cimport LU
from minos_py.linalg.pivots cimport PivotRules
from minos_py.linalg.work_vector cimport WorkVector
from minos_py.model cimport allocate

cdef int AT_LOWER, AT_UPPER, BASIC, BETWEEN, POLL_WORK
cdef double INFINITY

@cython.final
cdef class Workspace:
    cdef public object matrix, options, monitor, ray, stopped, abandoned, observer, reviewer
    cdef public int row_count, column_count, variable_count
    cdef public int[::1] start, row, basic, position
    cdef public double[::1] value, cost, lower, upper, x, duals, reduced
    cdef public signed char[::1] state
    cdef public LU lu
    cdef public PivotRules rules
    cdef WorkVector scratch
    cdef public long long iterations, iterations_limit, degenerate_steps, factorizations
    cdef long long next_poll
    cdef public int check_frequency, log_frequency, save_frequency, infeasibilities
    cdef public bint is_factorized, trusts_updates, reports_factorizations
    cdef public double primal_tolerance, dual_tolerance, pivot_tolerance, next_review
    cdef public double objective, infeasibility_sum, largest_infeasibility

    @cython.locals(basics=int)
    cpdef void set_basis(self, const signed char[::1] states, const double[::1] values=*)
    cpdef void data_changed(self, bint matrix=*)
    cdef void _list_basics(self) noexcept
    @cython.locals(is_low=bint, is_high=bint)
    cpdef void place_nonbasics(self) noexcept
    cpdef bint has_crossed_bounds(self) noexcept
    cpdef int resting_state(self, int j) noexcept
    cpdef int factorize(self, str reason=*) except -1
    cpdef bint needs_factors(self, str reason) except -1
    cpdef void tighten_pivoting(self) noexcept
    cpdef void compute_basics(self)
    cpdef void solve_for_basics(self, double[::1] x)
    cpdef void refine_basics(self)
    cdef void peek_at_basics(self)
    cdef void _correct_basics(self, double[::1] x, double magnification)
    @cython.locals(k=Py_ssize_t)
    cdef void _load_residual(self, double[::1] x) noexcept
    cpdef double row_error(self, double[::1] x) noexcept
    cpdef void compute_duals(self, double[::1] cost) noexcept
    @cython.locals(k=Py_ssize_t)
    cpdef double dot(self, int j, WorkVector vector) noexcept
    cpdef void add_column(self, int j, double multiple, WorkVector vector) noexcept
    cpdef void solve_column(self, int j, WorkVector vector)
    cpdef void solve_dense(self, double[::1] values, bint transposed=*)
    cpdef bint replace(self, int position, int entering, double pivot, int leaving_state) except -1
    cpdef bint wants_fresh_factors(self) noexcept
    cpdef void measure(self) noexcept
    cpdef double dual_infeasibility(self, int j) noexcept
    cpdef double largest_dual_infeasibility(self) noexcept
    @cython.locals(is_held=bint)
    cdef inline bint _may_gain(self, int j) noexcept
    cpdef bint must_stop(self) except -1
    cpdef bint is_interrupted(self) except -1
    cpdef bint is_review_due(self) noexcept
    cpdef bint gives_way(self, int violations) except -1
    cpdef bint count_iteration(self) noexcept
    cpdef bint is_check_due(self) noexcept
