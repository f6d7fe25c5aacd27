"""Real steps from an optimum at which the derivatives may hold on one side only.

With the duals that passed the final check, a Lagrangian that no step lowers shows that no feasible
step lowers the objective. So the steps need not keep to the rows.
"""

from collections.abc import Iterator
from itertools import combinations, product
from typing import Any

import numpy as np

from minos_py.model.arrays import Mask, Reals
from minos_py.model.outcome import Outcome
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.simplex.noise import noise

LENGTHS = (1e-4, 1e-9)  # of a variable's size; the second serves one that is tiny by nature
MOST_BLOCKS = 100  # of columns that move together; with fewer columns, each moves alone
MOST_PAIRED = 6  # columns, up to which each two also move together
MIXTURES = 2  # moves of all the columns, at uneven rates
SHRINKINGS = 10.0 ** -np.array([0.25, 0.5, 1, 2, 3, 4, 6, 8])  # of a variable on a plateau
CLEAR_FALL = 10.0  # times the rounding error of the Lagrangian
MOST_POINTS = 3  # since each costs a solve


def points_beyond_ties(model: ScaledModel, optimum: Outcome, start: Reals) -> list[Reals]:
    """Points where the Lagrangian is lower than its slopes predict, the lowest first."""
    problem, evaluator, x = model.problem, model.evaluator, optimum.x
    if not (evaluator.evaluate(x) and evaluator.differentiate()):
        return []
    if not (tied := evaluator.tied_columns()).any():
        return []
    tied &= problem.column_lower < problem.column_upper
    falls = _Falls(model, optimum)
    for move in _short_moves(model, x, tied):
        falls.measure(x + move)
    if evaluator.is_differenced:
        for point in _far_points(model, x, tied, start):
            falls.measure(point)
    return falls.lowest()


def _short_moves(model: ScaledModel, x: Reals, tied: Mask) -> Iterator[Reals]:
    columns, sizes = np.flatnonzero(tied), model.check.probes.sizes(x)
    if len(columns) == 0:
        return
    blocks = np.array_split(columns, min(len(columns), MOST_BLOCKS))
    directions: list[Any] = [
        sign * np.isin(columns, each) for each in blocks for sign in (1.0, -1.0)
    ]
    if len(columns) <= MOST_PAIRED:
        pairs = product(combinations(np.eye(len(columns)), 2), (1.0, -1.0), (1.0, -1.0))
        directions += [sign * first + other * second for (first, second), sign, other in pairs]
    if len(columns) > 2:
        rates = np.array([noise(k) - 0.5 for k in range(MIXTURES * len(columns))])
        mixtures = [np.ones(len(columns)), *np.split(2 * rates, MIXTURES)]
        directions += [sign * each for each in mixtures for sign in (1.0, -1.0)]
    for direction, length in product(directions, LENGTHS):
        move = np.zeros(len(x))
        move[columns] = length * sizes[columns] * direction
        yield move


def _far_points(model: ScaledModel, x: Reals, tied: Mask, start: Reals) -> Iterator[Reals]:
    """A variable can grow until it has no effect, so it is tried nearer zero, and at its start."""
    matrix, is_free = model.problem._matrix, tied.copy()
    is_linear = np.asarray(model.is_nonlinear_row)[matrix.row] == 0
    is_free[matrix.entry_columns()[is_linear]] = False  # the functions may rely on those rows
    if not is_free.any():
        return
    for block in np.array_split(np.flatnonzero(is_free), min(is_free.sum(), MOST_BLOCKS)):
        for target in (start, *np.outer(SHRINKINGS, x)):
            point = x.copy()
            point[block] = target[block]
            yield point
    yield np.where(is_free, start, x)


class _Falls:
    def __init__(self, model: ScaledModel, optimum: Outcome) -> None:
        self.model, self.x, self.duals = model, optimum.x, optimum.duals
        check = model.assess(self.x, self.duals)
        self.reduced, self.objective, self.activities = (
            check.reduced_costs,
            check.objective,
            check.activities,
        )
        terms = (
            abs(check.objective)
            + np.abs(self.duals) @ np.asarray(check.feasibility.size)[len(self.x) :]
        )
        terms += np.abs(check.gradient) @ np.abs(self.x)
        self.least = CLEAR_FALL * model.check.options.function_precision * terms
        self.found: list[tuple[float, Reals]] = []
        self.seen = {self.x.tobytes()}

    def measure(self, point: Reals) -> None:
        model, problem = self.model, self.model.problem
        point = point.clip(problem.column_lower, problem.column_upper)
        if point.tobytes() in self.seen:
            return
        self.seen.add(point.tobytes())
        if not model.evaluate(point / np.asarray(model.column_scale)):
            return
        change = model.sign * (model.user_objective() - self.objective)
        activities = np.asarray(model.activities) / model.row_scale
        change -= float(self.duals @ (activities - self.activities))
        fall = 2.0 * np.minimum(self.reduced * (point - self.x), 0.0).sum() - change
        if fall > self.least:
            self.found.append((fall, point))

    def lowest(self) -> list[Reals]:
        """Many ties are often independent, so the first point makes all the best moves at once."""
        points = [point for _, point in sorted(self.found, key=lambda each: -each[0])]
        together = self.x.copy()
        for point in points:
            moves = point != self.x
            if (together == self.x)[moves].all():
                together[moves] = point[moves]
        if points and not np.array_equal(together, points[0]):
            points.insert(0, together)
        return points[:MOST_POINTS]
