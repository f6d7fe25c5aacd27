"""Run an engine on a problem whose wide expressions have columns of their own.

No verdict rests on this form: an optimum must pass the final check on the user's problem, and any
other ending leaves the decision to the engine that would have run without it.
"""

from dataclasses import replace

import numpy as np

from minos_py.functions.open import open_evaluator
from minos_py.functions.tape.evaluator import TapeEvaluator
from minos_py.functions.tape.lifting import Definitions, lift, wide_nodes
from minos_py.functions.tape.tape import TapePart
from minos_py.interior.projection import onto_linear_rows
from minos_py.linalg.independent_columns import choose_basis
from minos_py.model.arrays import Ints, Reals, as_ints
from minos_py.model.basis import Basis
from minos_py.model.matrix import SparseMatrix
from minos_py.model.nonlinear_part import NonlinearPart, QuadraticPart
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.state import AT_LOWER, BASIC, SUPERBASIC
from minos_py.model.status import Exit, Status
from minos_py.nlp.engine import Engine, StartingPoint
from minos_py.nlp.placement import slack_states
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.optimality.verdict import FinalCheck
from minos_py.strategy.restated import RestatedProgress

# A row whose dual is below this share of the largest may be basic too, but only as a last resort.
IDLE_DUAL, IDLE_WEIGHT = 1e-9, 1e-3


def run_lifted(
    engine: Engine, model: ScaledModel, start: StartingPoint, progress: Progress
) -> Outcome | None:
    """None if there is nothing to lift, or the run neither reaches an optimum nor is halted."""
    tapes = model.evaluator.tapes() or []
    nodes = [wide_nodes(evaluator.tape) for evaluator in tapes]
    if not (count := sum(map(len, nodes))):
        return None
    problem, is_linear = model.problem, np.asarray(model.is_nonlinear_row) == 0
    x: Reals | None = start.x
    if start.basis is None:
        options, monitor = progress.options, progress.monitor
        x = onto_linear_rows(problem, is_linear, start.x, options, monitor, progress.counts)
    if x is None or not model.move_to(x):
        return None
    lifted = LiftedModel(model, tapes, nodes, x, progress)
    if not lifted.model.has_hessian:
        return None
    progress.monitor.note(f"To keep the Hessian sparse, {count} expressions get their own columns.")
    basis = None if start.basis is None else lifted.basis(start.basis)
    own_start = StartingPoint(lifted.start.x, basis, start.majors)
    try:
        outcome = RestatedProgress(lifted, progress).run(engine, own_start)
    finally:
        for evaluator in tapes:
            evaluator.add_counts(lifted.model.evaluator)
    if outcome.exit is Exit.OPTIMAL:
        return lifted.optimum(outcome, progress)
    is_halted = outcome.exit.status in (Status.LIMIT, Status.INTERRUPTED)
    return lifted.restore(outcome) if is_halted else None


class LiftedModel:
    """The new columns and rows come last. The whole model must have been evaluated at x."""

    def __init__(
        self,
        whole: ScaledModel,
        tapes: list[TapeEvaluator],
        nodes: list[Ints],
        x: Reals,
        progress: Progress,
    ) -> None:
        self.whole, self.n, self.m = whole, whole.column_count, whole.row_count
        values = [tape.node_values(own) for tape, own in zip(tapes, nodes, strict=True)]
        x = np.concatenate([x, *values])
        parts: list[NonlinearPart] = []
        definitions, first = [], 0
        for evaluator, own in zip(tapes, nodes, strict=True):
            places = as_ints(first + np.arange(len(own)))
            tape, defined = lift(evaluator.tape, own, self.n + places, self.m + places, len(x))
            parts.append(TapePart(tape))
            definitions.append(defined)
            first += len(own)
        parts += [part for part in whole.problem._nonlinear if isinstance(part, QuadraticPart)]
        joined = Definitions(*map(np.concatenate, zip(*definitions, strict=True)))
        problem = _extended(whole.problem, joined, parts)
        opened = open_evaluator(problem, progress.options, progress.monitor)
        self.model = ScaledModel(FinalCheck(problem, opened, progress.options), opened)
        duals = np.zeros(problem.row_count)
        self.start = Outcome(Exit.UNFINISHED, x, duals, slack_states(problem, x))

    def basis(self, basis: Basis) -> Basis:
        """Each new column is basic in its row. The duals are fitted anew."""
        n, added = self.n, self.start.x[self.n :]
        places = np.repeat([n, n + self.m], len(added))
        states = np.insert(basis.states, places, np.repeat([BASIC, AT_LOWER], len(added)))
        limits = self.model.problem.row_lower[self.m :]
        return Basis(states, np.insert(basis.values, places, np.append(added, limits)), None)

    def restore(self, outcome: Outcome) -> Outcome:
        """With the basis of the rows."""
        x = outcome.x[: self.n]
        states = slack_states(self.whole.problem, x)
        return replace(outcome, x=x, duals=outcome.duals[: self.m], states=states)

    def activities(self, point: Outcome, own: Reals) -> Reals:
        return own[: self.m]

    def optimum(self, outcome: Outcome, progress: Progress) -> Outcome | None:
        """With a basis among the same free variables. None if the functions are undefined."""
        n, whole, size = self.n, self.whole, len(outcome.x)
        if not whole.move_to(outcome.x[:n]):
            return None
        states = np.concatenate([outcome.states[:n], outcome.states[size : size + self.m]])
        # The other basics are a basis if each new column is basic in place of its row.
        if np.any(outcome.states[n:size] != BASIC) or np.count_nonzero(states == BASIC) != self.m:
            states[states == BASIC] = SUPERBASIC
            weights, duals = 1.0 * (states == SUPERBASIC), np.abs(outcome.duals[: self.m])
            weights[n:][duals <= IDLE_DUAL * duals.max(initial=0.0)] += IDLE_WEIGHT
            free, poll = as_ints(np.flatnonzero(weights)), progress.monitor.check
            states[choose_basis(whole.matrix(), free, weights[free], poll=poll)] = BASIC
        return replace(self.restore(outcome), states=states)


def _extended(problem: Problem, new: Definitions, parts: list[NonlinearPart]) -> Problem:
    count, old = len(new.limit), problem._matrix
    names, free = [f"(expression {k + 1})" for k in range(count)], np.full(count, np.inf)
    matrix = SparseMatrix.from_entries(
        problem.row_count + count,
        problem.column_count + count,
        np.concatenate([old.row, new.row]),
        np.concatenate([old.entry_columns(), new.column]),
        np.concatenate([old.value, new.value]),
    )
    return Problem(
        name=problem.name,
        maximize=problem.maximize,
        cost=np.append(problem.cost, np.zeros(count)),
        constant=problem.constant,
        column_lower=np.append(problem.column_lower, -free),
        column_upper=np.append(problem.column_upper, free),
        row_lower=np.append(problem.row_lower, new.limit),
        row_upper=np.append(problem.row_upper, new.limit),
        column_names=[*problem.column_names, *names],
        row_names=[*problem.row_names, *names],
        _matrix=matrix,
        _nonlinear=tuple(parts),
    )
