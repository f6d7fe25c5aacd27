"""Work through a table of attempts, until one of them ends in a verdict."""

from contextlib import suppress

from minos_py.minos.phase_one import defined_point, on_linear_rows
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit, Status, Stop
from minos_py.nlp.engine import StartingPoint
from minos_py.nlp.follow_through import follow_through, will_do
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.nlp.start import UndefinedStart
from minos_py.strategy.history import History
from minos_py.strategy.tables import Attempt, table_for

NEARLY_AS_GOOD = 0.1  # of the objective far out on a ray, that a feasible point must keep


def run_attempts(model: ScaledModel, start: StartingPoint, progress: Progress) -> Outcome:
    """Infeasibility of nonlinear rows is only local, so that verdict waits for all the attempts."""
    history = History(model, start, progress)
    try:
        for attempt in table_for(model):
            outcome = _run(attempt, history)
            if outcome is not None and _is_final(outcome, history):
                return outcome
            history.add(outcome)
    except Stop as stop:
        return _cut_short(stop, history)
    best = history.best
    assert best is not None
    if best.exit is not Exit.INFEASIBLE and will_do(best, history.origin):
        return best.with_exit(Exit.OPTIMAL)  # short of its engine's aims, but it will do
    return best


def _run(attempt: Attempt, history: History) -> Outcome | None:
    progress = history.progress
    if (start := attempt.start(history)) is None:
        return None
    if attempt.recovery:
        progress.monitor.note(f"Recovery: {attempt.recovery}")
    try:
        outcome = follow_through(
            attempt.engine, start._replace(majors=attempt.majors), progress, history.origin
        )
    except UndefinedStart as stop:
        return progress.snapshot(stop.exit).with_exit(stop.exit, stop.detail)
    if outcome.exit.status in (Status.LIMIT, Status.INTERRUPTED):
        progress.rest_at(outcome)
        raise Stop(outcome.exit, outcome.detail)
    if outcome.exit is Exit.UNBOUNDED:
        return _with_feasible_point(outcome, history)
    return history.confirmed(outcome)


def _is_final(outcome: Outcome, history: History) -> bool:
    if outcome.exit is Exit.INFEASIBLE:  # a conflict of the linear rows holds for every start
        point = on_linear_rows(history.model, outcome.x, history.progress, is_rough=True)
        return point.exit is Exit.INFEASIBLE
    return outcome.exit.status is not Status.ERROR


def _with_feasible_point(outcome: Outcome, history: History) -> Outcome:
    """A run to infinity counts only if the rows can hold, and at a point that is nearly as good."""
    from minos_py.minos.restoration import restore_feasibility

    model, progress = history.model, history.progress
    first = last = model.assess(outcome.x, outcome.duals)
    if not first.is_feasible():
        outcome = restore_feasibility(model, StartingPoint(outcome.x), progress)
        last = model.assess(outcome.x, outcome.duals)
        if not (last.is_feasible() and last.objective / first.objective > NEARLY_AS_GOOD):
            return outcome.with_exit(Exit.CANNOT_IMPROVE)
        outcome = outcome.with_exit(Exit.UNBOUNDED)
    if not history.is_blurred(last):
        return outcome
    witness = defined_point(model, history.start.x, progress)  # where rounding hides nothing
    if witness.exit is Exit.OPTIMAL:
        witness = restore_feasibility(model, StartingPoint(witness.x), progress)
    return outcome if witness.exit is Exit.OPTIMAL else witness


def _cut_short(stop: Stop, history: History) -> Outcome:
    """An earlier attempt's point is kept, unless the one that was stopped has a better one."""
    progress = history.progress
    if history.best is not None and stop.exit.status is Status.LIMIT:
        with suppress(Stop):
            history.add(progress.snapshot(stop.exit))
        if history.claims_infeasible():
            return history.best
        progress.rest_at(history.best)
    raise stop
