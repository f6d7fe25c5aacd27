"""Newton steps with a set of variables held on their bounds; many may change sides at once."""

import math

import numpy as np

from minos_py.model.arrays import Codes, Reals, as_codes
from minos_py.nonlinear.sparse.program import Point, Program, largest
from minos_py.nonlinear.sparse.progress import Progress

REGULARIZATION = 1e-10
NEWTON_STEPS = 8
NEGLIGIBLE = 1e-10  # relative size of a violation or multiplier that changes no side


class ActiveSet:
    """Sequential quadratic programming whose subproblems go by the primal-dual active-set rule:
    hold every variable that crossed a bound, and free every one whose multiplier has the wrong
    sign. That is fast from a good guess and unsafe from a poor one, so it gives up early.
    """

    def __init__(self, program: Program, progress: Progress, budget: int) -> None:
        self.program, self.progress = program, progress
        self.budget = budget  # changes of the active set
        self.movable = program.lower < program.upper
        self.factorized: Codes | None = None

    def solve(self, start: Point) -> Point | None:
        """An optimal point with exact complementarity, if there is one close by."""
        program, progress = self.program, self.progress
        assert start.sides is not None
        sides = as_codes(np.where(self.movable, start.sides, -1))
        point = Point(start.v, np.where(sides[program.n :], start.y, 0.0), sides)
        previous = math.inf
        for count in range(NEWTON_STEPS + 1):
            assert point.sides is not None
            point = point._replace(v=program.on_sides(program.clipped(point.v), point.sides))
            if not program.move_to(point.v):
                return None
            errors = progress.errors(point.v, program.reduced_costs(point.y))
            if errors.goal <= (1.0 if count else 0.01):
                progress.report(point, errors)
                return point
            if count == NEWTON_STEPS or not errors.goal < (
                0.5 * previous if count > 2 else math.inf
            ):
                return None
            previous = errors.goal
            progress.count_major()
            if not program.is_quadratic:
                self.factorized = None
            solved = self.solve_subproblem(point) if program.set_hessian(point.y) else None
            if solved is None:
                return None
            point = solved
        return None

    def solve_subproblem(self, origin: Point) -> Point | None:
        program, n = self.program, self.program.n
        v, y, sides = origin
        assert sides is not None
        fewest = math.inf
        while True:
            self.progress.count_minor()
            if not self.factorize(sides):
                return None
            residual = program.residual + program.row_change(v - origin.v)
            step, dual_step = program.system.solve(-self.costs(v - origin.v, y), residual, 1e-13)
            v, y = v + step, y + dual_step
            changed = self.next_sides(v, y, self.costs(v - origin.v, y), sides)
            changes = int(np.count_nonzero(changed != sides))
            if not changes:
                return Point(v, y, sides)
            self.budget -= 1
            if self.budget < 0 or changes > 3 * fewest + 10:
                return None
            fewest, sides = min(fewest, changes), changed
            v, y = program.on_sides(v, sides), np.where(sides[n:], y, 0.0)

    def costs(self, step: Reals, y: Reals) -> Reals:
        """The subproblem's reduced costs."""
        costs = self.program.reduced_costs(y)
        self.program.hessian.add_symmetric(step, costs)
        return costs

    def factorize(self, sides: Codes) -> bool:
        """False unless the reduced Hessian is positive semidefinite."""
        if sides is self.factorized:
            return True
        program = self.program
        for regularization in (REGULARIZATION, 1e3 * REGULARIZATION):
            diagonal = np.where(sides, math.inf, 0.0)
            diagonal[: program.n] += regularization
            if program.system.factorize(diagonal, regularization) == 0:
                self.factorized = sides
                return True
            program.system.tighten()
        return False

    def next_sides(self, v: Reals, y: Reals, costs: Reals, sides: Codes) -> Codes:
        program = self.program
        changed = sides.copy()
        slack = NEGLIGIBLE * np.maximum(1.0 / program.unit, np.abs(v))
        changed[v < program.lower - slack] = -1
        changed[v > program.upper + slack] = 1
        scale = max(largest(y), largest(program.gradient))
        changed[(sides * costs > 0.01 * NEGLIGIBLE * scale) & self.movable] = 0
        return changed
