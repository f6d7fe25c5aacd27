"""Primal-dual barrier steps for a general program, after Wächter and Biegler (2006)."""

import math

import numpy as np

from minos_py.interior.bound_terms import BoundTerms
from minos_py.interior.constants import INTERIOR
from minos_py.interior.filter import Filter, FilterPair
from minos_py.interior.inertia import InertiaCorrection
from minos_py.interior.iterates import Iterates
from minos_py.interior.program import Program, largest
from minos_py.model.arrays import Reals


class Barrier:
    """Iterates stay inside the relaxed bounds. The program is always differentiated at `v`."""

    def __init__(self, program: Program, iterates: Iterates, v: Reals, y: Reals, mu: float) -> None:
        self.program, self.iterates, self.system = program, iterates, program.system
        self.bounds = bounds = BoundTerms(
            program.lower - program.relaxation, program.upper + program.relaxation
        )
        self.v, self.y, self.mu = v, y, mu
        self.relaxation = program.relaxation[bounds.variable]
        self.widest = largest(self.relaxation)
        self.reduced_costs = program.reduced_costs(y)
        bounds.slack[:] = np.maximum(bounds.distances(v), INTERIOR.least_slack)
        width = (program.upper - program.lower)[bounds.variable]
        has_room = (width * INTERIOR.damping > 1.0) & (bounds.slack < 0.5 * width)
        self.damping = INTERIOR.damping * has_room
        self.damping_term = np.bincount(bounds.variable, bounds.sign * self.damping, len(v))
        self.history: list[float] = []  # barrier values for this mu, at feasible points
        self.objectives: list[float] = []  # for this mu
        self.short_steps = 0  # in a row
        self.was_cut, self.raises = False, 0
        self.filter = Filter(self.filter_pair(bounds.slack).violation)
        self.inertia = InertiaCorrection(program)
        self.length = 1.0
        self.tried = v, bounds.slack
        self.is_stuck = False  # the last step was lost in rounding

    def set_duals(self, y: Reals) -> None:
        self.y, self.reduced_costs = y, self.program.reduced_costs(y)

    def is_crawling(self) -> bool:
        """Short steps; or the duals and the inertia correction both far exceed the gradient."""
        inflation = min(self.inertia.shift, largest(self.y))
        is_inflated = inflation > INTERIOR.inflated * max(1.0, largest(self.program.gradient))
        return self.short_steps >= INTERIOR.crawl or (is_inflated and self.length < 0.5)

    def reset_inertia(self) -> None:
        self.short_steps, self.inertia = 0, InertiaCorrection(self.program)

    def recentre(self) -> None:
        """Forget the filter and the multipliers, which may be what blocks the steps."""
        self.filter.clear()
        self.mu = min(INTERIOR.first_mu, INTERIOR.recentring * self.mu)
        self.bounds.multiplier[:] = self.mu / self.bounds.slack
        self.estimate_duals()

    def resume_from_saddle(self) -> None:
        self.mu, bounds = min(self.mu, INTERIOR.saddle_mu), self.bounds
        most = INTERIOR.recentring * self.mu / bounds.slack
        np.minimum(bounds.multiplier, most, out=bounds.multiplier)

    def estimate_duals(self) -> None:
        """Least squares, unless that gives duals so large that they would mislead."""
        program, bounds = self.program, self.bounds
        self.y = np.zeros(program.m)
        if program.m:
            self.system.factorize(bounds.fixed_diagonal + 1.0, INTERIOR.regularization, False)
            _, y = self.system.solve(-bounds.dual_residual(program.gradient), self.y, 1e-8)
            if largest(y) <= INTERIOR.largest_first_dual:
                self.y = y
        self.reduced_costs = program.reduced_costs(self.y)

    def barrier_error(self) -> float:
        """How far the point is from solving the barrier problem for this mu."""
        bounds, program = self.bounds, self.program
        size = float(np.abs(self.y).sum() + bounds.multiplier.sum())
        scale = max(1.0, size / max(1, program.m + bounds.count) / INTERIOR.dual_scale)
        scale = min(scale, INTERIOR.dual_scale)
        dual = largest(bounds.dual_residual(self.reduced_costs))
        products = largest(bounds.slack * bounds.multiplier - self.mu)
        noise = INTERIOR.residual_rounding * program.row_sizes(self.v)
        residual = float((np.abs(program.residual) - noise).max(initial=0.0))
        return max(residual, max(dual, products) / scale)

    def is_solved(self) -> bool:
        """Whether the barrier problem for this mu is, as far as that is worth while."""
        tolerance = INTERIOR.barrier_tolerance * self.mu
        return self.is_stuck or self.is_drifting() or self.barrier_error() <= tolerance

    def lower_mu(self) -> bool:
        """Move on to the next barrier problem, if this one is solved well enough."""
        before = self.mu
        while self.mu > INTERIOR.least_mu and self.is_solved():
            lower = min(INTERIOR.mu_factor * self.mu, self.mu**INTERIOR.mu_power)
            self.mu = max(INTERIOR.least_mu, INTERIOR.mu_limit * self.mu, lower)
            self.forget()
        if self.mu < min(before, self.widest):
            self.narrow()
        return self.mu < before

    def raise_mu(self) -> None:
        """A mu that is tiny beside the gains still being made only pins the steps to the bounds."""
        values, count, steps = self.objectives, self.bounds.count, INTERIOR.drift_steps
        values.append(self.program.objective)
        if len(values) <= 2 * steps or not count or self.raises >= INTERIOR.raises:
            return
        first, middle, last = values[-1 - 2 * steps :: steps]
        gain = min(middle - last, first - middle)
        if gain > INTERIOR.large_gain * self.mu * count and self.mu < INTERIOR.raisable_mu:
            self.mu = min(INTERIOR.first_mu, INTERIOR.raised_share * gain / count)
            self.raises += 1
            self.forget()

    def forget(self) -> None:
        """The records of one barrier problem say nothing of the next."""
        self.is_stuck = False
        self.history.clear()
        self.objectives.clear()
        self.filter.clear()

    def narrow(self) -> None:
        """Keep the widening of the bounds below mu, so that it vanishes at the end."""
        bounds = self.bounds
        change = np.maximum(0.0, self.relaxation - self.mu)
        self.relaxation, self.widest = self.relaxation - change, self.mu
        is_tight = bounds.slack < 2.0 * change  # then the row variable moves with its bound
        moves = np.bincount(bounds.variable, bounds.sign * change * is_tight, len(self.v))
        slack = bounds.slack - change + bounds.sign * moves[bounds.variable]
        self.jump(self.v + moves, np.where(is_tight, bounds.slack, slack))

    def is_drifting(self) -> bool:
        """Whether the barrier objective has changed by less than mu for each bound in many nearly
        feasible steps. The barrier problem may then have no minimum, or none worth the search."""
        history = self.history
        if len(history) <= INTERIOR.drift_steps:
            return False
        return abs(history[-1 - INTERIOR.drift_steps] - history[-1]) <= self.mu * self.bounds.count

    def step(self) -> bool:
        """False if the line search fails; the point is then as it was."""
        program, bounds = self.program, self.bounds
        if not program.set_hessian(self.y):
            program.hessian.value[:] = 0.0  # the shift then stands in for it
        bounds.target[:] = self.mu
        right_side = bounds.right_side(self.reduced_costs + self.mu * self.damping_term)
        diagonal, least_shift = bounds.diagonal() + program.curvature, 0.0
        for _ in range(INTERIOR.stiffer_tries):
            self.iterates.begin_minor()
            steps = self.inertia.solve(self.v, diagonal, right_side, self.mu, least_shift)
            if steps is not None and self.search(right_side, *steps):
                if self.inertia.is_inconsistent:
                    self.estimate_duals()
                return True
            program.move_to(self.v)
            if not self.filter.is_nearly_feasible(self.filter_pair(bounds.slack)):
                break
            least_shift = max(INTERIOR.first_shift, INTERIOR.stiffening * self.inertia.shift)
        return False

    def filter_pair(self, slack: Reals) -> FilterPair:
        barrier = float(self.damping @ slack - np.log(slack).sum())
        violation = float(np.abs(self.program.residual).sum())
        return FilterPair(violation, self.program.objective + self.mu * barrier)

    def fraction_to_boundary(self, longest: float) -> float:
        fraction = max(INTERIOR.least_fraction, 1.0 - max(self.mu, INTERIOR.least_share))
        return min(1.0, fraction * longest)

    def trial(self, step: Reals, length: float) -> FilterPair:
        self.iterates.progress.poll()
        program, bounds = self.program, self.bounds
        v, slack = self.tried = self.v + length * step, bounds.slack + length * bounds.slack_step
        if not program.evaluate_inside(v, slack, bounds):
            return FilterPair(math.inf, math.inf)
        return self.filter_pair(slack)

    def search(self, right_side: Reals, step: Reals, dual_step: Reals) -> bool:
        program, bounds = self.program, self.bounds
        bounds.follow(step)
        here, residual = self.filter_pair(bounds.slack), program.residual
        slope = -float(bounds.right_side(program.gradient + self.mu * self.damping_term) @ step)
        if largest(residual) <= INTERIOR.barrier_tolerance * self.mu:
            self.history.append(here.value)
        length = first = self.fraction_to_boundary(bounds.longest_primal)
        size = largest(step / (1.0 + np.abs(self.v)))
        is_tiny, duals = size < INTERIOR.tiny_step, max(1.0, largest(self.y))
        self.is_stuck = is_tiny and largest(dual_step) <= INTERIOR.tiny_dual_step * duals
        self.filter.begin(here, slope, self.noise())
        if is_tiny and not self.filter.is_nearly_feasible(here):
            self.is_stuck = False
            return False
        shortest = min(first, max(self.filter.shortest_step(), 1e-16 / max(size, 1e-16)))
        while length >= shortest:
            pair = self.trial(step, length)
            accepted = is_tiny or self.filter.test(pair, length)
            if not accepted and max(here.violation, pair.violation) <= self.blur():
                # Regularized rows are left a little violated, so only the Lagrangian can tell.
                change = float((self.y + dual_step) @ (program.residual - residual))
                accepted = pair.value - change < here.value
            if accepted and pair.value < math.inf and self.take(dual_step, length):
                self.note_cut(length / first)
                return True
            if length == first and program.m and here.violation <= pair.violation < math.inf:
                target = first * residual + program.residual
                if self.second_order_correction(right_side, target, first, pair):
                    self.note_cut(1.0)
                    return True
                bounds.follow(step)
            length *= 0.5
        self.is_stuck = False
        return False

    def note_cut(self, share: float) -> None:
        self.was_cut = share < 1.0
        self.short_steps = self.short_steps + 1 if share < INTERIOR.short_share else 0
        self.inertia.note_cut(share)

    def blur(self) -> float:
        """A violation that is far within the tolerances."""
        return INTERIOR.blur * self.program.m

    def noise(self) -> FilterPair:
        """Changes below these are rounding."""
        program = self.program
        terms = abs(program.objective) + float(np.abs(program.gradient * self.v).sum())
        return FilterPair(1e-15 * float(program.row_sizes(self.v).sum()), 2e-15 * terms)

    def second_order_correction(
        self, right_side: Reals, residual: Reals, first: float, pair: FilterPair
    ) -> bool:
        """Second-order corrections: curve a step that the curvature of the rows spoiled."""
        for _ in range(INTERIOR.corrections):
            step, dual_step = self.system.solve(right_side, residual, INTERIOR.step_tolerance)
            self.bounds.follow(step)
            length = self.fraction_to_boundary(self.bounds.longest_primal)
            before, pair = pair, self.trial(step, length)
            if self.filter.test(pair, first):
                return self.take(dual_step, length)
            if not pair.violation < INTERIOR.correction_gain * before.violation:
                break
            residual = length * residual + self.program.residual
        return False

    def take(self, dual_step: Reals, length: float) -> bool:
        """Move to the point last evaluated, unless its derivatives are undefined."""
        bounds = self.bounds
        if not self.program.differentiate():
            return False
        self.filter.commit()
        bounds.advance(0.0, self.fraction_to_boundary(bounds.longest_dual))
        self.v, bounds.slack[:] = self.tried
        central = self.mu / bounds.slack
        np.maximum(bounds.multiplier, central / INTERIOR.multiplier_spread, out=bounds.multiplier)
        np.minimum(bounds.multiplier, central * INTERIOR.multiplier_spread, out=bounds.multiplier)
        self.y = self.y + length * dual_step
        self.reduced_costs = self.program.reduced_costs(self.y)
        self.length = length
        return True

    def jump(self, v: Reals, slack: Reals) -> bool:
        """Go on from another interior point. False, and no move, if it is undefined."""
        if not self.program.move_to(v):
            self.program.move_to(self.v)
            return False
        self.v, self.bounds.slack[:] = v, slack
        self.reduced_costs = self.program.reduced_costs(self.y)
        return True
