"""The course of one solve, kept short enough to send, to store and to draw."""

from __future__ import annotations

from typing import NamedTuple

from minos_py.model.events import Event, MajorIteration, MinorIteration
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.state import SUPERBASIC
from minos_py.run.run import Run

MOST_POINTS = 2000


class Point(NamedTuple):
    iteration: int
    objective: float
    infeasibility: float
    superbasics: int


class History:
    """Under nonlinear rows, only a major iteration knows how far they are violated."""

    def __init__(self) -> None:
        self.points: list[Point] = []
        self._is_following = self._has_nonlinear_rows = False
        self._heard, self._stride = 0, 1

    def follow(self, run: Run, problem: Problem) -> None:
        self._is_following = True
        self._has_nonlinear_rows = any(len(part.rows()) for part in problem._nonlinear)
        # An event costs time for every variable, which a sparse simplex iteration does not.
        run.listen(self._hear, max(1, (problem.row_count + problem.column_count) // 500))

    def end(self, result: Result) -> None:
        if self._is_following and result._basis is not None:
            superbasics = int((result._basis.states == SUPERBASIC).sum())
            values = float(result.objective), float(result._infeasibility_sum)
            self.points.append(Point(int(result.iterations.minor), *values, superbasics))

    def _hear(self, event: Event) -> None:
        if isinstance(event, MajorIteration):
            iteration, infeasibility = event.total_minors, event.feasibility
        elif isinstance(event, MinorIteration) and not self._has_nonlinear_rows:
            iteration, infeasibility = event.iteration, event.infeasibility_sum
        else:
            return
        if self._heard > 0 and (self._heard - 1) % self._stride:
            self.points.pop()  # it was kept only for being the latest
        if len(self.points) >= MOST_POINTS and self._heard % (2 * self._stride) == 0:
            self.points, self._stride = self.points[::2], 2 * self._stride
        self._heard += 1
        values = float(event.objective), float(infeasibility)
        self.points.append(Point(int(iteration), *values, int(event.superbasics)))
