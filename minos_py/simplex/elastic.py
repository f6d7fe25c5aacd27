"""When the rows cannot hold exactly: find their least violation, and judge it by the tolerance."""

from dataclasses import replace

import numpy as np

from minos_py.linalg.compensated import transposed_residual
from minos_py.model.arrays import Codes, Ints, Reals, as_ints
from minos_py.model.basis import Basis
from minos_py.model.matrix import SparseMatrix
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.state import AT_LOWER, BASIC
from minos_py.model.status import Exit
from minos_py.optimality.certificates import EXACT
from minos_py.optimality.verdict import FinalCheck
from minos_py.simplex.optimize import optimize
from minos_py.simplex.restart import remember_detour, restart
from minos_py.simplex.solve import Optimizer, solve_linear

SEARCH_ITERATIONS = 50  # a restart's search may take these, and as many as found its verdict
CLEAR = 100.0  # times the tolerances, whose scales vary from point to point


def confirm_infeasible_restart(
    problem: Problem, options: Options, monitor: Monitor, first: Outcome
) -> Outcome:
    """Where the proof stands whatever the tolerance, the search only serves the report.

    It can cost as much as a cold solve, so it is then cut short.
    """
    if first.exit is not Exit.INFEASIBLE or not _is_clearly_infeasible(problem, options, first):
        return confirm_infeasible(problem, options, monitor, first)
    monitor.note("The problem is infeasible; looking for the point of least violation.")
    limit = min(options.iterations_limit, 2 * first.minor_iterations + SEARCH_ITERATIONS)
    options = options.replace(
        scale_print=False, weight_on_linear_objective=0.0, iterations_limit=limit
    )
    elastic = ElasticProblem(problem, options, monitor, is_kept=True)
    least, _ = elastic.solve(first, np.ones(problem.row_count), np.inf)
    if least.exit is Exit.OPTIMAL:
        remember_detour(problem, first, least)
        return replace(least, exit=Exit.INFEASIBLE)
    monitor.note("The search was cut short. A cold start finds the least violation.")
    return replace(first, minor_iterations=least.minor_iterations, statistics={})


def _is_clearly_infeasible(problem: Problem, options: Options, proof: Outcome) -> bool:
    """Whether the duals y keep y'(Ax - r) far below what the rows' tolerances could make up."""
    n, (lower, upper) = problem.column_count, problem._bounds()
    x = proof.x.clip(lower[:n], upper[:n])
    slopes, sizes = transposed_residual(problem._matrix, -proof.duals, np.zeros(n))
    best = np.where(
        np.abs(slopes) <= EXACT * sizes, x, np.where(slopes > 0.0, upper[:n], lower[:n])
    )
    limits = np.select([proof.duals > 0.0, proof.duals < 0.0], [lower[n:], upper[n:]])
    margin = proof.duals @ limits - slopes @ best
    return bool(margin > CLEAR * np.abs(proof.duals) @ _allowances(problem, options, x)[0])


def confirm_infeasible(
    problem: Problem,
    options: Options,
    monitor: Monitor,
    first: Outcome,
    optimizer: Optimizer = optimize,
) -> Outcome:
    """Minimize the sum of the rows' violations within the bounds, and give the verdict from there.

    The point at which infeasibility first shows can be far off, and blame the wrong rows. `first`
    has no duals if it is only presolve's opinion.
    """
    monitor.note("The problem seems infeasible; looking for the point of least violation.")
    options = options.replace(scale_print=False, weight_on_linear_objective=0.0)
    elastic = ElasticProblem(problem, options, monitor)
    least, moves = elastic.solve(first, np.ones(problem.row_count), np.inf, optimizer)
    if least.exit is not Exit.OPTIMAL:
        basis = _from_states(first.states)
        return solve_linear(problem, options, monitor, basis, least.minor_iterations)
    proof, (allowed, rounding) = (
        replace(least, exit=Exit.INFEASIBLE),
        _allowances(problem, options, least.x),
    )
    # Moving a limit lowers the least sum by at most its dual times the move.
    if np.abs(moves).sum() > np.abs(least.duals) @ allowed:
        return proof
    if (np.abs(moves) > allowed).any():
        least, moves = elastic.solve(least, allowed, 1.0)
        if least.exit is not Exit.OPTIMAL:
            exit = Exit.INFEASIBLE if least.exit is Exit.NUMERICAL else least.exit
            return replace(proof, exit=exit, minor_iterations=least.minor_iterations)
    room = 0.5 * rounding * np.sign(moves)  # for the rounding of the new limit itself
    loosened = replace(
        problem,
        row_lower=problem.row_lower - (moves + room).clip(min=0.0),
        row_upper=problem.row_upper - (moves + room).clip(max=0.0),
    )
    basis = Basis(least.states, np.concatenate((least.x, problem._matrix.times(least.x))))
    primal = options.replace(simplex="primal")
    outcome = solve_linear(loosened, primal, monitor, basis, least.minor_iterations)
    if moves.any() and outcome.exit is Exit.OPTIMAL:
        check = FinalCheck(problem, None, options).assess(outcome.x, outcome.duals)
        if not check.is_optimal():  # the answer would rest on the violations
            return replace(proof, minor_iterations=outcome.minor_iterations)
        monitor.note("The rows hold only within the Feasibility tolerance.")
    return outcome


