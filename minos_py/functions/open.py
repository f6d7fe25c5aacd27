"""Turns a problem's nonlinear parts into the one Evaluator that a solve uses."""

import numpy as np

from minos_py.functions.combined import CombinedEvaluator
from minos_py.functions.evaluator import Evaluator
from minos_py.functions.quadratic import QuadraticEvaluator
from minos_py.functions.tape import TapePart
from minos_py.functions.tape_evaluator import TapeEvaluator
from minos_py.model.monitor import Monitor
from minos_py.model.nonlinear_part import NonlinearPart, QuadraticPart
from minos_py.model.options import Options
from minos_py.model.problem import Problem


def open_evaluator(problem: Problem, options: Options, monitor: Monitor) -> Evaluator:
    """A problem with no nonlinear part gets an evaluator of zero functions."""
    none = np.zeros(0, np.int32)
    parts = problem._nonlinear or (QuadraticPart(none, none, none, np.zeros(0)),)
    evaluators = [_open_part(part, problem, options, monitor) for part in parts]
    return evaluators[0] if len(evaluators) == 1 else CombinedEvaluator(evaluators)


def _open_part(
    part: NonlinearPart, problem: Problem, options: Options, monitor: Monitor
) -> Evaluator:
    if isinstance(part, TapePart):
        return TapeEvaluator(part.tape, problem.row_count)
    assert isinstance(part, QuadraticPart)
    return QuadraticEvaluator(part, problem.row_count, problem.column_count)
