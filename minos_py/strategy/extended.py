"""Solve a linear program to tolerances beyond double precision, by iterative refinement.

An ordinary solve gives the first basis. Each round finds that basis's values to more digits than
are asked for, measures their errors exactly, and corrects the basis if those are too large.
"""

import copy
from dataclasses import replace

import numpy as np

from minos_py.linalg.fixed_point import to_reals
from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.result import Residuals, Result
from minos_py.model.status import Exit
from minos_py.optimality.assessment import FINEST_TOLERANCE
from minos_py.optimality.certificates import EXACT, farkas_certificate, improving_ray
from minos_py.optimality.verdict import FinalCheck
from minos_py.simplex.correction import correct_basis
from minos_py.simplex.exact_point import SPARE, SPARE_DIGITS, ExactPoint
from minos_py.simplex.scaled_problem import ScaledProblem
from minos_py.strategy.linear import LinearSolver

MOST_ROUNDS = 50
MOST_IDLE_ROUNDS = 8  # in a row that find no better point; a long step may lose ground for a few
AIM = 1 / 16  # the share of a tolerance that a correction works to
LOOSENING = 7 / 8  # the share that rows may use up if they cannot hold exactly


class ExtendedSolver:
    def __init__(self, options: Options, monitor: Monitor, basis: Basis | None) -> None:
        self.options, self.monitor, self.basis = options, monitor, basis

    def open_functions(self) -> None:
        """There are none."""

    def solve(self, check: FinalCheck) -> Outcome:
        problem, options, monitor = check.problem, self.options, self.monitor
        usual = {
            name: getattr(Options, name).default
            for name in ("feasibility_tolerance", "optimality_tolerance")
            if getattr(options, name) < FINEST_TOLERANCE
        }
        ordinary = options.replace(**usual)
        first = LinearSolver(monitor, self.basis).solve(FinalCheck(problem, None, ordinary))
        if first.exit not in (Exit.OPTIMAL, Exit.UNBOUNDED, Exit.NUMERICAL):
            return first
        ordinary = ordinary.replace(scale_print=False)
        outcome = first if first.exit is Exit.UNBOUNDED else self._refine(problem, ordinary, first)
        if outcome.exit is not Exit.UNBOUNDED:
            return outcome
        # A ray proves nothing without a point that is feasible to the tolerance.
        costless = replace(problem, cost=np.zeros(problem.column_count))
        found = self._refine(costless, ordinary, replace(outcome, duals=0.0 * outcome.duals))
        if found.exit is Exit.OPTIMAL:
            found = replace(found, exit=Exit.UNBOUNDED, duals=outcome.duals, ray=outcome.ray)
        return replace(found, extended=None, residuals=None)

    def _refine(self, problem: Problem, ordinary: Options, first: Outcome) -> Outcome:
        """A file holds decimals, and rows such as 0.1 + 0.2 = 0.3 are false only in doubles."""
        wanted = Residuals(self.options.feasibility_tolerance, self.options.optimality_tolerance)
        outcome = _Rounds(problem, ordinary, self.monitor, first, wanted, False).run()
        is_from_file = problem._read_seconds > 0.0
        if outcome.exit is not Exit.CANNOT_IMPROVE or not is_from_file:
            return outcome
        self.monitor.note("Refining again, with the data taken as decimals.")
        again = _Rounds(problem, ordinary, self.monitor, outcome, wanted, True).run()
        if again.exit is Exit.OPTIMAL:
            self.monitor.warn(
                "The tolerances cannot be reached with the data rounded to doubles. The answer and"
                " its residuals are for the decimals as written."
            )
        return again


def add_digits(result: Result, outcome: Outcome) -> None:
    """Sums of rounded values lose digits to cancellation, so the exact sums are rounded instead."""
    result.residuals, extended = outcome.residuals or result.residuals, outcome.extended
    if extended is None:
        return
    result.extended, result.objective = extended, float(extended.objective)
    for shown, exact in (
        (result.columns.reduced_cost, extended.reduced_cost),
        (result.rows.activity, extended.activity),
        (result.rows.dual, extended.dual),
    ):
        shown[:] = exact
        shown[np.abs(shown) < SPARE * 10.0 ** (SPARE_DIGITS - extended.digits)] = 0.0


