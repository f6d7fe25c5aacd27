"""Solve a linear program: presolve, the chosen method, postsolve, and the simplex method.

The last solve is always of the original problem, so no verdict rests on a reduction.
It starts from the restored basis and normally needs no iteration.
"""

from dataclasses import replace

import numpy as np

from minos_py.model.arrays import as_reals
from minos_py.model.basis import Basis
from minos_py.model.events import Checkpoint, Event, MinorIteration
from minos_py.model.loops import are_crossed
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.state import BASIC
from minos_py.model.status import Exit, Status
from minos_py.optimality.verdict import FinalCheck
from minos_py.presolve.chain import Chain
from minos_py.simplex.elastic import confirm_infeasible, confirm_infeasible_restart
from minos_py.simplex.restart import restart
from minos_py.simplex.solve import solve_linear
from minos_py.strategy.linear_choice import MethodChoice


class LinearSolver:
    def __init__(self, monitor: Monitor, basis: Basis | None) -> None:
        self.monitor, self.basis = monitor, basis

    def open_functions(self) -> None:
        """There are none."""

    def solve(self, check: FinalCheck) -> Outcome:
        outcome = solve_linear_program(check, self.monitor, self.basis)
        outcome.statistics["simplex_runs"] = 1
        return outcome


def solve_linear_program(
    check: FinalCheck, monitor: Monitor, basis: Basis | None = None
) -> Outcome:
    problem, options = check.problem, check.options
    if _has_crossed_bounds(problem):
        return solve_linear(problem, options, monitor, basis)
    if basis is not None:
        if options.lp_method == "interior":
            monitor.note("A restart uses the simplex method, whatever the LP method.")
        outcome = restart(problem, options, monitor, basis, check=check)
    elif options.presolve:
        outcome = _solve_with_presolve(check, monitor)
    else:
        outcome = _solve_cold(problem, options, monitor, check)
    if outcome.exit in (Exit.INFEASIBLE, Exit.NUMERICAL):  # it may miss only by rounding
        task = problem, options, monitor, outcome
        if basis is not None:
            return _counted_after(outcome, confirm_infeasible_restart(*task))
        return _counted_after(outcome, confirm_infeasible(*task, MethodChoice(options).optimize))
    return outcome


def _solve_with_presolve(check: FinalCheck, monitor: Monitor) -> Outcome:
    """An infeasible exit of the reduced problem has yet to be proved, and so has no duals."""
    problem, options = check.problem, check.options
    chain = Chain(problem, options, monitor)
    if not chain.steps:
        return _solve_cold(problem, options, monitor, check)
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
    outcome = solve_linear(problem, options, monitor, basis, first.minor_iterations, check)
    outcome.statistics["postsolve_iterations"] = outcome.minor_iterations - first.minor_iterations
    return _counted_after(first, outcome)


def _solve_cold(
    problem: Problem, options: Options, monitor: Monitor, check: FinalCheck | None
) -> Outcome:
    """Without a `check`, the verdict is not final."""
    choice, is_final = MethodChoice(options), check is not None
    outcome = solve_linear(problem, options, monitor, None, 0, check, is_final, choice.optimize)
    outcome.statistics.update(choice.counts)
    return outcome


def _counted_after(earlier: Outcome, outcome: Outcome) -> Outcome:
    for name, count in earlier.statistics.items():
        outcome.statistics[name] = outcome.statistics.get(name, 0) + count
    return outcome


def _has_crossed_bounds(problem: Problem) -> bool:
    pairs = (problem.column_lower, problem.column_upper), (problem.row_lower, problem.row_upper)
    return any(are_crossed(as_reals(low), as_reals(high)) for low, high in pairs)


def _solve_reduced(chain: Chain, options: Options, monitor: Monitor) -> Outcome:
    reduced = chain.problem
    if reduced.column_count == 0:
        states = np.full(reduced.row_count, BASIC, np.int8)
        return Outcome(Exit.OPTIMAL, np.zeros(0), np.zeros(reduced.row_count), states)
    if options.scale_print:  # the user is shown the scales of the original problem
        options = options.replace(scale_print=False)
    return _solve_cold(reduced, options, _ReducedMonitor(monitor, chain), None)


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
