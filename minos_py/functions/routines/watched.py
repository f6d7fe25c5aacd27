"""Evaluates a routine from its trace, and holds the trace to what real calls give."""

import inspect
from functools import partial
from typing import Any

import numpy as np

from minos_py.functions.routines.python import PythonCaller
from minos_py.functions.tape.evaluator import TapeEvaluator
from minos_py.functions.tape.simplify import whole_tape
from minos_py.functions.tracing.creation import namespace_of
from minos_py.functions.tracing.trace import Untraceable, trace
from minos_py.model.arrays import Reals
from minos_py.model.problem import Problem
from minos_py.model.status import Exit, Stop

ROUNDINGS = 1000  # numpy adds and multiplies in another order than the tape


class TracedEvaluator(TapeEvaluator):
    """A routine that keeps state is also called at every point, others at the first and last."""

    def __init__(self, caller: PythonCaller, problem: Problem, x: Reals, nearby: Reals) -> None:
        """Raises Untraceable. The routine must be defined at `x`."""
        routine = caller.routine
        self.caller, self.own_rows = caller, routine.rows
        if caller.earlier is not None:
            caller.earlier.catch_up(x)
        caller.count += 1
        graph, nodes = trace(
            lambda variables: caller.run(variables)[0],
            routine.function,
            x[: routine.column_count],
            problem.column_count,
        )
        if len(nodes) != routine.value_count:
            raise Untraceable("gives another result when it is traced")
        roots = np.full(problem.row_count + 1, -1, np.int32)
        roots[[-1] if routine.rows is None else routine.rows] = nodes
        tape = whole_tape(graph, roots)
        super().__init__(tape, problem.row_count, problem.column_lower, problem.column_upper)
        self.nodes = [tape.objective] if routine.rows is None else tape.row_nodes
        self.roundings = ROUNDINGS + int(np.diff(tape.start).max())  # a sum has one for each term

        self.x, before = x, _fingerprint(routine.function)
        for point in (nearby, x):
            self.real = caller(point).values
            if point is nearby:
                self.keeps_state = _fingerprint(routine.function) != before
            defined = TapeEvaluator.evaluate(self, point)
            if defined != np.isfinite(self.real).all() or (defined and self._differs()):
                raise Untraceable("depends on more than x, or gives another result when traced")
        self.objective_evaluations = self.constraint_evaluations = 0  # the caller has these

    def _differs(self) -> bool:
        """Whether the tape and the last real call, both defined, differ by more than rounding."""
        traced = self.objective if self.own_rows is None else np.asarray(self.values)[self.own_rows]
        error = np.abs(self.real - traced)
        if (error <= 1e-13 * np.abs(self.real)).all():
            return False
        self.differentiate()
        return bool((error > self.roundings * self.rounding()[self.nodes] + 1e-14).any())

    def evaluate(self, x: Reals) -> bool:
        is_new = not np.array_equal(x, self.x)
        if is_new:
            self.x = np.array(x)
        if not TapeEvaluator.evaluate(self, x):
            return False
        if not self.keeps_state or self.is_smoothed():
            return True
        if is_new:
            self._confirm()
        finite = np.isfinite(self.real)
        self.undefined_row = -1 if self.own_rows is None else self.own_rows[finite.argmin()]
        return bool(finite.all())

    def _confirm(self) -> None:
        self.real = self.caller(self.x).values
        self.caller.count -= 1  # the tape has counted this point
        if np.isfinite(self.real).all() and self._differs():
            raise Stop(
                Exit.USER_STOP,
                f"{self.caller.routine.name} no longer gives the values that it gave when it was"
                " traced, so it depends on more than x",
            )

    def tapes(self) -> list[Any] | None:
        return None if self.keeps_state else super().tapes()

    def check_ending(self, inform: int) -> None:
        if not self.keeps_state and TapeEvaluator.evaluate(self, self.x):
            self._confirm()


def _fingerprint(function: Any) -> list[Any]:
    """Enough of what the function can reach to show that a call has changed something."""
    while isinstance(function := inspect.unwrap(function), partial):
        function = function.func
    cells = getattr(function, "__closure__", None) or ()
    names = getattr(getattr(function, "__code__", None), "co_names", ())
    namespace = namespace_of(function)
    reached = [function, getattr(function, "__self__", None), getattr(function, "__defaults__", 0)]
    reached += [cell.cell_contents for cell in cells if cell != type(cell)()]
    reached += [namespace.get(name) for name in names]
    return [_summary(item, 2) for item in reached] + [id(item) for item in list(namespace.values())]


def _summary(item: Any, depth: int) -> Any:
    if isinstance(item, np.ndarray):
        return item.flat[:1000].tobytes()
    if isinstance(item, int | float | str):
        return repr(item)
    if depth == 0 or inspect.ismodule(item):
        return id(item)
    parts = item if isinstance(item, list | tuple | set | dict) else getattr(item, "__dict__", ())
    first = zip(range(100), parts.values() if hasattr(parts, "values") else parts, strict=False)
    return id(item), len(parts), [_summary(part, depth - 1) for _, part in first]