def _allowances(problem: Problem, options: Options, x: Reals) -> tuple[Reals, Reals]:
    """By how much the final check would let each row be off, near this point, and the part of
    that which is half of its rounding error."""
    found = FinalCheck(problem, None, options).assess(x, np.zeros(problem.row_count)).feasibility
    scale, rounding = np.asarray(found.scale)[len(x) :], np.asarray(found.rounding)[len(x) :]
    return options.feasibility_tolerance * scale + 0.5 * rounding, 0.5 * rounding


class ElasticProblem:
    """Each finite limit of a row has a new column that relaxes it. Only those have a cost."""

    def __init__(
        self, problem: Problem, options: Options, monitor: Monitor, is_kept: bool = False
    ) -> None:
        """`is_kept` leaves the work with the problem, for its next restart."""
        self.is_kept = is_kept
        self.problem, self.options, self.monitor = problem, options, monitor.muted()
        raised, lowered = (
            np.flatnonzero(np.isfinite(b)) for b in (problem.row_lower, problem.row_upper)
        )
        self.rows: Ints = as_ints(np.concatenate((raised, lowered)))
        self.signs = np.concatenate((np.ones(len(raised)), -np.ones(len(lowered))))

    def solve(
        self, start: Outcome, units: Reals, most: float, optimizer: Optimizer = optimize
    ) -> tuple[Outcome, Reals]:
        """Each row's violation is counted in its own unit, and may be `most` of those.

        Returns the outcome in the problem's own terms, and what the elastics add to each row.
        """
        n, rows = self.problem.column_count, self.rows
        added, entries = slice(n, n + len(rows)), self.signs * units[rows]
        basis = _from_states(np.insert(start.states, n, np.full(len(rows), AT_LOWER)))
        widened = self._widened(entries, most)
        task = widened, self.options, self.monitor, basis, start.minor_iterations
        if self.is_kept:
            found = restart(*task, key="elastic simplex")
        else:
            found = solve_linear(*task, optimizer=optimizer)
        states = np.delete(found.states, added)
        states[n + rows[found.states[added] == BASIC]] = BASIC
        moves = np.bincount(rows, entries * found.x[added], len(units))
        return replace(found, x=found.x[:n], states=states, statistics={}), np.asarray(moves, float)

    def _widened(self, entries: Reals, most: float) -> Problem:
        problem, matrix, count = self.problem, self.problem._matrix, len(self.rows)
        return Problem(
            cost=np.concatenate((np.zeros(problem.column_count), np.ones(count))),
            column_lower=np.concatenate((problem.column_lower, np.zeros(count))),
            column_upper=np.concatenate((problem.column_upper, np.full(count, most))),
            row_lower=problem.row_lower,
            row_upper=problem.row_upper,
            column_names=problem.column_names + [""] * count,
            row_names=problem.row_names,
            _kept=problem._kept,
            _matrix=SparseMatrix(
                problem.row_count,
                as_ints(np.concatenate((matrix.start, matrix.start[-1] + 1 + np.arange(count)))),
                np.concatenate((matrix.row, self.rows)),
                np.concatenate((matrix.value, entries)),
            ),
        )


def _from_states(states: Codes) -> Basis:
    return Basis(states, np.full(len(states), np.nan))
