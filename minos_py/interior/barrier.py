"""Primal-dual barrier steps for a general program, after Wächter and Biegler (2006)."""

from collections import deque

import numpy as np

from minos_py.interior.barrier_parameter import FreeRule, MonotoneRule
from minos_py.interior.bound_terms import BoundTerms
from minos_py.interior.constants import INTERIOR
from minos_py.interior.directions import Directions, Steps
from minos_py.interior.filter import Filter, FilterPair
from minos_py.interior.inertia import InertiaCorrection
from minos_py.interior.iterates import Iterates
from minos_py.interior.line_search import LineSearch, Move, filter_pair, fraction_to_boundary
from minos_py.interior.program import Program
from minos_py.model.arrays import Reals
from minos_py.model.loops import largest_size, moved, total_product, total_size


class Barrier:
    """Iterates stay inside the relaxed bounds. The program is always differentiated at `v`."""

    def __init__(self, program: Program, iterates: Iterates, v: Reals, y: Reals, mu: float) -> None:
        self.program, self.iterates, self.system = program, iterates, program.system
        relaxation = program.relaxation
        self.bounds = bounds = BoundTerms(program.lower - relaxation, program.upper + relaxation)
        self.directions = Directions(self.system, bounds)
        self.v, self.mu = v, mu
        self.set_duals(y)
        self.relaxation = relaxation[bounds.variable]
        self.widest = largest_size(self.relaxation)
        bounds.slack[:] = np.maximum(bounds.distances(v), INTERIOR.least_slack)
        bounds.add_damping(program.upper - program.lower)
        self.monotone_rule = MonotoneRule(bounds.count)
        self.free_rule: FreeRule | None = None
        self.is_free = False  # which of the two sets mu
        self.filter = Filter(total_size(program.residual))
        self.inertia = InertiaCorrection(program)
        self.length, self.was_cut = 1.0, False
        self.short_steps = 0  # in a row, that the line search cut
        self.lengths: deque[float] = deque(maxlen=INTERIOR.jam_steps)
        self.objective = program.objective  # before the last step
        self.is_repelled = False  # that was a full one, and the barrier pushed the objective up
        self.is_stuck = False  # the last step was lost in rounding

    def step(self) -> bool:
        """False if the line search fails; the point is then as it was."""
        program, bounds = self.program, self.bounds
        if not program.set_hessian(self.y):
            program.hessian.value[:] = 0.0  # the shift then stands in for it
        tolerance = INTERIOR.accurate_solve if self.is_free else INTERIOR.step_tolerance
        diagonal, least_shift = bounds.diagonal() + program.curvature, 0.0
        for _ in range(INTERIOR.stiffer_tries):
            self.iterates.begin_minor()
            bounds.aim_at(0.0 if self.is_free else self.mu)
            right_side = bounds.right_side(self.reduced_costs)
            steps = self.inertia.solve(
                self.v, diagonal, right_side, self.mu, least_shift, tolerance
            )
            if steps is not None and (move := self._search(steps)) is not None:
                self._take(move)
                return True
            program.move_to(self.v)
            self.is_stuck = False
            if not self.filter.is_nearly_feasible(self.filter_pair(bounds.slack)):
                break
            least_shift = max(INTERIOR.first_shift, INTERIOR.stiffening * self.inertia.shift)
        return False

    def _search(self, first: Steps) -> Move | None:
        """The first direction is the free rule's predictor, or else the plain Newton direction."""
        program, bounds, directions, steps = self.program, self.bounds, self.directions, first
        directions.begin(self.reduced_costs, program.residual)
        bounds.follow(first[0])
        if self.is_free:
            self._choose_mu(first[0])
            directions.correct(self.mu, self.mu)
        is_centred = directions.centre(self.mu, None if self.is_free else first[0])
        is_corrected = is_centred or self.is_free
        search = LineSearch(program, bounds, self.filter, self.v, self.y, self.mu)
        if not self.is_free and largest_size(program.residual) <= self._tolerance():
            self.monotone_rule.values.append(search.here.value)
        move, tolerance = None, INTERIOR.step_tolerance
        if is_corrected:
            move = search.full_step(steps := directions.refined(tolerance))
        if move is None:
            if is_corrected:
                directions.plain(self.mu)
                steps = directions.refined(tolerance)
            move = search.backtrack(steps, self.reduced_costs, self.inertia.shift > 0.0)
        self.is_stuck = search.size < INTERIOR.tiny_step and (
            largest_size(steps[1]) <= INTERIOR.tiny_dual_step * max(1.0, largest_size(self.y))
        )
        return move

    def _take(self, move: Move) -> None:
        bounds = self.bounds
        bounds.accept(move.slack, fraction_to_boundary(bounds.longest_dual, self.mu))
        self.v, self.length, self.was_cut = move.v, move.length, move.share < 1.0
        y = moved(self.y, move.length, move.dual_step)
        bounds.correct_signs(y, self.program.n)
        self.set_duals(y)
        self.short_steps = self.short_steps + 1 if move.share < INTERIOR.short_share else 0
        self.lengths.append(move.length)
        self.inertia.note_cut(move.share)
        if self.inertia.is_inconsistent:
            self.estimate_duals()

    def free_mu(self) -> None:
        """Let the free rule set mu, with no memory of earlier points."""
        if self.bounds.count:
            self.free_rule = FreeRule(self.bounds.average_complementarity(0.0, 0.0))
            self.is_free = True

    def update_mu(self) -> None:
        """Before each step: see which rule is to set mu, and apply the monotone one."""
        point = FilterPair(total_size(self.program.residual), self.program.objective)
        self.is_repelled = self.length == 1.0 and point.value > self.objective
        self.objective = point.value
        has_progressed = self.free_rule is not None and self.free_rule.test_progress(point)
        if self.is_free and not has_progressed:
            average = self.bounds.average_complementarity(0.0, 0.0)
            self.is_free = False
            self._set_mu(max(INTERIOR.least_mu, INTERIOR.monotone_share * average))
        elif self.is_free or (has_progressed and self.is_solved()):
            self.is_free = True
            self._narrow()
        elif not self.lower_mu():
            self._set_mu(self.monotone_rule.raise_if_tiny(self.mu, self.program.objective))

    def lower_mu(self) -> bool:
        """Move on to the next barrier problem, if this one is solved well enough."""
        before = self.mu
        while self.mu > INTERIOR.least_mu and self.is_solved():
            self._set_mu(self.monotone_rule.lowered(self.mu))
        self._narrow()
        return self.mu < before

    def _choose_mu(self, predictor: Reals) -> None:
        """Probing trusts the quadratic model, so mu must not run ahead of the other errors.

        Their part in the duality gap gives a floor. Where the model had to be made convex, so does
        the test of the monotone rule, unless the barrier is what holds the objective up.
        """
        assert self.free_rule is not None
        bounds, program, directions = self.bounds, self.program, self.directions
        average, length = bounds.average_complementarity(0.0, 0.0), directions.primal_length()
        gap = total_product(self.y, program.residual)
        gap += length * total_product(bounds.dual_residual(self.reduced_costs), predictor)
        gap -= INTERIOR.negligible_gap * abs(program.objective)
        floor = INTERIOR.gap_share * gap / bounds.count
        if self.inertia.shift:
            floor = max(floor, INTERIOR.mu_factor * average)
            if not self.is_repelled:
                floor = max(floor, min(self.mu, self.barrier_error() / INTERIOR.barrier_tolerance))
        self._set_mu(self.free_rule.choose(average, directions.centring(average), floor))

    def _set_mu(self, mu: float) -> None:
        """The records of one barrier problem say nothing of the next."""
        if mu != self.mu:
            self.mu, self.is_stuck = mu, False
            self.monotone_rule.forget()
            self.filter.clear()

    def _narrow(self) -> None:
        """Keep the relaxation of the bounds far below mu, so that it vanishes at the end.

        It must go while the slacks are still wide, or each change would throw the point far out.
        """
        bounds, most = self.bounds, INTERIOR.relaxed_share * self.mu
        if most >= self.widest:
            return
        change = np.maximum(0.0, self.relaxation - most)
        self.relaxation, self.widest = self.relaxation - change, most
        is_tight = bounds.slack < 2.0 * change  # then the row variable moves with its bound
        moves = np.bincount(bounds.variable, bounds.sign * change * is_tight, len(self.v))
        slack = bounds.slack - change + bounds.sign * moves[bounds.variable]
        self.jump(self.v + moves, np.where(is_tight, bounds.slack, slack))

    def _tolerance(self) -> float:
        return INTERIOR.barrier_tolerance * self.mu

    def barrier_error(self) -> float:
        """How far the point is from solving the barrier problem for this mu."""
        bounds, program = self.bounds, self.program
        size = total_size(self.y) + total_size(bounds.multiplier)
        scale = max(1.0, size / max(1, program.m + bounds.count) / INTERIOR.dual_scale)
        scale = min(scale, INTERIOR.dual_scale)
        dual = largest_size(bounds.dual_residual(self.reduced_costs))
        noise = INTERIOR.residual_rounding * program.row_sizes(self.v)
        residual = float((np.abs(program.residual) - noise).max(initial=0.0))
        return max(residual, max(dual, bounds.complementarity_error(self.mu)) / scale)

    def is_solved(self) -> bool:
        """Whether the barrier problem for this mu is, as far as that is worth while."""
        is_idle = self.is_stuck or self.monotone_rule.is_drifting(self.mu)
        return is_idle or self.barrier_error() <= self._tolerance()

    def is_crawling(self) -> bool:
        """Steps that the line search or the bounds keep short; or the duals and the inertia
        correction both far exceed the gradient."""
        is_jammed = len(self.lengths) == INTERIOR.jam_steps and sum(self.lengths) < INTERIOR.jam
        if is_jammed or self.short_steps >= INTERIOR.crawl:
            return True
        if self.length >= 0.5 or not self.inertia.shift:
            return False
        inflation = min(self.inertia.shift, largest_size(self.y))
        return inflation > INTERIOR.inflated * max(1.0, largest_size(self.program.gradient))

    def filter_pair(self, slack: Reals) -> FilterPair:
        return filter_pair(self.program, self.bounds, slack, self.mu)

    def set_duals(self, y: Reals) -> None:
        self.y, self.reduced_costs = y, self.program.reduced_costs(y)

    def estimate_duals(self) -> None:
        """Least squares, unless that gives duals so large that they would mislead."""
        program, bounds, y = self.program, self.bounds, np.zeros(self.program.m)
        if program.m:
            self.system.factorize(bounds.fixed_diagonal + 1.0, INTERIOR.regularization, False)
            right_side = -bounds.dual_residual(program.gradient)
            _, fitted = self.system.solve(right_side, y, INTERIOR.accurate_solve)
            y = fitted if largest_size(fitted) <= INTERIOR.largest_first_dual else y
        self.set_duals(y)

    def enlarge_objective(self, factor: float) -> None:
        """The multipliers and mu grow with it, so the point stays as central as it was.

        The duals are estimated again, since those of dependent rows may never have shrunk.
        """
        program = self.program
        program.rescale(np.ones(program.n), np.ones(program.m), factor)
        program.move_to(self.v)
        self.iterates.watch(program)
        self.bounds.multiplier[:] *= factor
        self._set_mu(factor * self.mu)
        self.estimate_duals()
        if self.free_rule is not None:
            self.free_mu()
        self.objective *= factor
        self.inertia.last_shift *= factor

    def forget_steps(self) -> None:
        self.short_steps, self.inertia = 0, InertiaCorrection(self.program)
        self.lengths.clear()

    def recentre(self) -> None:
        """Forget the filter and the multipliers, which may be what blocks the steps."""
        self.filter.clear()
        self.mu, self.is_free = min(INTERIOR.first_mu, INTERIOR.recentring * self.mu), False
        self.bounds.multiplier[:] = self.mu / self.bounds.slack
        self.estimate_duals()

    def resume_from_saddle(self) -> None:
        self.mu, bounds = min(self.mu, INTERIOR.saddle_mu), self.bounds
        most = INTERIOR.recentring * self.mu / bounds.slack
        np.minimum(bounds.multiplier, most, out=bounds.multiplier)
        self.free_rule, self.is_free = None, False

    def jump(self, v: Reals, slack: Reals) -> bool:
        """Go on from another interior point. False, and no move, if it is undefined."""
        if not self.program.move_to(v):
            self.program.move_to(self.v)
            return False
        self.v, self.bounds.slack[:] = v, slack
        self.set_duals(self.y)
        return True
