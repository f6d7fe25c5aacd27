"""Where an attempt starts, given how the earlier ones went. None means that it does not apply."""

from collections.abc import Callable

import numpy as np

from minos_py.minos.phase_one import on_linear_rows
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit
from minos_py.nlp.engine import StartingPoint
from minos_py.nlp.start import moved_start
from minos_py.strategy.history import History

StartRule = Callable[[History], StartingPoint | None]

# How far to move, and the share of the given start to keep: it may be what is wrong.
MOVES = ((0.1, 1.0), (1.0, 1.0), (1.0, 0.0), (3.0, 1.0), (30.0, 0.0))
MOST_REPEATS = 6  # failures at the same feasible value, after which other starts are pointless
EVALUATION_BUDGET = 10_000  # after which local infeasibility is believed without other starts
TRIAL_RUN = 200  # major iterations; few barrier runs on a well-scaled model need more
ROOMY_LIMIT = 20_000  # iterations, of which a trial takes a small share
LOST = 100.0  # times the Unbounded step size: a point too far out to go on from


def has_room_for_trials(options: Options) -> bool:
    """A run that may be thrown away must not use up a limit that the usual one would keep."""
    return min(options.major_iterations_limit, options.iterations_limit) >= ROOMY_LIMIT


def given(history: History) -> StartingPoint | None:
    return history.start


def given_with_hessian(history: History) -> StartingPoint | None:
    """Without its basis, which the attempt before has had."""
    return StartingPoint(history.start.x) if history.model.has_hessian else None


def given_on_trial(history: History) -> StartingPoint | None:
    start = history.start
    return start._replace(review=TRIAL_RUN) if has_room_for_trials(history.options) else start


def given_if_set_aside(history: History) -> StartingPoint | None:
    """For a run on trial that gave way, in vain, to one with scaled columns."""
    return history.start if history.has_set_aside else None


def given_in_odd_units(history: History) -> StartingPoint | None:
    """With a unit for each column, if at the best point so far they differ widely."""
    from minos_py.nlp.column_units import odd_units  # most solves need no recovery

    model, best = history.model, history.best
    if best is None or best.exit is Exit.UNDEFINED or not model.has_hessian:
        return None
    if not (model.move_to(best.x) and model.update_hessian(1.0, np.zeros(model.row_count))):
        return None
    units = odd_units(model, history.start.x)
    return None if units is None else StartingPoint(history.start.x, units=units)


def given_if_square(history: History) -> StartingPoint | None:
    """For as many equations as unknowns."""
    problem = history.model.problem
    is_row = np.isfinite(problem.row_lower) | np.isfinite(problem.row_upper)
    unknowns = np.count_nonzero(problem.column_lower < problem.column_upper)
    is_equality = problem.row_lower[is_row] == problem.row_upper[is_row]
    is_square = 0 < len(is_equality) == unknowns and is_equality.all()
    return given_with_hessian(history) if is_square else None


def given_if_loosened(history: History) -> StartingPoint | None:
    """For linear rows that hold only within their tolerance, which phase 1 finds and loosens."""
    on_linear_rows(history.model, history.start.x, history.progress, is_rough=True)
    return history.start if history.model.is_loosened else None


def last_point(history: History) -> StartingPoint | None:
    """Where the attempt in the row above ended."""
    return _going_on(history, history.last)


def last_point_unless_slow(history: History) -> StartingPoint | None:
    """A method that was still moving at a feasible point would only be as slow again."""
    last = history.last
    is_slow = last is not None and last.exit is Exit.UNFINISHED and history.is_last_feasible
    return None if is_slow else last_point(history)


def best_point(history: History) -> StartingPoint | None:
    return _going_on(history, history.best)


def best_point_if_unfinished(history: History) -> StartingPoint | None:
    """If it is still infeasible, or was still improving."""
    is_slow = history.best is not None and history.best.exit is Exit.UNFINISHED
    return best_point(history) if is_slow or not history.has_feasible_point() else None


def moved(number: int, only_if_infeasible: bool = False) -> StartRule:
    def rule(history: History) -> StartingPoint | None:
        model, (distance, share) = history.model, MOVES[number]
        is_dear = model.evaluator.constraint_evaluations > EVALUATION_BUDGET
        if history.repeats >= MOST_REPEATS or (history.claims_infeasible() and is_dear):
            return None
        if only_if_infeasible and history.has_feasible_point():
            return None
        problem = model.problem
        centre = np.clip(share * history.start.x, problem.column_lower, problem.column_upper)
        return StartingPoint(moved_start(problem, centre, distance, number))

    return rule


def _going_on(history: History, outcome: Outcome | None) -> StartingPoint | None:
    if outcome is None or outcome.exit in (Exit.INFEASIBLE, Exit.UNDEFINED):
        return None
    is_lost = np.abs(outcome.x).max(initial=0.0) > LOST * history.options.unbounded_step_size
    return None if is_lost or not history.model.move_to(outcome.x) else StartingPoint(outcome.x)
