"""Solve a linear program: presolve, the simplex method, postsolve, and the simplex method again.

The last solve is always of the original problem, so it alone gives the verdict. It starts from the
restored basis and normally needs no iteration.
"""

import numpy as np

from minos_py.model.basis import Basis
from minos_py.model.events import Checkpoint, Event, MinorIteration
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.state import BASIC
from minos_py.model.status import Exit, Status
from minos_py.presolve.reduction import Reduction
from minos_py.simplex.solve import solve_linear


def solve_linear_program(
    problem: Problem, options: Options, monitor: Monitor, basis: Basis | None = None
) -> Outcome:
    if basis is not None or not options.presolve or _has_crossed_bounds(problem):
        return solve_linear(problem, options, monitor, basis)
    reduction = Reduction(problem, monitor)
    if not reduction.is_usable():
        return solve_linear(problem, options, monitor)
    monitor.note(f"Presolve leaves {_sizes(reduction.problem, problem)}.")
    first = _solve_reduced(reduction, options, monitor)
    basis = reduction.restore(first.states, first.x, first.duals)
    del reduction  # its memory serves the last solve
    if first.exit.status is Status.ERROR:
        monitor.note("The reduced problem was too hard numerically; solving the original instead.")
        return solve_linear(problem, options, monitor, None, first.minor_iterations)
    outcome = solve_linear(problem, options, monitor, basis, first.minor_iterations)
    for name, count in first.statistics.items():
        outcome.statistics[name] = outcome.statistics.get(name, 0) + count
    outcome.statistics["postsolve_iterations"] = outcome.minor_iterations - first.minor_iterations
    return outcome


def _has_crossed_bounds(problem: Problem) -> bool:
    pairs = (problem.column_lower, problem.column_upper), (problem.row_lower, problem.row_upper)
    return any(((low > high) | (low == np.inf) | (high == -np.inf)).any() for low, high in pairs)


def _sizes(reduced: Problem, original: Problem) -> str:
    return (
        f"{reduced.row_count} of {original.row_count} rows,"
        f" {reduced.column_count} of {original.column_count} columns and"
        f" {len(reduced._matrix.value)} of {len(original._matrix.value)} nonzeros"
    )


def _solve_reduced(reduction: Reduction, options: Options, monitor: Monitor) -> Outcome:
    reduced = reduction.problem
    if reduced.column_count == 0:
        states = np.full(reduced.row_count, BASIC, np.int8)
        return Outcome(Exit.OPTIMAL, np.zeros(0), np.zeros(reduced.row_count), states)
    if options.scale_print:  # the user is shown the scales of the original problem
        options = options.replace(scale_print=False)
    return solve_linear(reduced, options, _ReducedMonitor(monitor, reduction))


class _ReducedMonitor(Monitor):
    """Passes on the events of the reduced solve in terms of the original problem."""

    def __init__(self, outer: Monitor, reduction: Reduction) -> None:
        super().__init__(outer.listeners, outer.log_frequency, outer.save_frequency)
        self.outer, self.reduction = outer, reduction
        self.warnings = outer.warnings

    def poll(self) -> Exit | None:
        return self.outer.poll()

    def emit(self, event: Event) -> None:
        reduced = self.reduction.problem
        if isinstance(event, Checkpoint):
            states, values, duals = event.basis
            duals = np.zeros(reduced.row_count) if duals is None else self.reduction.sign * duals
            basis = self.reduction.restore(states, values[: reduced.column_count], duals)
            event = event._replace(basis=basis)
        elif isinstance(event, MinorIteration):
            entering, leaving = self._original(event.entering), self._original(event.leaving)
            event = event._replace(entering=entering, leaving=leaving)
        self.outer.emit(event)

    def _original(self, variable: int) -> int:
        return int(self.reduction.variables[variable]) if variable >= 0 else variable
