"""The counts, limits and log of a whole nonlinear solve, across all its attempts."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.events import Checkpoint, MajorIteration, MinorIteration, Vector
from minos_py.model.monitor import Monitor
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.scaled_model import ScaledModel
from minos_py.optimality.assessment import Assessment
from minos_py.optimality.unboundedness import is_unbounded
from minos_py.optimality.verdict import FinalCheck

if TYPE_CHECKING:
    from minos_py.nonlinear.reduced_gradient import ReducedGradient


class Progress:
    """A limit raises Stop. `snapshot` is set by whatever is running, and gives its point."""

    def __init__(self, model: ScaledModel, final_check: FinalCheck, monitor: Monitor) -> None:
        self.model, self.final_check, self.monitor = model, final_check, monitor
        options = self.options = final_check.options
        self.iterations_limit, self.first_logged = (
            options.iterations_limit,
            options.linesearch_debug,
        )
        self.minors = self.majors = self.logged_minors = 0
        self.snapshot: Callable[[Exit], Outcome] | None = None

    def print_scales(self) -> None:
        model, problem = self.model, self.model.problem
        self.monitor.emit(Vector("Row scales", problem.row_names, np.array(model.row_scale)))
        self.monitor.emit(
            Vector("Column scales", problem.column_names, np.array(model.column_scale))
        )

    def rest_at(self, point: Outcome) -> None:
        self.snapshot = lambda exit: point

    def assess(self, point: Outcome, least_scale: float | None = None) -> Assessment:
        """The final check of a point, as the driver will make it."""
        return self.final_check.assess(point.x, point.duals, least_scale)

    def is_unbounded(self, x: Reals, move: Reals) -> bool:
        """Whether nothing lies ahead of a scaled point, along the move that led to it."""
        problem, scale = self.model.problem, np.asarray(self.model.column_scale)
        x = np.clip(x * scale, problem.column_lower, problem.column_upper)
        return is_unbounded(self.final_check, x, move * scale)

    def note_recovery(self, step: str) -> None:
        self.monitor.note(f"Recovery: {step}")

    def check(self) -> None:
        if self.minors >= self.iterations_limit:
            raise Stop(Exit.ITERATION_LIMIT)
        self.poll()

    def poll(self) -> None:
        if (exit := self.monitor.poll()) is not None:
            raise Stop(exit)

    def begin_major(self) -> None:
        if self.majors >= self.options.major_iterations_limit:
            raise Stop(Exit.MAJOR_LIMIT)
        self.poll()
        self.majors += 1

    def before_minor(self, minor: ReducedGradient) -> None:
        self.check()
        minor.search.is_logged = self.minors + 1 >= self.first_logged

    def after_minor(self, minor: ReducedGradient) -> None:
        self.minors += 1
        frequency = self.monitor.log_frequency
        if frequency > 0 and (self.minors == 1 or self.minors % frequency == 0):
            self.monitor.emit(self._minor_event(minor))
        self.save_if_due()

    def save_if_due(self) -> None:
        frequency = self.monitor.save_frequency
        if frequency > 0 and self.minors % frequency == 0 and self.snapshot is not None:
            point, model = self.snapshot(Exit.INTERRUPTED), self.model
            values = np.concatenate([point.x, np.asarray(model.activities) / model.row_scale])
            basis = Basis(point.states, values, model.sign * point.duals)
            self.monitor.emit(Checkpoint(self.minors, model.user_objective(), 0, 0.0, basis))

    def log_major(self, feasibility: float, optimality: float, **fields: float | str) -> None:
        if not self.monitor.listeners:
            return
        evaluator = self.model.evaluator
        event = MajorIteration(
            self.majors,
            self.minors - self.logged_minors,
            self.minors,
            self.model.user_objective(),
            feasibility,
            optimality,
            evaluations=max(evaluator.objective_evaluations, evaluator.constraint_evaluations),
        )
        self.monitor.emit(event._replace(**fields))  # type: ignore[arg-type]
        self.logged_minors = self.minors
        if self.options.print_level >= 10 and self.snapshot is not None:
            self._log_vectors(self.snapshot(Exit.INTERRUPTED))

    def _minor_event(self, minor: ReducedGradient) -> MinorIteration:
        model, n = self.model, self.model.column_count
        extra = minor.workspace.column_count - n

        def number(j: int) -> int:
            return j if j < n else -1 if j < n + extra else j - extra

        return MinorIteration(
            self.minors,
            model.user_objective(),
            reduced_gradient=minor.error,
            phase=3 if minor.entering >= 0 else 4,
            superbasics=minor.superbasics.count,
            factor_nonzeros=minor.workspace.lu.nonzeros(),
            entering=number(minor.entering),
            leaving=number(minor.path.leaving),
            step=minor.step,
            objective_evaluations=model.evaluator.objective_evaluations,
            constraint_evaluations=model.evaluator.constraint_evaluations,
            hessian_condition=minor.superbasics.hessian.condition(),
        )

    def _log_vectors(self, point: Outcome) -> None:
        """Print level's digits JFLX."""
        model, problem, emit = self.model, self.model.problem, self.monitor.emit
        jacobian, values, multipliers, variables = list(f"{self.options.print_level:05d}"[:4])
        rows, columns = np.asarray(model.nonlinear_rows), np.flatnonzero(model.is_nonlinear_column)
        row_names = [problem.row_names[i] for i in rows]
        if variables != "0":
            names = [problem.column_names[j] for j in columns]
            emit(Vector("Nonlinear variables", names, point.x[columns]))
        if multipliers != "0":
            emit(Vector("Multiplier estimates", row_names, model.sign * point.duals[rows]))
        if values != "0":
            emit(Vector("Constraint functions", row_names, np.array(model.evaluator.values)[rows]))
        if jacobian != "0":
            start, row = model.evaluator.jacobian_start, model.evaluator.jacobian_row
            names = [
                f"{problem.row_names[i]},{problem.column_names[j]}"
                for j in columns
                for i in row[start[j] : start[j + 1]]
            ]
            emit(Vector("Jacobian", names, np.array(model.evaluator.jacobian)))
