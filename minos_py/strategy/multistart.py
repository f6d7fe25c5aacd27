"""Solve from many seeded starts, and collect the distinct optima."""

from dataclasses import dataclass, replace

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Stop
from minos_py.nlp.engine import StartingPoint
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.nlp.start import moved_start
from minos_py.strategy.attempts import run_attempts

DISTANCES = (3.0, 10.0, 100.0, 3.0)  # times each variable's size, in turn
FIRST_SEED = 1000  # apart from those of the recovery steps
SAME_VALUE, SAME_POINT = 1e-6, 1e-3  # a point is known only to the root of its value's accuracy


@dataclass
class Optimum:
    objective: float
    outcome: Outcome
    starts: int = 1

    def matches(self, objective: float, x: Reals) -> bool:
        is_level = abs(objective - self.objective) <= SAME_VALUE * max(1.0, abs(objective))
        return is_level and np.allclose(x, self.outcome.x, rtol=SAME_POINT, atol=SAME_POINT)


def multistart(model: ScaledModel, given: StartingPoint, progress: Progress) -> Outcome:
    """The first start is the user's. A limit that cuts the list short keeps the best so far."""
    optima: list[Optimum] = []
    failures: list[Outcome] = []
    for number in range(progress.options.multistart):
        distance = DISTANCES[number % len(DISTANCES)]
        moved = StartingPoint(moved_start(model.problem, given.x, distance, FIRST_SEED + number))
        try:
            outcome = run_attempts(model, moved if number else given, progress)
        except Stop as stop:
            if not optima:
                raise
            progress.rest_at(_best(progress, optima))
            detail = f"this is the best optimum of the first {number} starts"
            raise Stop(stop.exit, detail) from stop
        if outcome.exit is Exit.UNBOUNDED:
            return outcome
        if not (outcome.exit is Exit.OPTIMAL and _record(progress, optima, outcome)):
            failures.append(outcome)
            progress.monitor.note(f"Start {number + 1}: {outcome.exit.message}")
    if optima:
        return _best(progress, optima)
    # Infeasibility is only claimed if no start suggests otherwise.
    return next((one for one in failures if one.exit is not Exit.INFEASIBLE), failures[0])


def _record(progress: Progress, optima: list[Optimum], outcome: Outcome) -> bool:
    check = progress.model.assess(outcome.x, outcome.duals)
    if not check.is_optimal():
        return False
    for optimum in optima:
        if optimum.matches(check.objective, outcome.x):
            optimum.starts += 1
            return True
    optima.append(Optimum(check.objective, outcome))
    return True


def _best(progress: Progress, optima: list[Optimum]) -> Outcome:
    optima.sort(key=lambda optimum: progress.model.sign * optimum.objective)
    listed = [
        {"objective": one.objective, "starts": one.starts, "value": one.outcome.x.tolist()}
        for one in optima
    ]
    return replace(optima[0].outcome, optima=listed)
