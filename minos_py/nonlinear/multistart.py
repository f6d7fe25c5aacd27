"""Solve from many seeded starts, and collect the distinct optima."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Status, Stop
from minos_py.nonlinear.progress import Progress
from minos_py.nonlinear.starts import moved_start

DISTANCES = (3.0, 10.0, 100.0, 3.0)
SAME_VALUE, SAME_POINT = 1e-6, 1e-3


@dataclass
class Optimum:
    objective: float
    outcome: Outcome
    starts: int = 1

    def matches(self, objective: float, x: Reals) -> bool:
        is_level = abs(objective - self.objective) <= SAME_VALUE * max(1.0, abs(objective))
        return is_level and np.allclose(x, self.outcome.x, rtol=SAME_POINT, atol=SAME_POINT)


def solve_from_many(
    progress: Progress,
    solve_from: Callable[[Reals, Basis | None], Outcome],
    guess: Reals,
    basis: Basis | None,
) -> Outcome:
    """The first start is the user's. A limit that cuts the list short keeps the best so far."""
    model, count = progress.model, progress.options.multistart
    optima: list[Optimum] = []
    failures: list[Outcome] = []
    for number in range(count):
        distance = DISTANCES[number % len(DISTANCES)]
        start = moved_start(model.problem, guess, distance, 1000 + number) if number else guess
        try:
            outcome = solve_from(start, None if number else basis)
            if outcome.exit.status in (Status.LIMIT, Status.INTERRUPTED):
                progress.rest_at(outcome)
                raise Stop(outcome.exit, outcome.detail)
        except Stop as stop:
            if not optima:
                raise
            progress.rest_at(_best(progress, optima))
            raise Stop(
                stop.exit, f"this is the best optimum of the first {number} starts"
            ) from stop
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
    check = progress.assess(outcome)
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
    best = optima[0].outcome
    best.optima = [
        {"objective": one.objective, "starts": one.starts, "value": one.outcome.x.tolist()}
        for one in optima
    ]
    return best
