"""Solve a nonlinear program: open its functions, run the attempts, and gather the counts."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.functions.open import open_evaluator
from minos_py.minos.phase_one import LinearRows, defined_point
from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.state import SUPERBASIC
from minos_py.model.status import Exit, Stop
from minos_py.nlp.basic_values import with_basic_values
from minos_py.nlp.engine import StartingPoint
from minos_py.nlp.placement import first_guess, has_crossed_limits, slack_states
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.optimality.verdict import FinalCheck
from minos_py.strategy.attempts import run_attempts
from minos_py.strategy.engines import load_first
from minos_py.strategy.tables import LARGE_SIZE

# Rows and columns. Past this, quasi-Newton steps are so slow that differences of gradients pay.
ESTIMATION_SIZE = 1000
# Columns. Past this, a barrier reaches the linear rows sooner than the simplex method, whose time
# grows with the square of the size.
PROJECTION_SIZE = 10_000


class NonlinearSolver:
    """Opening the functions is apart from solving, so that their counts outlive a failure."""

    def __init__(
        self, problem: Problem, options: Options, monitor: Monitor, basis: Basis | None
    ) -> None:
        self.problem, self.options, self.monitor, self.basis = problem, options, monitor, basis
        self.counts: dict[str, float] = defaultdict(int)
        load_first(options.method, problem.column_count + problem.row_count > LARGE_SIZE)

    def open_functions(self) -> Evaluator:
        """Even the first call of a user's function comes at a point on the linear rows."""
        return open_evaluator(self.problem, self.options, self.monitor, self._first_point)

    def solve(self, check: FinalCheck) -> Outcome:
        problem, evaluator, basis = self.problem, check.evaluator, self.basis
        assert evaluator is not None
        if basis is not None:
            basis = with_basic_values(problem, evaluator, self.options, self.monitor, basis)
        model, x = ScaledModel(check, evaluator), first_guess(problem, basis)
        if evaluator.has_hessian and self.options.hessian == "exact" and not model.has_hessian:
            self.monitor.note("The Hessian is too large or costly to form, so it is approximated.")
        at_start = Outcome(Exit.INFEASIBLE, x, np.zeros(model.row_count), slack_states(problem, x))
        if has_crossed_limits(model.lower, model.upper):
            return at_start.with_exit(Exit.INFEASIBLE, "a lower limit is above its upper limit")
        progress = Progress(model, self.monitor, self.counts, at_start)
        try:
            outcome = self._within_superbasics_limit(_run(model, StartingPoint(x, basis), progress))
        except Stop as stop:
            outcome = progress.snapshot(stop.exit).with_exit(stop.exit, stop.detail)
        self.counts["gradient_evaluations"] = evaluator.gradient_evaluations
        self.counts["hessian_evaluations"] = model.evaluator.hessian_evaluations
        outcome.statistics.update(self.counts)
        return replace(outcome, minor_iterations=progress.minors, major_iterations=progress.majors)

    def _first_point(self) -> Reals:
        rows = LinearRows(self.problem, self.options, self.monitor, self.counts)
        x = first_guess(self.problem, self.basis)
        if self.basis is None and len(x) > PROJECTION_SIZE and not rows.are_met(x):
            from minos_py.interior.projection import onto_linear_rows

            settings = self.options, self.monitor, self.counts
            near = onto_linear_rows(self.problem, rows.is_nonlinear == 0, x, *settings)
            x = x if near is None else near
        return rows.first_point(x)

    def _within_superbasics_limit(self, outcome: Outcome) -> Outcome:
        """Some engines have no superbasics until the end."""
        limit = self.options.superbasics_limit
        if outcome.exit is not Exit.OPTIMAL or limit >= len(outcome.x):
            return outcome
        if (count := np.count_nonzero(outcome.states == SUPERBASIC)) > limit:
            detail = f"the solution found has {count} superbasics"
            return outcome.with_exit(Exit.SUPERBASICS_LIMIT, detail)
        return outcome


def _run(model: ScaledModel, start: StartingPoint, progress: Progress) -> Outcome:
    options, size = progress.options, model.column_count + model.row_count
    if size > ESTIMATION_SIZE and options.method == "minos" and options.hessian == "exact":
        _estimate_hessian(model, start, progress)
    if options.multistart == 1:
        return run_attempts(model, start, progress)
    from minos_py.strategy.multistart import multistart

    return multistart(model, start, progress)


def _estimate_hessian(model: ScaledModel, start: StartingPoint, progress: Progress) -> None:
    if model.evaluator.has_hessian:
        return
    from minos_py.nlp.estimated_hessian import EstimatedHessian

    point = defined_point(model, start.x, progress, is_rough=True)
    if point.exit is Exit.OPTIMAL and not model.evaluator.is_differenced:
        estimated = EstimatedHessian(model, progress.monitor)
        if estimated.find_pattern(point.x):
            model.use_evaluator(estimated)
