"""Decides, for each of the user's routines, how its derivatives are found."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from minos_py.functions.combined import CombinedEvaluator
from minos_py.functions.routines.direct import DirectEvaluator
from minos_py.functions.routines.layout import Layout
from minos_py.functions.routines.library import WORKSPACE_SIZE, LibraryCaller
from minos_py.functions.routines.python import Context, PythonCaller
from minos_py.functions.routines.routine import Answer, Caller, RoutinePart
from minos_py.functions.routines.samples import uneven
from minos_py.functions.routines.watched import TracedEvaluator
from minos_py.functions.tape.tape import Tape
from minos_py.functions.tracing.trace import Untraceable
from minos_py.model.arrays import Reals
from minos_py.model.errors import InputError
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.problem import Problem
from minos_py.model.status import Stop

# Up to this size a Jacobian with no declared pattern is dense, which no later point can upset.
MOST_DENSE_ENTRIES = 40_000


class RoutinesEvaluator(CombinedEvaluator):
    def __init__(self, parts: list[DirectEvaluator | TracedEvaluator]) -> None:
        self.routines = parts
        super().__init__(parts)

    def _tally(self) -> None:
        super()._tally()
        for part in self.routines:
            count = part.caller.count + part.objective_evaluations + part.constraint_evaluations
            if part.caller.routine.rows is None:
                self.objective_evaluations = count
            else:
                self.constraint_evaluations = count

    def finish(self, inform: int) -> None:
        try:
            for part in self.routines:
                part.check_ending(inform)
            x = self.routines[0].x
            for part in self.routines if len(x) else ():
                part.caller.finish(x, inform)
        finally:
            self._tally()


def open_routines(
    part: RoutinePart,
    problem: Problem,
    options: Options,
    monitor: Monitor,
    first_point: Callable[[], Reals],
) -> RoutinesEvaluator:
    evaluators: list[DirectEvaluator | TracedEvaluator] = []
    workspace = np.zeros(WORKSPACE_SIZE if part.routines[0].is_compiled else 0)
    for routine in part.routines:
        names = tuple(problem.column_names[: routine.column_count])
        caller: Caller = (
            LibraryCaller(routine, options, workspace)
            if routine.is_compiled
            else PythonCaller(routine, Context(options.problem_number, 1, names, part.user_data))
        )
        caller.earlier = evaluators[-1].caller if evaluators else None
        if isinstance(caller, PythonCaller):
            evaluators.append(_open_python(caller, problem, options, monitor, first_point()))
        else:
            evaluators.append(DirectEvaluator(caller, Layout(routine, problem), options, monitor))
    return RoutinesEvaluator(evaluators)


def _open_python(
    caller: PythonCaller, problem: Problem, options: Options, monitor: Monitor, start: Reals
) -> DirectEvaluator | TracedEvaluator:
    # Each solve traces the function anew, since it may read data that have changed.
    routine = caller.routine
    x, nearby, answer = _first_call(caller, problem, start)
    defined = np.isfinite(answer.values).all()
    if defined and answer.derivatives is None:
        try:
            traced = TracedEvaluator(caller, problem, x, nearby)
        except Untraceable as reason:
            monitor.note(f"{routine.name} is differenced: it {reason}.")
        else:
            monitor.note(f"{routine.name} is traced, so its derivatives are exact.")
            return traced
    layout = Layout(routine, problem, _seen_pattern(caller, answer, nearby))
    evaluator = DirectEvaluator(caller, layout, options, monitor)
    evaluator.remember(x, answer)
    has_gaps = not defined or np.isnan(layout.entries(answer.derivatives)).any()
    evaluator.is_differenced = bool(has_gaps)
    return evaluator


def routine_tapes(part: RoutinePart, problem: Problem, warnings: list[str]) -> Iterator[Tape]:
    """The formulas of the routines, for a file. Even one that gives its derivatives is traced."""
    remedy = "Only traced Python functions are written; see docs/reference/functions.md."
    guess = problem._start.values if problem._start else np.zeros(problem.column_count)
    start = np.clip(np.nan_to_num(guess), problem.column_lower, problem.column_upper)
    earlier = None
    for routine in part.routines:
        if routine.is_compiled:
            raise InputError(f"{routine.name} is compiled, so it has no formula", remedy)
        names = tuple(problem.column_names[: routine.column_count])
        caller = PythonCaller(routine, Context(part.problem_number, 1, names, part.user_data))
        caller.earlier, earlier = earlier, caller
        try:
            x, nearby, answer = _first_call(caller, problem, start)
            if not np.isfinite(answer.values).all():
                raise Untraceable("is undefined at the start and near it")
            traced = TracedEvaluator(caller, problem, x, nearby)
        except Untraceable as reason:
            raise InputError(f"{routine.name} has no formula: it {reason}", remedy) from None
        except Stop as stop:
            raise InputError(stop.detail.rstrip("."), "Correct the function.") from None
        if traced.keeps_state:
            warnings.append(f"{routine.name} keeps state, and is written as it was on one call.")
        yield traced.tape


def _first_call(
    caller: PythonCaller, problem: Problem, start: Reals
) -> tuple[Reals, Reals, Answer]:
    """A point where the routine is defined, if one is found; a point nearby; and the answer."""
    for x in _candidates(problem, start):
        answer = caller(x, derivatives=True)
        if np.isfinite(answer.values).all():
            break
    return x, _moved(problem, x, 1e-5, 0), answer


def _candidates(problem: Problem, start: Reals) -> Iterator[Reals]:
    yield start
    for seed, distance in enumerate(np.repeat([1e-4, 1e-2, 0.3, 3.0], 3)):
        yield _moved(problem, start, distance, seed)


def _moved(problem: Problem, x: Reals, distance: float, seed: int) -> Reals:
    """A point within the bounds. Columns move up, and for two seeds in three also down."""
    length = distance * (1 + np.abs(x))
    above = np.clip(problem.column_upper - x, 0, length)
    below = np.clip(x - problem.column_lower, 0, length)
    upward = above * (2 * uneven(len(x), seed + 50) if seed % 3 else 1) >= below
    return x + np.where(upward, above, -below) * (0.3 + 0.6 * uneven(len(x), seed))


def _seen_pattern(caller: Caller, answer: Answer, nearby: Reals) -> Any:
    """The positions that a large scipy.sparse Jacobian stores, here and at a second point."""
    routine = caller.routine
    shape = routine.value_count, routine.column_count
    if routine.rows is None or routine.is_sparse or shape[0] * shape[1] <= MOST_DENSE_ENTRIES:
        return None
    if not hasattr(answer.derivatives, "tocoo"):
        return None
    seen = [answer.derivatives, caller(nearby, derivatives=True).derivatives]
    if not all(hasattr(matrix, "tocoo") and matrix.shape == shape for matrix in seen):
        return None
    seen = [matrix.tocoo() for matrix in seen]
    return np.concatenate([m.row for m in seen]), np.concatenate([m.col for m in seen])
