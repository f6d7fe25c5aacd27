"""Solve a linear program: presolve, the simplex method, postsolve, and the simplex method again.

The last solve is always of the original problem, so no verdict rests on a reduction.
It starts from the restored basis and normally needs no iteration.
"""

from dataclasses import replace

import numpy as np

from minos_py.model.arrays import Codes, Ints, as_ints
from minos_py.model.basis import Basis
from minos_py.model.events import Checkpoint, Event, MinorIteration
from minos_py.model.matrix import SparseMatrix
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.state import AT_LOWER, BASIC
from minos_py.model.status import Exit, Status
from minos_py.presolve.chain import Chain
from minos_py.simplex.solve import solve_linear

CLEARLY = 1e3  # times the tolerance


def solve_linear_program(
    problem: Problem, options: Options, monitor: Monitor, basis: Basis | None = None
) -> Outcome:
    if _has_crossed_bounds(problem):
        return solve_linear(problem, options, monitor, basis)
    if basis is None and options.presolve:
        outcome = _solve_with_presolve(problem, options, monitor)
    else:
        outcome = solve_linear(problem, options, monitor, basis, least_violation=False)
    if outcome.exit is Exit.INFEASIBLE:
        return _confirm_infeasible(problem, options, monitor, outcome)
    return outcome


def _solve_with_presolve(problem: Problem, options: Options, monitor: Monitor) -> Outcome:
    """An infeasible exit of the reduced problem has yet to be proved, and so has no duals."""
    chain = Chain(problem, options, monitor)
    if not chain.steps:
        return solve_linear(problem, options, monitor, least_violation=False)
    first = _solve_reduced(chain, options, monitor)
    restored = chain.restore(first.states, first.x, first.duals)
    seems_infeasible = first.exit is (Exit.UNBOUNDED if chain.is_dual else Exit.INFEASIBLE)
    del chain  # its memory serves the last solve
    if seems_infeasible:
        x, duals = restored.values[: problem.column_count], np.zeros(problem.row_count)
        return replace(first, exit=Exit.INFEASIBLE, x=x, duals=duals, states=restored.states)
    basis: Basis | None = restored
    if first.exit.status is Status.ERROR:
        monitor.note("The reduced problem was too hard numerically; solving the original instead.")
        basis = None
    outcome = solve_linear(problem, options, monitor, basis, first.minor_iterations, False)
    outcome.statistics["postsolve_iterations"] = outcome.minor_iterations - first.minor_iterations
    return _counted_after(first, outcome)


def _counted_after(earlier: Outcome, outcome: Outcome) -> Outcome:
    for name, count in earlier.statistics.items():
        outcome.statistics[name] = outcome.statistics.get(name, 0) + count
    return outcome


def _has_crossed_bounds(problem: Problem) -> bool:
    pairs = (problem.column_lower, problem.column_upper), (problem.row_lower, problem.row_upper)
    return any(((low > high) | (low == np.inf) | (high == -np.inf)).any() for low, high in pairs)


def _solve_reduced(chain: Chain, options: Options, monitor: Monitor) -> Outcome:
    reduced = chain.problem
    if reduced.column_count == 0:
        states = np.full(reduced.row_count, BASIC, np.int8)
        return Outcome(Exit.OPTIMAL, np.zeros(0), np.zeros(reduced.row_count), states)
    if options.scale_print:  # the user is shown the scales of the original problem
        options = options.replace(scale_print=False)
    return solve_linear(reduced, options, _ReducedMonitor(monitor, chain), least_violation=False)


def _elastic_problem(problem: Problem) -> tuple[Problem, Ints]:
    """Only new columns have a cost. Each relaxes one limit of a row; those rows are returned."""
    matrix = problem._matrix
    raised, lowered = (
        np.flatnonzero(np.isfinite(b)) for b in (problem.row_lower, problem.row_upper)
    )
    rows = as_ints(np.concatenate((raised, lowered)))
    count = len(rows)
    elastic = Problem(
        cost=np.concatenate((np.zeros(problem.column_count), np.ones(count))),
        column_lower=np.concatenate((problem.column_lower, np.zeros(count))),
        column_upper=np.concatenate((problem.column_upper, np.full(count, np.inf))),
        row_lower=problem.row_lower,
        row_upper=problem.row_upper,
        column_names=problem.column_names + [""] * count,
        row_names=problem.row_names,
        _matrix=SparseMatrix(
            problem.row_count,
            as_ints(np.concatenate((matrix.start, matrix.start[-1] + 1 + np.arange(count)))),
            np.concatenate((matrix.row, rows)),
            np.concatenate((matrix.value, np.ones(len(raised)), -np.ones(len(lowered)))),
        ),
    )
    return elastic, rows


def _confirm_infeasible(
    problem: Problem, options: Options, monitor: Monitor, first: Outcome
) -> Outcome:
    """Minimize the sum of the rows' violations within the bounds, and give the verdict from there.

    The point at which infeasibility first shows can be far off, and blame the wrong rows.
    """
    monitor.note("The problem seems infeasible; looking for the point of least violation.")
    elastic, rows = _elastic_problem(problem)
    n, added = problem.column_count, len(rows)
    options = options.replace(scale_print=False, weight_on_linear_objective=0.0)
    basis = _from_states(np.insert(first.states, n, np.full(added, AT_LOWER)))
    least = solve_linear(elastic, options, monitor.muted(), basis, first.minor_iterations)
    if least.exit is not Exit.OPTIMAL:
        basis = _from_states(first.states)
        outcome = solve_linear(problem, options, monitor, basis, least.minor_iterations)
        return _counted_after(first, outcome)
    x, states = least.x[:n], np.delete(least.states, slice(n, n + added))
    states[n + rows[least.states[n : n + added] == BASIC]] = BASIC
    violation = least.x[n:].max(initial=0.0)
    if first.duals.any() and violation > CLEARLY * options.feasibility_tolerance:  # proved already
        return replace(
            first, x=x, duals=least.duals, states=states, minor_iterations=least.minor_iterations
        )
    basis = Basis(states, np.concatenate((x, problem._matrix.times(x))))
    primal = options.replace(simplex="primal")
    outcome = solve_linear(problem, primal, monitor, basis, least.minor_iterations)
    if outcome.exit is Exit.INFEASIBLE and violation > options.feasibility_tolerance:
        outcome.x, outcome.duals, outcome.states = x, least.duals, states
    return _counted_after(first, outcome)


def _from_states(states: Codes) -> Basis:
    return Basis(states, np.full(len(states), np.nan))


class _ReducedMonitor(Monitor):
    """Passes on the events of the reduced solve in terms of the original problem."""

    def __init__(self, outer: Monitor, chain: Chain) -> None:
        super().__init__(outer.listeners, outer.log_frequency, outer.save_frequency)
        self.outer, self.chain = outer, chain
        self.warnings = outer.warnings

    def poll(self) -> Exit | None:
        return self.outer.poll()

    def emit(self, event: Event) -> None:
        chain = self.chain
        if isinstance(event, Checkpoint):
            states, values, duals = event.basis
            sign = -1.0 if chain.problem.maximize else 1.0
            duals = np.zeros(chain.problem.row_count) if duals is None else sign * duals
            x = values[: chain.problem.column_count]
            event = event._replace(basis=chain.restore(states, x, duals))
        elif isinstance(event, MinorIteration):
            pair = (
                (event.leaving, event.entering)
                if chain.is_dual
                else (event.entering, event.leaving)
            )
            entering, leaving = map(chain.original_variable, pair)
            event = event._replace(entering=entering, leaving=leaving)
        self.outer.emit(event)
