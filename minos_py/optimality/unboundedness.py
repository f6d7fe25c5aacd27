"""The evidence for "unbounded" in a nonlinear problem: go on along the last move, and see.

A long step proves nothing by itself, as a budget or a minimum may be just as far off. So feasible
points are visited at growing distances, out to the size that stands for infinity.
"""

from collections.abc import Iterator
from enum import Enum, auto

import numpy as np

from minos_py.linalg.compensated import residual
from minos_py.model.arrays import INFINITE_BOUND, Mask, Reals
from minos_py.optimality.assessment import FirstOrder
from minos_py.optimality.curvature import hessian_of
from minos_py.optimality.verdict import FinalCheck

STRIDE = 10.0  # by which the distance grows from one point to the next
CUTOFFS = (0.0, 1e-9, 1e-6, 1e-3)  # smaller shares of a move may be variables that are settling
DRIFT = 1e-11  # of a row's terms: a direction from a solve is no more accurate
ACTIVE = 1e-3  # a row that is this near a limit, beside its terms, is being followed
STEADY = 0.9  # the share of the last stride's gain that the next must bring
CLEAR = 1e-10  # of the objective: a smaller first gain may be rounding error on a level ray
CORRECTIONS = 30  # Newton steps back to the active rows
ROUNDING = 16 * 2.0**-52


class Ahead(Enum):
    NOTHING = auto()
    LIMIT = auto()
    CURVATURE = auto()  # the objective levels off
    SINGULARITY = auto()  # the functions overflow or are undefined


@np.errstate(all="ignore")
def is_unbounded(check: FinalCheck, x: Reals, move: Reals) -> bool:
    """Whether the objective has no limit along a move that has just led to x.

    The caller sees to a feasible point. The evaluator is left differentiated at x.
    """
    options, sizes = check.options, np.abs(move)
    fall = -check.sign * check.first_order(x).objective / options.unbounded_objective_value
    if fall > 1.0 and options._given("unbounded_objective_value"):
        return True
    accepted = {Ahead.NOTHING, *([Ahead.SINGULARITY] if fall > 1.0 else [])}
    if fall > options.unbounded_objective_value:  # as down a curved valley, or into a pole
        accepted.add(Ahead.CURVATURE)
    if not sizes.any():
        return False
    masks = {mask.tobytes(): mask for mask in (sizes > c * sizes.max() for c in CUTOFFS)}
    outlook = Outlook(check, x)
    try:
        if any(outlook.along_ray(move * mask) in accepted for mask in masks.values()):
            return True
        return outlook.is_curved and outlook.along_curve(move) in accepted
    finally:
        check.first_order(x)


