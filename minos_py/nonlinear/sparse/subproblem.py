"""The quadratic subproblem of a Newton step, solved by changing the active set."""

import math

import numpy as np

from minos_py.model.arrays import Codes, Mask, Reals
from minos_py.nonlinear.sparse.newton_system import TRUSTED_ERROR
from minos_py.nonlinear.sparse.program import Point, Program
from minos_py.nonlinear.sparse.progress import Progress

REGULARIZATION, STIFF = 1e-10, 1e-7
NEGLIGIBLE = 1e-10  # relative size of a violation that changes no side
BLOCK_TRIES = 4  # rounds without a fall in the number of changes


class Subproblem:
    """Each round factorizes the KKT matrix of one active set and takes its Newton step.

    The block rule holds every variable that crossed a bound, and frees every one whose multiplier
    has the wrong sign. That settles thousands at once, but can go astray. The path rule stops at
    the first such event, so it follows the solution from the old data to the new.
    """

    def __init__(self, program: Program, progress: Progress, budget: int) -> None:
        self.program, self.progress = program, progress
        self.budget = budget  # changes of the active set
        self.movable = program.lower < program.upper
        self.first_changes = 0
        self.regularizations = (REGULARIZATION, STIFF)

    def solve(self, origin: Point, reduced_costs: Reals, goal: float) -> Point | None:
        """The origin was the last point measured, and its held variables are on their bounds."""
        assert origin.sides is not None
        program, n = self.program, self.program.n
        self.origin, self.reduced_costs = origin, reduced_costs
        slack = NEGLIGIBLE * self.progress.accuracy.sizes
        self.lower, self.upper = program.lower - slack, program.upper + slack
        self.weights = np.zeros(len(slack))
        self.weights[:n] = np.maximum(1.0, np.abs(origin.v[:n])) ** -2
        self.tolerate(origin.sides == 0, goal)
        solved = self.by_blocks(*self.with_sides(origin, origin.sides))
        if solved is None and 0 < self.first_changes <= self.budget:
            return self.by_path(*self.with_sides(origin, origin.sides))
        return solved

    def tolerate(self, is_free: Mask, goal: float) -> None:
        """Accept the smallest reduced costs as they are, as many as the goal has room for.

        Where the objective is all but flat, as in the far periods of a discounted model, removing
        them would send their variables a long way. Each acts as the multiplier of a barrier term
        instead, which gives its variable a stiffness.
        """
        progress, found = self.progress, self.progress.stationarity
        sizes, reaches = np.abs(self.reduced_costs), np.asarray(found.reach)
        shares, room = sizes * reaches, 0.8 * goal * progress.gap_goal * found.objective_size
        most_error = 0.45 * goal * progress.options.optimality_tolerance
        tolerated = is_free & (np.asarray(found.errors) <= most_error)
        limit = 0.1 * room
        while float(shares @ (tolerated := tolerated & (shares <= limit))) > room:
            limit *= 0.2
        self.tolerated = tolerated
        self.stiffness = sizes / np.maximum(reaches, 1e-14 * progress.accuracy.sizes)
        scales = np.asarray(found.scale)
        self.noise = np.minimum(0.1 * most_error * scales, 0.01 * limit / progress.accuracy.sizes)
        self.noise += np.asarray(found.rounding)

    def by_blocks(self, point: Point, costs: Reals) -> Point | None:
        fewest, tries, self.first_changes = math.inf, 0, 0
        while (found := self.newton_step(point, costs)) is not None:
            point, costs = found
            sides = self.wanted_sides(point, costs)
            changes = int(np.count_nonzero(sides != point.sides))
            if not changes:
                return point
            self.first_changes = self.first_changes or changes
            self.budget -= 1
            tries = 0 if changes < fewest else tries + 1
            if self.budget < 0 or tries > BLOCK_TRIES or changes > 1.5 * fewest + 1:
                break
            fewest = min(fewest, changes)
            point, costs = self.with_sides(point, sides)
        return None

    def by_path(self, point: Point, costs: Reals) -> Point | None:
        while (found := self.newton_step(point, costs)) is not None:
            end, end_costs = found
            wanted = self.wanted_sides(end, end_costs)
            events = np.flatnonzero(wanted != point.sides)
            if not len(events):
                return end
            self.budget -= 1
            if self.budget < 0:
                break
            bound = self.program.on_sides(end.v, wanted)[events]
            freed = wanted[events] == 0
            before = np.where(freed, costs[events], point.v[events] - bound)
            after = np.where(freed, end_costs[events], end.v[events] - bound)
            shares = np.where(before * after < 0.0, before / (before - after), 0.0)
            share = float(shares.min())
            assert point.sides is not None
            sides, first = point.sides.copy(), events[shares <= share]
            sides[first] = wanted[first]
            v, y = point.v + share * (end.v - point.v), point.y + share * (end.y - point.y)
            point, costs = self.with_sides(Point(v, y), sides)
        return None

    def with_sides(self, point: Point, sides: Codes) -> tuple[Point, Reals]:
        program = self.program
        left = self.tolerated & (sides == 0)
        self.origin_costs = self.reduced_costs * ~left
        self.diagonal = self.stiffness * left
        y = point.y * ((sides != 0) | left)[program.n :]
        point = Point(program.on_sides(point.v, sides), y, sides)
        return point, self.costs(point)

    def costs(self, point: Point) -> Reals:
        costs = self.program.reduced_costs(point.y - self.origin.y, self.origin_costs)
        step = point.v - self.origin.v
        self.program.hessian.add_symmetric(step, costs)
        costs += self.diagonal * step
        return costs

    def newton_step(self, point: Point, costs: Reals) -> tuple[Point, Reals] | None:
        """None unless the reduced Hessian is positive semidefinite."""
        program, system = self.program, self.program.system
        assert point.sides is not None
        self.progress.count_minor()
        if not self.factorize(point.sides):
            return None
        residual = program.residual + program.row_change(point.v - self.origin.v)
        may_stiffen = self.regularizations[0] < STIFF and system.is_dear_to_tighten()
        step, dual_step = system.solve(-costs, residual, 1e-12, not may_stiffen)
        if may_stiffen and system.error > TRUSTED_ERROR:
            self.regularizations = (STIFF, STIFF)
            return self.newton_step(point, costs)
        end = Point(point.v + step, point.y + dual_step, point.sides)
        return end, self.costs(end)

    def factorize(self, sides: Codes) -> bool:
        program = self.program
        for regularization in self.regularizations:
            diagonal = np.where(sides, math.inf, self.diagonal + regularization * self.weights)
            if program.system.factorize_if_convex(diagonal, regularization) == 0:
                return True
            program.system.tighten()
        return False

    def wanted_sides(self, point: Point, costs: Reals) -> Codes:
        assert point.sides is not None
        sides = point.sides.copy()
        sides[point.v < self.lower] = -1
        sides[point.v > self.upper] = 1
        sides[(point.sides * costs > self.noise) & self.movable] = 0
        return sides
