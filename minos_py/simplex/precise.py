"""The last word on a linear program: a primal simplex method with no tolerances but rounding.

The fast methods accept a violation or a reduced cost below a fixed size, and a big-M row or a long
move can turn that into a wrong answer. Here a quantity is zero only if rounding the data could make
it so. An iteration costs a factorization and a dozen solves, and most problems need none.
"""

import math

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.loops import largest_size
from minos_py.model.state import AT_LOWER, AT_UPPER
from minos_py.model.status import Exit
from minos_py.optimality.certificates import EXACT, farkas_certificate, improving_ray
from minos_py.simplex.noise import noise as random_share
from minos_py.simplex.refinement import PRECISION, Refinement
from minos_py.simplex.workspace import Workspace

SAFETY, WIDE_SAFETY = 4.0, 200.0  # times an estimate of the noise, which may fall short by chance
FINER = 1e-3  # by which that factor falls when a proof does not stand
FINEST = 1e-20
ZERO = 1e-6  # a value this far below its noise is the remains of a zero
LEAST_WORK = 300_000_000  # about a second; a larger problem may spend what its solve has so far
ITERATIONS_PER_VARIABLE = 10
DEGENERATE_RUN = 10  # steps without a move, after which the entering variable is drawn at random
SINGULARITY = 1e-40
PLAIN_NOISE = 1e-28  # beside the largest value: about the least that an estimate of noise gives


