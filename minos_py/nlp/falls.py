"""How far real steps from an optimum lower its Lagrangian."""

from functools import cached_property

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.outcome import Outcome
from minos_py.model.status import Stop
from minos_py.nlp.scaled_model import ScaledModel

CLEAR_FALL = 10.0  # times the rounding error of the Lagrangian
MOST_POINTS = 3  # since each costs a solve


class Falls:
    def __init__(self, model: ScaledModel, optimum: Outcome) -> None:
        self.model, self.x, self.duals = model, optimum.x, optimum.duals
        self.check = model.assess(self.x, self.duals)
        self.found: list[tuple[float, Reals]] = []
        self.seen = {self.x.tobytes()}

    @cached_property
    def least(self) -> float:
        """The smallest fall that is not rounding error."""
        check = self.check
        terms = abs(check.objective) + np.abs(check.gradient) @ np.abs(self.x)
        terms += np.abs(self.duals) @ np.asarray(check.feasibility.size)[len(self.x) :]
        return float(CLEAR_FALL * self.model.check.options.function_precision * terms)

    def at(self, point: Reals) -> float:
        """NaN where the functions are undefined."""
        model, check = self.model, self.check
        try:
            if not model.evaluate(point / np.asarray(model.column_scale)):
                return np.nan
        except Stop as stop:  # an exception in the functions, off the path, is no reason to fail
            if stop.__cause__ is None:
                raise
            return np.nan
        activities = np.asarray(model.activities) / model.row_scale
        fall = model.sign * (check.objective - model.user_objective())
        return fall + float(self.duals @ (activities - check.activities))

    def measure(self, point: Reals) -> float:
        """Returns the fall, and keeps the point if that is clearly more than the slopes predict."""
        problem = self.model.problem
        point = point.clip(problem.column_lower, problem.column_upper)
        if point.tobytes() in self.seen:
            return np.nan
        self.seen.add(point.tobytes())
        predicted = np.minimum(self.check.reduced_costs * (point - self.x), 0.0).sum()
        if (fall := self.at(point)) + 2.0 * predicted > self.least:
            self.found.append((fall, point))
        return fall

    def lowest(self) -> list[Reals]:
        """Many ties are often independent, so the first point makes all the best moves at once."""
        if not self.found:
            return []
        points = [point for _, point in sorted(self.found, key=lambda each: -each[0])]
        together = self.x.copy()
        for point in points:
            moves = point != self.x
            if (together == self.x)[moves].all():
                together[moves] = point[moves]
        if not np.array_equal(together, points[0]):
            points.insert(0, together)
        return points[:MOST_POINTS]
