"""A point, a basis and its factors, for rows Ax - r = 0. LP and NLP methods all work on this."""

import math
from collections.abc import Callable

import numpy as np

from minos_py.linalg.lu import LU, MOST_UPDATES, usual_update_limit
from minos_py.linalg.pivots import PivotRules
from minos_py.linalg.work_vector import WorkVector
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Reals
from minos_py.model.basis import Basis
from minos_py.model.events import Factorization
from minos_py.model.matrix import SparseMatrix
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN
from minos_py.model.status import Exit
from minos_py.simplex.basis_count import correct_count

INFINITY = math.inf
POLL_WORK = 2_000_000  # a few milliseconds

# Called with the phase, the entering and leaving variables, the step, pivot and reduced cost.
Observer = Callable[[int, int, int, float, float, float], None]
# Called at fresh factors, with the number of violations left to mend. True ends the run.
Reviewer = Callable[[int], bool]


class Workspace:
    """Variables are the n columns and then the m rows; `cost`, `lower` and `upper` cover both.

    The arrays are shared, not copied, and no method here or in the simplex changes them. The
    caller may, and then calls `data_changed`. The first basis is that of the row variables.
    A basic variable keeps its position until it is replaced, also through a factorization.
    """

    def __init__(
        self,
        matrix: SparseMatrix,
        cost: Reals,
        lower: Reals,
        upper: Reals,
        options: Options,
        monitor: Monitor,
    ) -> None:
        self.row_count, self.column_count = matrix.row_count, matrix.column_count
        m, n = self.row_count, self.column_count
        if not len(cost) == len(lower) == len(upper) == n + m:
            raise ValueError("costs and bounds must cover the columns and the rows")
        self.matrix = matrix
        self.variable_count = n + m
        self.start, self.row, self.value = matrix.start, matrix.row, matrix.value
        self.cost, self.lower, self.upper = cost, lower, upper
        self.x = allocate.reals(n + m)
        self.state = allocate.codes(n + m)
        self.basic = allocate.blank_ints(m)
        self.position = allocate.blank_ints(n + m)  # in `basic`, or -1
        self.duals = allocate.reals(m)
        self.reduced = allocate.reals(n + m)
        self.scratch = WorkVector(m)
        self.is_factorized = False
        self.trusts_updates = False  # if so, whoever takes a verdict must check its residuals
        self.rules = PivotRules(
            singularity=options.lu_singularity_tolerance,
            density=options.lu_density_tolerance,
            pivoting=options.lu_pivoting,
        )
        updates = min(options.factorization_frequency or usual_update_limit(m), MOST_UPDATES)
        self.lu = LU(m, self.rules, updates)
        self.lu.growth_limit = 1e6 * (options.lu_update_tolerance or 100.0)
        self.begin(options, monitor)
        for j in range(n, n + m):
            self.state[j] = BASIC
        self._list_basics()
        self.place_nonbasics()

    def begin(self, options: Options, monitor: Monitor) -> None:
        """Forget all of an earlier solve but its point, basis and factors."""
        self.options, self.monitor = options, monitor
        self.iterations = self.degenerate_steps = self.factorizations = 0
        self.lu.work = self.next_poll = 0
        self.ray: Reals | None = None  # over all variables, after an unbounded end
        self.stopped: Exit | None = None
        self.abandoned: Basis | None = None
        self.observer: Observer | None = None
        self.reviewer: Reviewer | None = None
        self.next_review = math.inf  # in the work that the factors have counted
        # Working well inside the tolerances leaves room for unscaling and for rounding.
        self.primal_tolerance = max(0.1 * options.feasibility_tolerance, 1e-12)
        self.dual_tolerance = max(0.1 * options.optimality_tolerance, 1e-12)
        self.pivot_tolerance = options.pivot_tolerance
        self.iterations_limit = options.iterations_limit
        self.check_frequency = options.check_frequency or 0
        self.log_frequency, self.save_frequency = monitor.log_frequency, monitor.save_frequency
        self.reports_factorizations = options.print_level % 10 > 0
        self.rules.multiplier_limit = options.lu_factor_tolerance or 10.0
        self.rules.stop = monitor.poll

    def set_basis(self, states: Codes, values: Reals | None = None) -> None:
        """Any number of basics will do, and NaN values. The next step is to `factorize`."""
        if values is None:
            values = self.x
        if not len(states) == len(values) == self.variable_count:
            raise ValueError("a basis must cover the columns and the rows")
        basics = 0
        for j in range(self.variable_count):
            self.state[j], self.x[j] = states[j], values[j] if math.isfinite(values[j]) else 0.0
            basics += states[j] == BASIC
        if basics != self.row_count:
            lower, upper = np.asarray(self.lower), np.asarray(self.upper)
            correct_count(self.matrix, np.asarray(self.state), np.asarray(self.x), lower, upper)
        self._list_basics()
        self.place_nonbasics()

    def data_changed(self, matrix: bool = True) -> None:
        """Say that bounds or costs changed in place, and with `matrix` its values too."""
        self.is_factorized = self.is_factorized and not matrix
        self.place_nonbasics()

    def _list_basics(self) -> None:
        count = 0
        for j in range(self.variable_count):
            self.position[j] = -1
            if self.state[j] == BASIC:
                self.position[j] = count
                self.basic[count] = j
                count += 1
        self.is_factorized = False

    def place_nonbasics(self) -> None:
        """Put each on the bound that its state names. The others only move to stay in bounds."""
        for j in range(self.variable_count):
            state, lower, upper = self.state[j], self.lower[j], self.upper[j]
            is_low = (state == AT_LOWER) & (self.x[j] == lower) & (lower > -INFINITY)
            is_high = (state == AT_UPPER) & (self.x[j] == upper) & (upper < INFINITY)
            if (state == BASIC) | is_low | is_high & (lower < upper):  # one branch, easy to predict
                continue
            if not upper - lower > 0.0:
                self.state[j], self.x[j] = AT_LOWER, lower if math.isfinite(lower) else 0.0
            elif state != AT_LOWER and state != AT_UPPER:
                self.x[j] = min(max(self.x[j], lower), upper)
            elif math.isfinite(upper) and (state == AT_UPPER or math.isinf(lower)):
                self.state[j], self.x[j] = AT_UPPER, upper
            elif math.isfinite(lower):
                self.state[j], self.x[j] = AT_LOWER, lower
            else:
                self.state[j], self.x[j] = BETWEEN, 0.0

    def has_crossed_bounds(self) -> bool:
        for j in range(self.variable_count):
            if not self.upper[j] - self.lower[j] >= 0.0:  # also when both are the same infinity
                return True
        return False

    def resting_state(self, j: int) -> int:
        """The nonbasic state that suits the value of a variable."""
        if self.x[j] <= self.lower[j] or self.lower[j] == self.upper[j]:
            return AT_LOWER
        return AT_UPPER if self.x[j] >= self.upper[j] else BETWEEN

    def factorize(self, reason: str = "start") -> int:
        """Return how many dependent basics gave way to row variables. They keep their values.

        If the monitor stops a long factorization, so do all that had no pivot yet, and
        `abandoned` keeps the basis as it was.
        """
        repaired = self.lu.factorize(self.start, self.row, self.value, self.basic)
        if self.lu.elimination.pivots.stopped and self.abandoned is None:
            self.abandoned = Basis(np.array(self.state), np.array(self.x))
            self.next_poll = 0
        if repaired:
            for j in range(self.variable_count):
                if self.position[j] >= 0 and self.basic[self.position[j]] != j:
                    self.position[j] = -1
                    self.state[j] = self.resting_state(j)
            for position in range(self.row_count):
                self.position[self.basic[position]] = position
                self.state[self.basic[position]] = BASIC
        self.is_factorized = True
        self.factorizations += 1
        if self.reports_factorizations:
            sizes = self.lu.basis_nonzeros, self.lu.nonzeros()
            self.monitor.emit(Factorization(self.iterations, reason, *sizes, repaired))
        return repaired

    def needs_factors(self, reason: str) -> bool:
        """Whether to factorize, where values are to be computed afresh for this reason."""
        is_routine = self.trusts_updates and reason in ("start", "confirmation")
        return not self.is_factorized or (self.lu.updates > 0 and not is_routine)

    def tighten_pivoting(self) -> None:
        """After numerical trouble, trade sparsity for stability."""
        self.trusts_updates = False
        limit = self.rules.multiplier_limit
        self.rules.multiplier_limit = min(limit, max(math.sqrt(limit), 1.5))

    def compute_basics(self) -> None:
        """Make Ax - r = 0 by moving the basics."""
        self.solve_for_basics(self.x)

    def peek_at_basics(self) -> None:
        """Find the point for a log line, without swaying the choices that go by work done."""
        wasted_work, density = self.lu.wasted_work, self.scratch.density
        self.place_nonbasics()
        self.compute_basics()
        self.lu.wasted_work, self.scratch.density = wasted_work, density

    def solve_for_basics(self, x: Reals) -> None:
        for position in range(self.row_count):
            x[self.basic[position]] = 0.0
        self._load_residual(x)
        self._correct_basics(x, 1.0)

    def refine_basics(self) -> None:
        """One step of iterative refinement."""
        self._load_residual(self.x)
        magnification = 1.0  # the solves drop tiny values, which a row may yet need
        for i in range(self.row_count):
            j = self.column_count + i
            limit = math.fabs(self.x[j]) if self.position[j] < 0 and self.x[j] != 0.0 else 1.0
            if math.fabs(self.scratch.values[i]) > min(1e-9, 1e-3 * limit):
                magnification = 2.0**40
        self._correct_basics(self.x, magnification)

    def _correct_basics(self, x: Reals, magnification: float) -> None:
        scratch = self.scratch
        scratch.reindex()
        for k in range(scratch.count):
            scratch.values[scratch.index[k]] *= magnification
        self.lu.solve(scratch)
        for k in range(scratch.count):
            x[self.basic[scratch.index[k]]] += scratch.values[scratch.index[k]] / magnification

    def _load_residual(self, x: Reals) -> None:
        scratch = self.scratch
        for i in range(self.row_count):
            scratch.values[i] = x[self.column_count + i]
        for j in range(self.column_count):
            multiple = x[j]
            if multiple != 0.0:
                for k in range(self.start[j], self.start[j + 1]):
                    scratch.values[self.row[k]] -= multiple * self.value[k]

    def row_error(self, x: Reals) -> float:
        """The largest residual in Ax - r = 0, relative to the largest basic."""
        self._load_residual(x)
        error, size = 0.0, 1.0
        for i in range(self.row_count):
            error = max(error, math.fabs(self.scratch.values[i]))
            size = max(size, math.fabs(x[self.basic[i]]))
        return error / size

    def compute_duals(self, cost: Reals) -> None:
        """Set `duals` and `reduced` for a cost or gradient over all variables."""
        scratch = self.scratch
        for position in range(self.row_count):
            scratch.values[position] = cost[self.basic[position]]
        scratch.reindex()
        self.lu.solve_transposed(scratch)
        for i in range(self.row_count):
            self.duals[i] = scratch.values[i]
        for j in range(self.variable_count):
            self.reduced[j] = 0.0 if self.position[j] >= 0 else cost[j] - self.dot(j, scratch)

    def dot(self, j: int, vector: WorkVector) -> float:
        """The product of a vector with column j of [A -I]."""
        total = 0.0
        if j >= self.column_count:
            total = -vector.values[j - self.column_count]
        else:
            for k in range(self.start[j], self.start[j + 1]):
                total += self.value[k] * vector.values[self.row[k]]
        return total

    def add_column(self, j: int, multiple: float, vector: WorkVector) -> None:
        """Add a multiple of column j of [A -I] to a vector."""
        if j >= self.column_count:
            vector.add(j - self.column_count, -multiple)
        else:
            for k in range(self.start[j], self.start[j + 1]):
                vector.add(self.row[k], multiple * self.value[k])

    def solve_column(self, j: int, vector: WorkVector) -> None:
        """Solve with B for column j, which also readies that column for `replace`."""
        vector.clear()
        self.add_column(j, 1.0, vector)
        self.lu.solve(vector, True)

    def solve_dense(self, values: Reals, transposed: bool = False) -> None:
        """Solve in place with B or B' for the first m entries of a plain array."""
        scratch = self.scratch
        scratch.load(values)
        if transposed:
            self.lu.solve_transposed(scratch)
        else:
            self.lu.solve(scratch)
        for i in range(self.row_count):
            values[i] = scratch.values[i]

    def replace(self, position: int, entering: int, pivot: float, leaving_state: int) -> bool:
        """Exchange a basic for the variable last given to `solve_column`. No value moves.

        `pivot` is that solution's entry at `position`. After False, `factorize` before any solve.
        """
        leaving = self.basic[position]
        self.basic[position] = entering
        self.position[entering], self.position[leaving] = position, -1
        self.state[entering], self.state[leaving] = BASIC, leaving_state
        self.is_factorized = self.lu.update(position, pivot)
        return self.is_factorized

    def wants_fresh_factors(self) -> bool:
        """Count in that the values and reduced costs are then computed afresh too."""
        other_work = 3.0 * len(self.value) + 15.0 * self.variable_count
        return not self.is_factorized or self.lu.is_worn(other_work)

    def measure(self) -> None:
        """Set `objective`, and the count, sum and largest of the violated bounds."""
        objective = total = largest = 0.0
        count = 0
        for j in range(self.variable_count):
            objective += self.cost[j] * self.x[j]
            violation = max(self.lower[j] - self.x[j], self.x[j] - self.upper[j])
            largest = max(violation, largest)
            if not violation <= self.primal_tolerance:
                count += 1
                total += violation
        self.objective, self.infeasibilities = objective, count
        self.infeasibility_sum, self.largest_infeasibility = total, largest

    def dual_infeasibility(self, j: int) -> float:
        """How fast the objective falls as a nonbasic moves in its better direction, if it can."""
        reduced: float = self.reduced[j]
        if self.lower[j] == self.upper[j]:
            return 0.0
        if self.state[j] == AT_LOWER:
            return -reduced
        return reduced if self.state[j] == AT_UPPER else math.fabs(reduced)

    def largest_dual_infeasibility(self) -> float:
        largest = 0.0
        for j in range(self.variable_count):
            if (math.fabs(self.reduced[j]) > largest) & self._may_gain(j):
                largest = math.fabs(self.reduced[j])
        return largest

    def _may_gain(self, j: int) -> bool:
        """Written without branches, which could not be predicted."""
        is_held = self.state[j] == (self.reduced[j] < 0.0)  # AT_UPPER is 1, and AT_LOWER 0
        return bool((self.lower[j] != self.upper[j]) & (not is_held))

    def must_stop(self) -> bool:
        """Ask before each iteration. After True, `stopped` has the reason."""
        if self.iterations >= self.iterations_limit:
            self.stopped = Exit.ITERATION_LIMIT
            return True
        return self.is_interrupted()

    def is_interrupted(self) -> bool:
        if self.lu.work < self.next_poll:
            return False
        self.stopped = self.monitor.poll()
        if self.stopped is None:
            self.next_poll = self.lu.work + POLL_WORK
        return self.stopped is not None

    def is_review_due(self) -> bool:
        return self.lu.work >= self.next_review

    def gives_way(self, violations: int) -> bool:
        """Let the reviewer end the run, as UNFINISHED, in favour of another method."""
        if self.reviewer is None or not self.reviewer(violations):
            return False
        self.stopped = Exit.UNFINISHED
        return True

    def count_iteration(self) -> bool:
        """Return whether the observer wants to hear of it."""
        self.iterations += 1
        if self.observer is None:
            return False
        if self.save_frequency > 0 and self.iterations % self.save_frequency == 0:
            return True
        return self.log_frequency > 0 and (
            self.iterations == 1 or self.iterations % self.log_frequency == 0
        )

    def is_check_due(self) -> bool:
        return self.check_frequency > 0 and self.iterations % self.check_frequency == 0
