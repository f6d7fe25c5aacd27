"""The quadratic subproblem of a Newton step, solved by changing the active set."""

import math

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.interior.directions import Steps
from minos_py.interior.factor_updates import FactorUpdates
from minos_py.interior.iterates import Iterates
from minos_py.interior.program import Point, Program
from minos_py.model.arrays import Codes, Mask, Reals


class ActiveSetQP:
    """Each round takes the Newton step of one active set, from new or updated factors.

    The block rule holds every variable that crossed a bound, and frees every one whose multiplier
    has the wrong sign, as in Hintermüller, Ito and Kunisch (2002). That changes thousands at once,
    but can go astray. The path rule stops at the first such event, so it follows the solution from
    the old data to the new.
    """

    def __init__(self, program: Program, iterates: Iterates, budget: int) -> None:
        self.program, self.iterates = program, iterates
        self.budget = budget  # changes of the active set
        self.movable = program.lower < program.upper
        self.first_changes = 0
        self.regularizations = (INTERIOR.regularization, INTERIOR.stiff_regularization)

    def solve(self, origin: Point, reduced_costs: Reals, goal: float) -> Point | None:
        """The origin was the last point measured, and its held variables are on their bounds."""
        assert origin.active_set is not None
        program, n = self.program, self.program.n
        self.origin, self.reduced_costs = origin, reduced_costs
        self.updates: FactorUpdates | None = None
        slack = INTERIOR.negligible * self.iterates.normwise.sizes
        self.lower, self.upper = program.lower - slack, program.upper + slack
        self.weights = np.zeros(len(slack))
        self.weights[:n] = np.maximum(1.0, np.abs(origin.v[:n])) ** -2
        self.tolerate(origin.active_set == 0, goal)
        solved = self.by_blocks(*self.with_active_set(origin, origin.active_set))
        if solved is None and 0 < self.first_changes <= self.budget:
            return self.by_path(*self.with_active_set(origin, origin.active_set))
        return solved

    def tolerate(self, is_free: Mask, goal: float) -> None:
        """Accept the smallest reduced costs as they are, as many as the goal has room for.

        Where the objective is all but flat, as in the far periods of a discounted model, removing
        them would send their variables a long way. Each acts as the multiplier of a barrier term
        instead, which gives its variable a stiffness.
        """
        iterates, found = self.iterates, self.iterates.stationarity
        sizes, reaches = np.abs(self.reduced_costs), np.asarray(found.reach)
        shares = sizes * reaches
        room = INTERIOR.tolerated_gap * goal * iterates.gap_goal * found.objective_size
        most_error = INTERIOR.tolerated_error * goal * iterates.options.optimality_tolerance
        tolerated = is_free & (np.asarray(found.errors) <= most_error)
        limit = 0.1 * room
        while float(shares @ (tolerated := tolerated & (shares <= limit))) > room:
            limit *= 0.2
        self.tolerated = tolerated
        self.stiffness = sizes / np.maximum(reaches, 1e-14 * iterates.normwise.sizes)
        scales = np.asarray(found.scale)
        self.noise = np.minimum(0.1 * most_error * scales, 0.01 * limit / iterates.normwise.sizes)
        self.noise += np.asarray(found.rounding)

    def by_blocks(self, point: Point, costs: Reals) -> Point | None:
        fewest, tries, self.first_changes = math.inf, 0, 0
        while (found := self.newton_step(point, costs)) is not None:
            point, costs = found
            active_set = self.next_active_set(point, costs)
            changes = int(np.count_nonzero(active_set != point.active_set))
            if not changes:
                return point
            self.first_changes = self.first_changes or changes
            self.budget -= 1
            tries = 0 if changes < fewest else tries + 1
            is_astray = tries > INTERIOR.block_tries or changes > INTERIOR.block_growth * fewest + 1
            if self.budget < 0 or is_astray:
                break
            fewest = min(fewest, changes)
            point, costs = self.with_active_set(point, active_set)
        return None

    def by_path(self, point: Point, costs: Reals) -> Point | None:
        while (found := self.newton_step(point, costs)) is not None:
            end, end_costs = found
            wanted = self.next_active_set(end, end_costs)
            events = np.flatnonzero(wanted != point.active_set)
            if not len(events):
                return end
            self.budget -= 1
            if self.budget < 0:
                break
            bound = self.program.on_bounds(end.v, wanted)[events]
            freed = wanted[events] == 0
            before = np.where(freed, costs[events], point.v[events] - bound)
            after = np.where(freed, end_costs[events], end.v[events] - bound)
            shares = np.where(before * after < 0.0, before / (before - after), 0.0)
            share = float(shares.min())
            assert point.active_set is not None
            active_set, first = point.active_set.copy(), events[shares <= share]
            active_set[first] = wanted[first]
            v, y = point.v + share * (end.v - point.v), point.y + share * (end.y - point.y)
            point, costs = self.with_active_set(Point(v, y), active_set)
        return None

    def with_active_set(self, point: Point, active_set: Codes) -> tuple[Point, Reals]:
        program = self.program
        left = self.tolerated & (active_set == 0)
        self.origin_costs = self.reduced_costs * ~left
        self.diagonal = self.stiffness * left
        y = point.y * ((active_set != 0) | left)[program.n :]
        point = Point(program.on_bounds(point.v, active_set), y, active_set)
        return point, self.costs(point)

    def costs(self, point: Point) -> Reals:
        costs = self.program.reduced_costs(point.y - self.origin.y, self.origin_costs)
        step = point.v - self.origin.v
        self.program.hessian.add_symmetric(step, costs)
        costs += self.diagonal * step
        return costs

    def newton_step(self, point: Point, costs: Reals) -> tuple[Point, Reals] | None:
        """None unless the reduced Hessian is positive semidefinite."""
        assert point.active_set is not None
        self.iterates.begin_minor()
        residual = self.program.residual + self.program.row_change(point.v - self.origin.v)
        equations = point.active_set != 0, -costs, residual
        steps = None if self.updates is None else self.updates.solve(*equations)
        if steps is not None:
            self.iterates.progress.counts["factor_updates"] += 1
        elif (steps := self.factorize_and_solve(*equations)) is None:
            return None
        end = Point(point.v + steps[0], point.y + steps[1], point.active_set)
        return end, self.costs(end)

    def factorize_and_solve(
        self, is_held: Mask, right_side: Reals, residual: Reals
    ) -> Steps | None:
        system, stiff = self.program.system, INTERIOR.stiff_regularization
        if not self.factorize(is_held):
            return None
        may_stiffen = self.regularizations[0] < stiff and system.is_dear_to_tighten()
        steps = system.solve(right_side, residual, INTERIOR.exact_tolerance, not may_stiffen)
        if may_stiffen and system.error > INTERIOR.accurate_solve:
            self.regularizations = (stiff, stiff)
            return self.factorize_and_solve(is_held, right_side, residual)
        return steps

    def factorize(self, is_held: Mask) -> bool:
        system, self.updates = self.program.system, None
        for regularization in self.regularizations:
            free = self.stiffness * self.tolerated + regularization * self.weights
            if system.factorize_if_convex(np.where(is_held, math.inf, free), regularization) == 0:
                self.updates = FactorUpdates(self.program, is_held, free)
                return True
            system.tighten()
        return False

    def next_active_set(self, point: Point, costs: Reals) -> Codes:
        assert point.active_set is not None
        active_set = point.active_set.copy()
        active_set[point.v < self.lower] = -1
        active_set[point.v > self.upper] = 1
        active_set[(point.active_set * costs > self.noise) & self.movable] = 0
        return active_set
