"""Run a method from a start on the linear rows, and again if it fails and may try again."""

from collections import Counter
from collections.abc import Iterator

from minos_py.methods.method import Method
from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.outcome import Outcome
from minos_py.model.state import SUPERBASIC
from minos_py.model.status import Exit, Status
from minos_py.nonlinear.failures import Failures
from minos_py.nonlinear.linear_rows import LinearRows
from minos_py.nonlinear.progress import Progress
from minos_py.nonlinear.restoration import confirm_unbounded, restore_feasibility
from minos_py.nonlinear.scaling import Scaler
from minos_py.nonlinear.starts import defined_start, is_defined, moved_start, off_flat_bounds

RESTARTS = 2
MOVED_STARTS = (0.1, 1.0, 3.0)


class Restarts:
    def __init__(self, method: type[Method], progress: Progress) -> None:
        method.admit(progress.model)
        self.method, self.progress, self.model = method, progress, progress.model
        self.problem, self.options = self.model.problem, progress.options
        self.rows = LinearRows(self.problem, self.options, progress.monitor)
        self.scaler = Scaler(self.model, progress.final_check)
        self.counts: Counter[str] = Counter()
        self.is_feasible = False  # the last run's point

    def solve_from(self, guess: Reals, basis: Basis | None) -> Outcome:
        point = defined_start(self.progress, self.rows, guess)
        if point.exit is not Exit.OPTIMAL:
            return point
        if basis is None and (opened := off_flat_bounds(self.model, point.x)) is not None:
            point = defined_start(self.progress, self.rows, opened)
        self.failures = Failures(self.progress)
        for outcome in self._runs(point, basis):
            outcome = confirm_unbounded(self.progress, self.rows, self.scaler, outcome, guess)
            self.failures.confirm(outcome)
            if outcome.exit.status not in (Status.ERROR, Status.INFEASIBLE):
                break
            self.is_feasible = self.failures.add(outcome)
        else:
            outcome = self.failures.best or outcome
        outcome.statistics |= self.method.statistics(self.counts)
        count = int((outcome.states == SUPERBASIC).sum())
        if outcome.exit is Exit.OPTIMAL and count > self.options.superbasics_limit:
            outcome.exit = Exit.SUPERBASICS_LIMIT
            outcome.detail = f"the solution found has {count} superbasics"
        return outcome

    def _runs(self, point: Outcome, basis: Basis | None) -> Iterator[Outcome]:
        """A feasible point is never given up for another start."""
        is_feasible = False
        for seed, distance in enumerate((0.0, *MOVED_STARTS)):
            start = point
            if distance:
                self.progress.note_recovery("move the start")
                moved = moved_start(self.problem, point.x, distance, seed)
                start, basis = defined_start(self.progress, self.rows, moved), None
            for outcome in self._runs_from(start, basis):
                yield outcome
                is_feasible = is_feasible or self.is_feasible
            if is_feasible or not self.method.may_restart:
                return

    def _runs_from(self, point: Outcome, basis: Basis | None) -> Iterator[Outcome]:
        outcome = point if point.exit is not Exit.OPTIMAL else self._run(point, basis)
        for _ in range(RESTARTS if self.method.may_restart else 0):
            yield outcome
            is_feasible = self.is_feasible
            if outcome.exit is Exit.STALLED and is_feasible:
                return  # it was still moving, only too slowly
            if not is_defined(self.model, outcome.x):
                return
            if is_feasible:
                self.progress.note_recovery("rescale, and start afresh from the last point")
            else:
                self.progress.note_recovery("restore feasibility")
                outcome = restore_feasibility(self.progress, self.rows, self.scaler, outcome.x)
                if outcome.exit is Exit.INFEASIBLE:
                    break
            outcome = defined_start(self.progress, self.rows, outcome.x)
            if outcome.exit is Exit.OPTIMAL:
                outcome = self._run(outcome, None)
        yield outcome

    def _run(self, point: Outcome, basis: Basis | None) -> Outcome:
        return self.method(self.progress, self.scaler, self.counts, point, basis).run()
