"""Estimate the work that a simplex run has left, from how fast it mends its violations."""

from typing import NamedTuple

from minos_py.simplex.workspace import Workspace

SLOWEST_MENDING = 0.03  # violations in an iteration; a run that seems slower speeds up later
CACHED_ROWS = 25_000  # with this many, a sparse solve waits for memory as long as it computes
MOST_WAITING = 1.5  # times the computing


class Mark(NamedTuple):
    work: float
    iterations: int
    violations: int


class Forecast:
    """`spent` and `left` are in the units of the LU factors' count, with the waiting added."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.marks: list[Mark] = []
        self.halfway = 0  # the last mark by which at most half of the work was done
        self.spent = self.left = 0.0
        self.is_stalled = False

    def record(self, violations: int) -> None:
        """Extrapolate from the second half of the work so far."""
        workspace, marks = self.workspace, self.marks
        self.spent = workspace.lu.work * (
            1.0 + min(workspace.row_count / CACHED_ROWS, MOST_WAITING)
        )
        marks.append(Mark(self.spent, workspace.iterations, violations))
        while self.halfway + 1 < len(marks) and marks[self.halfway + 1].work <= 0.5 * self.spent:
            self.halfway += 1
        earlier = marks[self.halfway]
        steps = workspace.iterations - earlier.iterations
        if steps > 0:
            mending = (earlier.violations - violations) / steps
            self.is_stalled = mending < SLOWEST_MENDING
            steps_left = violations / max(mending, SLOWEST_MENDING)
            self.left = steps_left * (self.spent - earlier.work) / steps
