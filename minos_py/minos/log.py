"""What the minor iterations tell the rest of the solve."""

from __future__ import annotations

from typing import Any

from minos_py.model.events import MinorIteration
from minos_py.model.monitor import Monitor
from minos_py.nlp.progress import Progress

PRICED, NOT_PRICED = 3, 4  # MINOS's phases of a reduced-gradient step


class Tally:
    """Counts the steps under a name of their own. Only the clock limits them."""

    def __init__(self, monitor: Monitor, counts: dict[str, float], name: str) -> None:
        self.monitor, self.counts, self.name = monitor, counts, name

    def check_limits(self) -> None:
        self.monitor.check()

    def wants_trials(self) -> bool:
        """Whether the next line search should log its trial steps."""
        return False

    def count(self, minor: Any) -> None:
        """After each step of this ReducedGradient."""
        self.counts[self.name] += 1


class MinorLog(Tally):
    """Counts the steps as the solve's minor iterations, and logs and saves them."""

    def __init__(self, progress: Progress, name: str = "") -> None:
        super().__init__(progress.monitor, progress.counts, name)
        self.progress, self.first_debugged = progress, progress.options.linesearch_debug

    def check_limits(self) -> None:
        self.progress.check_limits()

    def wants_trials(self) -> bool:
        return self.progress.minors + 1 >= self.first_debugged

    def count(self, minor: Any) -> None:
        if self.name:
            Tally.count(self, minor)
        self.progress.count_minors()
        if self.progress.is_log_due():
            self.monitor.emit(self._event(minor))
        self.progress.save_if_due()

    def _event(self, minor: Any) -> MinorIteration:
        model, n = self.progress.model, self.progress.model.column_count
        extra = minor.workspace.column_count - n

        def number(j: int) -> int:
            return j if j < n else -1 if j < n + extra else j - extra

        return MinorIteration(
            self.progress.minors,
            model.user_objective(),
            reduced_gradient=minor.error,
            phase=PRICED if minor.entering >= 0 else NOT_PRICED,
            superbasics=minor.superbasics.count,
            factor_nonzeros=minor.workspace.lu.nonzeros(),
            entering=number(minor.entering),
            leaving=number(minor.leaving),
            step=minor.step,
            objective_evaluations=model.evaluator.objective_evaluations,
            constraint_evaluations=model.evaluator.constraint_evaluations,
            hessian_condition=minor.superbasics.hessian.condition(),
        )
