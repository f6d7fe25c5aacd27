"""Run an engine on another statement of the problem, as a part of the whole solve."""

from collections.abc import Callable
from typing import Protocol

from minos_py.model.arrays import Reals
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Stop
from minos_py.nlp.engine import Engine, StartingPoint
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel


class Restatement(Protocol):
    model: ScaledModel
    start: Outcome

    def restore(self, outcome: Outcome) -> Outcome:
        """The same point, in the user's problem."""

    def activities(self, point: Outcome, own: Reals) -> Reals:
        """Those of the user's rows, given those of its own."""


class RestatedProgress(Progress):
    """It goes on with the counts of the whole solve, and saves points of the user's problem."""

    def __init__(self, restated: Restatement, whole: Progress) -> None:
        super().__init__(restated.model, whole.monitor, whole.counts, restated.start)
        self.restated, self.whole = restated, whole
        self.take_counts(whole)
        whole.follow(lambda exit: restated.restore(self.snapshot(exit)))

    def run(self, engine: Engine, start: StartingPoint) -> Outcome:
        try:
            return engine(self.model, start, self)
        except Stop as stop:
            if stop.exit is not Exit.UNDEFINED:
                raise
            return self.restated.start.with_exit(stop.exit)
        finally:
            self.whole.take_counts(self)

    def save(self, measure: Callable[[], tuple[float, Reals]] | None) -> None:
        def measure_whole() -> tuple[float, Reals]:
            objective, own = (measure or self._measure_model)()
            return objective, self.restated.activities(self.snapshot(Exit.INTERRUPTED), own)

        self.whole.take_counts(self)
        self.whole.save(measure_whole)