class PreciseSimplex:
    """`violation` is -1 for a basic below its bounds and 1 for one above, by position."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace, self.solves = workspace, Refinement(workspace)
        self.x, self.duals = np.asarray(workspace.x), np.asarray(workspace.duals)
        self.lower, self.upper = np.asarray(workspace.lower), np.asarray(workspace.upper)
        self.basic, self.state = np.asarray(workspace.basic), np.asarray(workspace.state)
        self.safety, self.stalled = SAFETY, 0
        self.work_limit = workspace.lu.work + max(LEAST_WORK, workspace.lu.work)
        self.last_iteration = workspace.iterations + ITERATIONS_PER_VARIABLE * (10 + len(self.x))

    def run(self, claim: Exit, most_iterations: int | None = None) -> Exit:
        """From the factorized basis at which another method made this claim."""
        workspace = self.workspace
        last = (
            self.last_iteration
            if most_iterations is None
            else workspace.iterations + most_iterations
        )
        if claim is Exit.INFEASIBLE and self._is_infeasible():
            return claim
        ray = workspace.ray if claim is Exit.UNBOUNDED else None  # an earlier run may reject it
        has_ray = ray is not None and self._is_ray(ray)
        while self.safety > FINEST:
            is_feasible = self._classify()
            if is_feasible and has_ray:
                return Exit.UNBOUNDED
            entering = self._price(is_feasible)
            if entering < 0:
                if is_feasible or self._is_infeasible():
                    return Exit.OPTIMAL if is_feasible else Exit.INFEASIBLE
                # No proof stands. The estimate fell short, or else it hides a way forward.
                self.safety = WIDE_SAFETY if self.safety == SAFETY else self._finer()
                continue
            if workspace.must_stop():
                return workspace.stopped or Exit.INTERRUPTED
            if workspace.lu.work > self.work_limit or workspace.iterations >= last:
                break
            rates = self._edge(entering)
            if not self._step(entering, rates):
                has_ray = is_feasible and self._is_ray(rates)
                self.safety = self.safety if has_ray else self._finer()
        return Exit.NUMERICAL

    def demand_more(self) -> bool:
        """The basis is so ill conditioned that its noise is beyond the tolerances."""
        self.safety = self._finer()
        return self.safety > FINEST

    def _finer(self) -> float:
        return FINER * min(self.safety, SAFETY)

    def _classify(self) -> bool:
        """Return whether the point is feasible."""
        sizes = self.solves.complete(self.x)
        self.noise = self.safety * self.solves.value_noise(sizes)
        self.violation = np.empty(len(self.basic))
        return _mark_violations(self.workspace, self.noise, self.violation) == 0

    def _price(self, is_feasible: bool) -> int:
        """The entering variable, or -1. Until it is feasible, the cost is the sum of violations."""
        cost = np.asarray(self.workspace.cost)
        if not is_feasible:
            cost = np.zeros(len(cost))
            cost[self.basic] = self.violation
        self.workspace.compute_duals(cost)
        self.reduced, sizes = self.solves.price(cost, self.duals)
        noise = self.solves.price_noise(sizes)
        candidates = _candidates(self.workspace, self.reduced, sizes, noise, self.safety)
        if not candidates:
            return -1
        if self.stalled > DEGENERATE_RUN:
            return candidates[int(random_share(self.workspace.iterations) * len(candidates))]
        return candidates[np.abs(self.reduced[candidates]).argmax()]

    def _edge(self, entering: int) -> Reals:
        """The rate of each variable as the entering one moves downhill."""
        rates = np.zeros(len(self.x))
        rates[entering] = -np.sign(self.reduced[entering])
        noise = self.safety * self.solves.value_noise(self.solves.complete(rates))
        rates[self.basic[np.abs(rates[self.basic]) <= noise]] = 0.0
        return rates

    def _step(self, entering: int, rates: Reals) -> bool:
        """Harris's ratio test, with each basic's noise for its tolerance. False if none blocks."""
        moving = np.flatnonzero(rates[self.basic] * self.violation <= 0.0)
        moving = moving[rates[self.basic[moving]] != 0.0]
        variables = np.append(self.basic[moving], entering)
        # A violated bound blocks where it comes to hold.
        is_upper = (rates[variables] > 0.0) == (np.append(self.violation[moving], 0.0) == 0.0)
        bounds = np.where(is_upper, self.upper[variables], self.lower[variables])
        speeds, ratios = np.abs(rates[variables]), (bounds - self.x[variables]) / rates[variables]
        reach = (ratios + np.append(self.noise[moving], 0.0) / speeds).min()
        if not np.isfinite(reach):
            return False
        k = int((speeds * (ratios <= reach)).argmax())
        leaving, step = int(variables[k]), max(float(ratios[k]), 0.0)
        self.stalled = (
            0 if step * speeds[k] > np.append(self.noise[moving], 0.0)[k] else self.stalled + 1
        )
        self.x += step * rates
        self.x[leaving] = bounds[k]
        self._exchange(entering, leaving, bool(is_upper[k]))
        workspace = self.workspace
        if workspace.count_iteration() and workspace.observer is not None:
            phase = 1 if self.violation.any() else 2
            workspace.observer(
                phase, entering, leaving, step, rates[leaving], self.reduced[entering]
            )
        return True

    def _exchange(self, entering: int, leaving: int, at_upper: bool) -> None:
        workspace, states = self.workspace, self.state.copy()
        states[entering] = states[leaving]
        states[leaving] = AT_UPPER if at_upper else AT_LOWER
        workspace.set_basis(states)
        # A tiny pivot is known to be no rounding error here.
        usual, workspace.rules.singularity = workspace.rules.singularity, SINGULARITY
        workspace.factorize("refinement")
        workspace.rules.singularity = usual
        workspace.place_nonbasics()

    def _is_infeasible(self) -> bool:
        data = self.workspace.matrix, self.lower, self.upper
        proof = farkas_certificate(*data, self.duals, self.x, EXACT)
        if proof is not None:
            self.duals[:] = proof
        return proof is not None

    def _is_ray(self, rates: Reals) -> bool:
        data = self.workspace.matrix, self.lower, self.upper, np.asarray(self.workspace.cost)
        self.workspace.ray = improving_ray(*data, rates, EXACT)
        return self.workspace.ray is not None


def is_plainly_optimal(workspace: Workspace) -> bool:
    """Refine an optimum, and hold it to the least noise that `PreciseSimplex` could estimate.

    The estimates are most of that method's work where it has nothing to mend.
    """
    solves, precision = Refinement(workspace), PRECISION
    x, lower, upper = workspace.x, workspace.lower, workspace.upper
    solves.complete(x)
    floor = 0.0
    for position in range(workspace.row_count):
        floor = max(floor, PLAIN_NOISE * math.fabs(x[workspace.basic[position]]))
    for position in range(workspace.row_count):
        j = workspace.basic[position]
        if not max(x[j] - upper[j], lower[j] - x[j]) <= floor:
            return False
        x[j] = x[j] if math.fabs(x[j]) > floor else 0.0
    reduced, sizes = solves.price(workspace.cost, workspace.duals)
    floor = PLAIN_NOISE * largest_size(workspace.duals)
    for j in range(workspace.variable_count):
        noise = max(SAFETY * precision * sizes[j], floor)
        if (reduced[j] < -noise) & (x[j] < upper[j]) | (reduced[j] > noise) & (x[j] > lower[j]):
            return False
    for i in range(workspace.row_count):
        workspace.duals[i] = workspace.duals[i] if math.fabs(workspace.duals[i]) > floor else 0.0
    return True


def _mark_violations(workspace: Workspace, noise: Reals, violation: Reals) -> int:
    """Return how many there are. The remains of zeros among the basics are cleared."""
    count = 0
    for position in range(workspace.row_count):
        j = workspace.basic[position]
        value, violation[position] = workspace.x[j], 0.0
        if math.fabs(value) < ZERO * noise[position]:
            workspace.x[j] = 0.0
        if max(value - workspace.upper[j], workspace.lower[j] - value) > noise[position]:
            violation[position] = 1.0 if value > workspace.upper[j] else -1.0
            count += 1
    return count


def _candidates(
    workspace: Workspace, reduced: Reals, sizes: Reals, noise: Reals, safety: float
) -> list[int]:
    """Those that would gain more than noise. The remains of zeros among the duals are cleared."""
    found, precision = [], PRECISION
    for j in range(workspace.variable_count):
        limit, i = safety * noise[j] + precision * sizes[j], j - workspace.column_count
        if i >= 0 and math.fabs(workspace.duals[i]) < ZERO * limit:
            workspace.duals[i] = 0.0
        slope = reduced[j]
        may_move = (
            workspace.x[j] < workspace.upper[j]
            if slope < 0.0
            else workspace.x[j] > workspace.lower[j]
        )
        if may_move and math.fabs(slope) > limit:
            found.append(j)
    return found
