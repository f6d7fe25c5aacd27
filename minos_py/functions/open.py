"""Turns a problem's nonlinear parts into the one Evaluator that a solve uses."""

from collections.abc import Callable
from functools import cache

import numpy as np

from minos_py.functions.combined import CombinedEvaluator
from minos_py.functions.evaluator import Evaluator
from minos_py.functions.quadratic import QuadraticEvaluator
from minos_py.functions.tape.evaluator import TapeEvaluator
from minos_py.functions.tape.tape import TapePart
from minos_py.model.arrays import Reals
from minos_py.model.monitor import Monitor
from minos_py.model.nonlinear_part import QuadraticPart
from minos_py.model.options import Options
from minos_py.model.problem import Problem


def open_evaluator(
    problem: Problem,
    options: Options,
    monitor: Monitor,
    first_point: Callable[[], Reals] | None = None,
) -> Evaluator:
    """`first_point` tells where a Python function may be called, to see what it gives.

    A problem with no nonlinear part gets an evaluator of zero functions.
    """
    none = np.zeros(0, np.int32)
    evaluators: list[Evaluator] = []
    for part in problem._nonlinear or (QuadraticPart(none, none, none, np.zeros(0)),):
        if isinstance(part, TapePart):
            tape = part.tape.widened(problem.column_count)
            bounds = problem.column_lower, problem.column_upper
            evaluators.append(TapeEvaluator(tape, problem.row_count, *bounds))
        elif isinstance(part, QuadraticPart):
            evaluators.append(QuadraticEvaluator(part, problem.row_count, problem.column_count))
        else:
            from minos_py.functions.routines.opening import open_routines
            from minos_py.functions.routines.routine import RoutinePart

            assert isinstance(part, RoutinePart)
            first_point = cache(first_point or (lambda: _start_within_bounds(problem)))
            opened = open_routines(part, problem, options, monitor, first_point)
            evaluators.append(opened)
            if part.routines[0].listed is not None and problem._jacobian_block is not None:
                from minos_py.functions.dropped_entries import dropped_entry_warnings

                funcon, limit = opened.routines[0], options.error_message_limit
                for warning in dropped_entry_warnings(funcon, problem, first_point, limit):
                    monitor.warn(warning)
    return evaluators[0] if len(evaluators) == 1 else CombinedEvaluator(evaluators)


def _start_within_bounds(problem: Problem) -> Reals:
    values = problem._start.values if problem._start else np.zeros(problem.column_count)
    return np.clip(np.nan_to_num(values), problem.column_lower, problem.column_upper)