class Outlook:
    """What lies ahead of a point. Vectors of limits cover the rows alone."""

    def __init__(self, check: FinalCheck, x: Reals) -> None:
        self.check, self.x, self.n = check, x, len(x)
        self.lower, self.upper = check.lower[len(x) :], check.upper[len(x) :]
        self.is_nonlinear = np.asarray(check.is_nonlinear) > 0
        is_given = check.options._given("unbounded_step_size")
        self.horizon = check.options.unbounded_step_size if is_given else INFINITE_BOUND
        self.here = check.first_order(x)
        excess, terms = self._excess(x, self.here)
        self.first_excess, self.is_active = np.maximum(excess, 0.0), excess > -ACTIVE * terms
        self.is_curved = bool((self.is_active & self.is_nonlinear).any())

    def along_ray(self, direction: Reals) -> Ahead:
        if (room := self._room(direction)) < np.inf:
            end = self.check.first_order(self._within_bounds(self.x + room * direction))
            return Ahead.LIMIT if np.isfinite(end.objective) else Ahead.SINGULARITY
        ahead = self._follow(self._ray(direction), self.first_excess)
        return Ahead.NOTHING if ahead is Ahead.CURVATURE and self._is_straight(direction) else ahead

    def along_curve(self, move: Reals) -> Ahead:
        return self._follow(self._curve(move), np.zeros(len(self.lower)))

    def _follow(self, points: Iterator[Reals], allowed: Reals) -> Ahead:
        """The first point only sets the level from which the objective must fall."""
        objective, gain = np.inf, np.inf
        for count, point in enumerate(points):
            found = self.check.first_order(point)
            excess, terms = self._excess(point, found)
            if not np.isfinite(found.objective + terms.sum()):
                return Ahead.SINGULARITY
            if (excess > allowed + DRIFT * terms).any():
                return Ahead.LIMIT
            least_gain, gain = STEADY * gain, objective - self.check.sign * found.objective
            if count > 0 and not gain > (least_gain if count > 1 else CLEAR * abs(objective)):
                return Ahead.CURVATURE
            objective = self.check.sign * found.objective
            if count > 1 and np.abs(point).max() >= self.horizon:
                return Ahead.NOTHING
        return Ahead.LIMIT

    def _ray(self, direction: Reals) -> Iterator[Reals]:
        longest = np.abs(direction).max()
        first, length = max(np.abs(self.x[direction != 0.0]).max(), longest) / longest, 0.0
        while True:
            yield self.x + length * direction
            length = STRIDE * length + (STRIDE - 1.0) * first

    def _curve(self, move: Reals) -> Iterator[Reals]:
        """Each variable goes on as a power of the others, and is then brought back to the rows."""
        earlier, point = self._corrected(self.x - move), self._corrected(self.x)
        while earlier is not None and point is not None:
            yield point
            growth = np.log(np.where(point * earlier > 0.0, point / earlier, 1.0))
            leading = growth[np.abs(point).argmax()]
            if not leading > 0.0:
                return
            predicted = point * np.exp(growth * np.log(STRIDE) / leading)
            earlier, point = point, self._corrected(predicted)

    def _corrected(self, point: Reals) -> Reals | None:
        """The active rows are made to hold by the least relative change: the linear ones first."""
        check, n, matrix = self.check, self.n, self.check.problem._matrix
        from minos_py.optimality.newton import kkt_solution  # few solves need the factorization

        point = self._within_bounds(point)
        is_held = (point == check.lower[:n]) | (point == check.upper[:n]) | (point == 0.0)
        found = self.here._replace(activities=matrix.times(point), jacobian=matrix)
        rows: Mask = self.is_active & ~self.is_nonlinear
        for step in range(CORRECTIONS):
            is_low = found.activities - self.lower < self.upper - found.activities
            left = np.where(rows, np.where(is_low, self.lower, self.upper) - found.activities, 0.0)
            terms = found.jacobian.magnitudes().times(np.abs(point))
            if (np.abs(left) <= 0.1 * DRIFT * terms).all() and step > 0:
                return point
            regularization = np.where(rows, -ROUNDING * terms**2, -np.inf)
            diagonal = np.append(np.where(is_held, np.inf, point**-2.0), regularization)
            change = kkt_solution(None, found.jacobian, diagonal, np.append(np.zeros(n), left))
            point = self._within_bounds(point + change[:n])
            found, rows = check.first_order(point), self.is_active
            if not np.isfinite(found.activities).all():
                break
        return None

    def _within_bounds(self, point: Reals) -> Reals:
        return point.clip(self.check.lower[: self.n], self.check.upper[: self.n])

    def _excess(self, point: Reals, found: FirstOrder) -> tuple[Reals, Reals]:
        """How far each row is outside its limits, and the size of its terms."""
        excess = np.maximum(self.lower - found.activities, found.activities - self.upper)
        return excess, found.jacobian.magnitudes().times(np.abs(point))

    def _room(self, direction: Reals) -> float:
        """The length at which a bound or a linear row ends a ray."""
        check, matrix = self.check, self.check.problem._matrix
        rates, sizes = residual(matrix, -direction, np.zeros(matrix.row_count))
        rates[self.is_nonlinear | (np.abs(rates) <= DRIFT * sizes)] = 0.0
        rates, values = np.append(direction, rates), np.append(self.x, self.here.activities)
        lengths = (np.where(rates > 0.0, check.upper, check.lower) - values) / rates
        return max(float(lengths[rates != 0.0].min(initial=np.inf)), 0.0)

    def _is_straight(self, direction: Reals) -> bool:
        """Whether a quadratic falls at a steady rate, which its values are too rounded to show."""
        evaluator, sign, no_duals = self.check.evaluator, self.check.sign, 0.0 * self.first_excess
        if evaluator is None or not evaluator.is_quadratic or self.is_nonlinear.any():
            return False
        hessian, product = hessian_of(evaluator, sign, no_duals), np.zeros(self.n)
        if hessian is None or not evaluator.hessian_times(sign, no_duals, direction, product):
            return False
        terms = np.abs(direction) @ hessian.magnitudes().times(np.abs(direction))
        is_falling = sign * self.here.gradient @ direction < 0.0
        return bool(is_falling and direction @ product <= ROUNDING * terms)
