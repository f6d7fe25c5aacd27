"""The counts, the limits and the log of a nonlinear solve, across all of its engines."""

from collections.abc import Callable

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.events import Checkpoint, MajorIteration, Vector
from minos_py.model.monitor import Monitor
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Stop
from minos_py.nlp.scaled_model import ScaledModel

VECTOR_LEVEL = 10  # the least Print level that asks for a vector


class Progress:
    """A limit raises Stop, and `snapshot` then gives the point that was reached.

    `counts` become the Result's statistics.
    """

    def __init__(
        self, model: ScaledModel, monitor: Monitor, counts: dict[str, float], point: Outcome
    ) -> None:
        self.model, self.monitor, self.counts = model, monitor, counts
        self.options = model.check.options
        self.iterations_limit = self.options.iterations_limit
        self.major_iterations_limit = self.options.major_iterations_limit
        self.log_frequency, self.save_frequency = monitor.log_frequency, monitor.save_frequency
        self.is_heard = bool(monitor.listeners)
        self.minors = self.majors = self.logged_minors = 0
        # It is called before each minor iteration, and may end the run by an exception.
        self.watch: Callable[[], None] | None = None
        self.rest_at(point)

    def follow(self, snapshot: Callable[[Exit], Outcome]) -> None:
        """An engine gives the way to ask for its present point."""
        self.snapshot = snapshot

    def rest_at(self, point: Outcome) -> None:
        self.follow(lambda exit: point)

    def take_counts(self, other: "Progress") -> None:
        self.minors, self.majors = other.minors, other.majors
        self.logged_minors = other.logged_minors

    def begin_run(self, engine: str) -> None:
        self.counts[f"{engine}_runs"] += 1

    def check_limits(self) -> None:
        """Call this before each minor iteration."""
        if self.minors >= self.iterations_limit:
            raise Stop(Exit.ITERATION_LIMIT)
        if self.watch is not None:
            self.watch()
        self.monitor.check()

    def begin_major(self) -> None:
        if self.majors >= self.major_iterations_limit:
            raise Stop(Exit.MAJOR_LIMIT)
        self.monitor.check()
        self.majors += 1

    def count_minors(self, count: int = 1) -> None:
        self.minors += count

    def is_log_due(self) -> bool:
        """Whether the listeners want this minor iteration."""
        return self.log_frequency > 0 and (
            self.minors == 1 or self.minors % self.log_frequency == 0
        )

    def save_if_due(self, measure: Callable[[], tuple[float, Reals]] | None = None) -> None:
        if self.save_frequency > 0 and self.minors % self.save_frequency == 0:
            self.save(measure)

    def save(self, measure: Callable[[], tuple[float, Reals]] | None) -> None:
        """`measure` gives the user's objective and activities, where the model does not."""
        point = self.snapshot(Exit.INTERRUPTED)
        objective, activities = (measure or self._measure_model)()
        values = np.concatenate([point.x, activities])
        basis = Basis(point.states, values, self.model.sign * point.duals)
        self.monitor.emit(Checkpoint(self.minors, objective, 0, 0.0, basis))

    def log_major(self, feasibility: float, optimality: float, **fields: float | str) -> None:
        if not self.is_heard:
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
        if self.options.print_level >= VECTOR_LEVEL:
            self._log_vectors(self.snapshot(Exit.INTERRUPTED))

    def log_scales(self, rows: Reals, columns: Reals) -> None:
        if self.options.scale_print:
            problem = self.model.problem
            self.monitor.emit(Vector("Row scales", problem.row_names, np.array(rows)))
            self.monitor.emit(Vector("Column scales", problem.column_names, np.array(columns)))

    def _measure_model(self) -> tuple[float, Reals]:
        model = self.model
        return model.user_objective(), np.asarray(model.activities) / model.row_scale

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
