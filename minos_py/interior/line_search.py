"""The filter line search along one direction: Wächter and Biegler (2006), steps A-5.1 to A-5.10."""

import math
from typing import NamedTuple

from minos_py.interior.bound_terms import BoundTerms
from minos_py.interior.constants import INTERIOR
from minos_py.interior.directions import Steps
from minos_py.interior.filter import Filter, FilterPair
from minos_py.interior.program import Program
from minos_py.model.arrays import Reals
from minos_py.model.loops import (
    largest_ratio,
    moved,
    total_product,
    total_size,
)

UNDEFINED = FilterPair(math.inf, math.inf)
ROUNDING = 1e-15  # of a sum of terms
SHORTEST_MOVE = 1e-16  # relative: a shorter one changes no variable


class Move(NamedTuple):
    """An accepted point, at which the program has been differentiated."""

    v: Reals
    slack: Reals
    dual_step: Reals
    length: float
    share: float = 1.0  # of the longest step that the bounds allow


def filter_pair(program: Program, bounds: BoundTerms, slack: Reals, mu: float) -> FilterPair:
    """At the point last evaluated."""
    return FilterPair(total_size(program.residual), program.objective + mu * bounds.barrier(slack))


def fraction_to_boundary(longest: float, mu: float) -> float:
    fraction = max(INTERIOR.least_fraction, 1.0 - max(mu, INTERIOR.least_share))
    return min(1.0, fraction * longest)


class LineSearch:
    """From v, where the program is differentiated. A search that fails leaves it elsewhere."""

    def __init__(
        self, program: Program, bounds: BoundTerms, filter: Filter, v: Reals, y: Reals, mu: float
    ) -> None:
        self.program, self.bounds, self.filter = program, bounds, filter
        self.v, self.y, self.mu, self.residual = v, y, mu, program.residual
        self.here = filter_pair(program, bounds, bounds.slack, mu)
        terms = abs(program.objective) + total_product(program.gradient, v)
        row_terms = total_size(program.row_sizes(v))
        self.noise = FilterPair(ROUNDING * row_terms, 2 * ROUNDING * terms)
        self.row_size = max(1.0, row_terms / max(1, program.m))
        self.tried = v, bounds.slack
        self.size = math.inf  # of the last direction, beside the point

    def full_step(self, steps: Steps) -> Move | None:
        """For a corrected direction, which need not lead downhill: its longest step or none."""
        length = self._begin(steps[0])
        if self.size < INTERIOR.tiny_step:
            return None
        is_accepted = self.filter.test(self._trial(steps[0], length), length)
        return self._move(steps[1], length) if is_accepted else None

    def backtrack(self, steps: Steps, reduced_costs: Reals, is_shifted: bool) -> Move | None:
        """Along the plain Newton direction, which the bounds must be following."""
        (step, dual_step), here, program = steps, self.here, self.program
        length = first = self._begin(step)
        is_tiny = self.size < INTERIOR.tiny_step
        if is_tiny and not self.filter.is_nearly_feasible(here):
            return None
        shortest = max(self.filter.shortest_step(), SHORTEST_MOVE / max(self.size, SHORTEST_MOVE))
        while length >= min(first, shortest):
            pair = self._trial(step, length)
            is_accepted = is_tiny or self.filter.test(pair, length) or self._gains(pair, dual_step)
            if is_accepted and pair is not UNDEFINED:
                if length < first:
                    self.filter.note_noise(pair, length)
                elif length == 1.0 and not is_shifted:
                    self._extend(step, pair)
                if (move := self._move(dual_step, length)) is not None:
                    return move._replace(share=length / first)
            if length == first and program.m and here.violation <= pair.violation < math.inf:
                if (move := self._second_order_correction(reduced_costs, first, pair)) is not None:
                    return move
                self.bounds.follow(step)
            length *= 0.5
        return None

    def _extend(self, step: Reals, pair: FilterPair) -> None:
        """Go further along a full Newton step, if its gain is that of a power above 2.

        On the power p the step goes 1 / (p - 1) of the way, and its share of the slope shows p.
        """
        gain, slope = self.here.value - pair.value, -self.filter.slope
        if not INTERIOR.cubic_gain * slope < gain < INTERIOR.exponential_gain * slope:
            return
        length = 3.0 if gain > INTERIOR.quartic_gain * slope else 2.0
        has_room = length < INTERIOR.extended_fraction * self.bounds.longest_primal
        is_feasible = self.filter.is_nearly_feasible
        if has_room and is_feasible(self.here) and is_feasible(pair):
            further = self._trial(step, length)
            if not (further.value < pair.value and is_feasible(further)):
                self._trial(step, 1.0)

    def _begin(self, step: Reals) -> float:
        """Return the longest step."""
        slope = float(self.program.gradient @ step) + self.mu * self.bounds.barrier_slope()
        self.filter.begin(self.here, slope, self.noise, self.row_size)
        self.size = largest_ratio(step, self.v)
        return fraction_to_boundary(self.bounds.longest_primal, self.mu)

    def _trial(self, step: Reals, length: float) -> FilterPair:
        program, bounds = self.program, self.bounds
        program.poll()
        v, slack = moved(self.v, length, step), moved(bounds.slack, length, bounds.slack_step)
        self.tried = v, slack
        if not program.evaluate_inside(v, slack, bounds):
            return UNDEFINED
        pair = filter_pair(program, bounds, slack, self.mu)
        return UNDEFINED if not pair.value < math.inf or self._is_wild(pair, length) else pair

    def _is_wild(self, pair: FilterPair, length: float) -> bool:
        """Whether the new violation, priced at the duals, would cost far more than the step gains.

        The filter alone takes any gain, and the way back from such a point can be very long.
        """
        here = self.here
        if pair.violation <= max(INTERIOR.wild_growth * here.violation, INTERIOR.wild_violation):
            return False
        gain = max(abs(here.value - pair.value), length * abs(self.filter.slope))
        allowed = INTERIOR.wild_cost * (gain + total_product(self.y, self.residual))
        return total_product(self.y, self.program.residual) > allowed

    def _gains(self, pair: FilterPair, dual_step: Reals) -> bool:
        """Regularized rows are left a little violated, so then only the Lagrangian can tell."""
        if max(self.here.violation, pair.violation) > INTERIOR.blur * self.program.m:
            return False
        change = float((self.y + dual_step) @ (self.program.residual - self.residual))
        return pair.value - change < self.here.value

    def _second_order_correction(
        self, reduced_costs: Reals, first: float, pair: FilterPair
    ) -> Move | None:
        """Curve a step that the curvature of the rows spoiled."""
        program, bounds = self.program, self.bounds
        right_side, residual, length = bounds.right_side(reduced_costs), self.residual, first
        for _ in range(INTERIOR.corrections):
            residual = moved(program.residual, length, residual)
            step, dual_step = program.system.solve(right_side, residual, INTERIOR.step_tolerance)
            bounds.follow(step)
            length = fraction_to_boundary(bounds.longest_primal, self.mu)
            before, pair = pair, self._trial(step, length)
            if self.filter.test(pair, first):
                return self._move(dual_step, length)
            if not pair.violation < INTERIOR.correction_gain * before.violation:
                break
        return None

    def _move(self, dual_step: Reals, length: float) -> Move | None:
        """To the point last evaluated, unless its derivatives are undefined."""
        if not self.program.differentiate():
            return None
        self.filter.commit()
        return Move(*self.tried, dual_step, length)