class _Rounds:
    def __init__(
        self,
        problem: Problem,
        options: Options,
        monitor: Monitor,
        first: Outcome,
        wanted: Residuals,
        as_written: bool,
    ) -> None:
        self.problem, self.monitor, self.first, self.wanted = problem, monitor, first, wanted
        self.scaled = ScaledProblem(problem, options, monitor.muted())
        self.workspace = self.scaled.workspace
        self.workspace.iterations = first.minor_iterations
        self.scaled.start_from(first.states, np.append(first.x, problem._matrix.times(first.x)))
        self.workspace.factorize()
        self.point = ExactPoint(self.scaled, first.x, first.duals, min(wanted), as_written)
        self.best, self.reached = self.point, Residuals(np.inf, np.inf)
        self.rounds = self.best_round = 0

    def run(self) -> Outcome:
        aims = [min(AIM * tolerance, FINEST_TOLERANCE) for tolerance in self.wanted]
        is_loosened = False
        while True:
            self._measure()
            if self._excess(self.reached) <= 1.0:
                return self._outcome(Exit.OPTIMAL)
            if self.rounds >= min(MOST_ROUNDS, self.best_round + MOST_IDLE_ROUNDS):
                return self._shortfall("refinement gains no more")
            self.rounds += 1
            exit = self.monitor.poll() or correct_basis(self.point, *aims)
            if exit is Exit.INFEASIBLE and not is_loosened:
                self.point.loosen_rows(LOOSENING * self.wanted.primal)
                is_loosened = True
            elif exit is Exit.INFEASIBLE:
                return self._infeasible()
            elif exit is Exit.UNBOUNDED:
                return self._unbounded()
            elif exit not in (Exit.OPTIMAL, Exit.NUMERICAL):
                return self._outcome(exit)

    def _measure(self) -> None:
        self.point.follow_basis()
        found = self.point.residuals()
        self.monitor.note(
            f"Refinement {self.rounds}: residuals of {found.primal:.1e} in feasibility and"
            f" {found.dual:.1e} in optimality, after {self.workspace.iterations} iterations."
        )
        if self._excess(found) < self._excess(self.reached):
            self.best, self.reached, self.best_round = copy.copy(self.point), found, self.rounds

    def _excess(self, found: Residuals) -> float:
        return max(found.primal / self.wanted.primal, found.dual / self.wanted.dual)

    def _infeasible(self) -> Outcome:
        """As always, the verdict must not rest on the rounding of the data."""
        near = to_reals(self.best.values, self.best.fine)
        data = self.problem._matrix, *self.problem._bounds()
        proof = farkas_certificate(*data, self.scaled.duals(), near, EXACT)
        if proof is None:
            return self._shortfall("the limits conflict by no more than the rounding of the data")
        return replace(self._outcome(Exit.INFEASIBLE), duals=proof, extended=None)

    def _unbounded(self) -> Outcome:
        problem, rates = self.problem, np.asarray(self.workspace.ray) * self.point.unit
        cost = np.append(self.scaled.sign * problem.cost, np.zeros(problem.row_count))
        ray = improving_ray(problem._matrix, *problem._bounds(), cost, rates, EXACT)
        if ray is None:
            return self._shortfall("a ray gains by no more than the rounding of the data")
        return replace(self._outcome(Exit.UNBOUNDED), ray=ray[: problem.column_count])

    def _shortfall(self, cause: str) -> Outcome:
        detail = (
            f"the tolerances cannot be reached, as {cause}; the residuals are"
            f" {self.reached.primal:.1e} in feasibility and {self.reached.dual:.1e} in optimality"
        )
        return self._outcome(Exit.CANNOT_IMPROVE).with_exit(Exit.CANNOT_IMPROVE, detail)

    def _outcome(self, exit: Exit) -> Outcome:
        best, statistics = self.best, dict(self.first.statistics)
        for name, count in (
            ("refinements", self.rounds),
            ("factorizations", self.workspace.factorizations),
            ("degenerate_steps", self.workspace.degenerate_steps),
        ):
            statistics[name] = statistics.get(name, 0) + count
        x: Reals = to_reals(best.x, best.bits)
        return Outcome(
            exit,
            x.clip(self.problem.column_lower, self.problem.column_upper),
            to_reals(best.y, best.bits),
            best.states,
            self.workspace.iterations,
            statistics=statistics,
            extended=best.extended(),
            residuals=self.reached,
        )
