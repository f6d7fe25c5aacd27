"""What every nonlinear method shares: the model, the counts, the limits and Multistart."""

from collections.abc import Callable
from typing import Protocol

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.functions.open import open_evaluator
from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.linear_rows import first_point
from minos_py.nonlinear.multistart import solve_from_many
from minos_py.nonlinear.placement import first_guess, has_crossed_limits, slack_states
from minos_py.nonlinear.progress import Progress
from minos_py.nonlinear.scaled_model import ScaledModel
from minos_py.optimality.verdict import FinalCheck


class Solver(Protocol):
    def solve_from(self, guess: Reals, basis: Basis | None) -> Outcome: ...


def open_functions(
    problem: Problem, options: Options, monitor: Monitor, basis: Basis | None
) -> Evaluator:
    """Even the first call of a user's function comes at a point on the linear rows."""
    return open_evaluator(
        problem, options, monitor, lambda: first_point(problem, options, monitor, basis)
    )


def solve_with(
    make_solver: Callable[[Progress], Solver],
    final_check: FinalCheck,
    monitor: Monitor,
    basis: Basis | None,
) -> Outcome:
    problem, evaluator, options = final_check.problem, final_check.evaluator, final_check.options
    assert evaluator is not None
    model = ScaledModel(final_check, evaluator)
    progress = Progress(model, final_check, monitor)
    guess = first_guess(problem, basis)
    states = slack_states(problem, guess)
    outcome = Outcome(Exit.INFEASIBLE, guess, np.zeros(problem.row_count), states)
    if has_crossed_limits(model.lower, model.upper):
        outcome.detail = "a lower limit is above its upper limit"
        return outcome
    try:
        with np.errstate(all="ignore"):  # what overflows is caught as a step that fails
            solve_from = make_solver(progress).solve_from
            if options.multistart > 1:
                outcome = solve_from_many(progress, solve_from, guess, basis)
            else:
                outcome = solve_from(guess, basis)
    except Stop as stop:
        outcome = outcome if progress.snapshot is None else progress.snapshot(stop.exit)
        outcome.exit, outcome.detail = stop.exit, stop.detail
    outcome.minor_iterations, outcome.major_iterations = progress.minors, progress.majors
    return outcome
