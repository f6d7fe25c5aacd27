"""Wolfe's reduced gradient (1963), with Huard's rules against jamming, for linear rows."""

from typing import ClassVar

import numpy as np

from minos_py.methods.constants import METHODS
from minos_py.methods.method import Method
from minos_py.methods.pivoting import tableau_row
from minos_py.minos.constants import MINOS
from minos_py.model.arrays import Reals
from minos_py.model.errors import InputError
from minos_py.model.outcome import Outcome
from minos_py.model.state import AT_LOWER, AT_UPPER, BETWEEN, SUPERBASIC
from minos_py.model.status import Exit, Stop
from minos_py.nlp.engine import StartingPoint
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.nlp.stall import Patience
from minos_py.simplex.noise import noise
from minos_py.simplex.ratio_test import RatioTest


class WolfeHuard(Method):
    """Every independent variable moves against its reduced gradient, unless a bound is in the way.

    Huard's rules: a variable that has left the basis is the last to return; one that is strictly
    inside its bounds is the first to enter; and a step that a bound cuts short goes on, bent, with
    the same gradient. Without the last, the steps can shrink to nothing far from the optimum.
    """

    name = "rg"
    most_bends: ClassVar[int] = 1000

    def prepare(self) -> None:
        workspace = self.workspace
        self.minor, self.objective = self.subproblem.minor, self.subproblem.objective
        self.x, self.states = np.asarray(workspace.x), np.asarray(workspace.state)
        self.lower, self.upper = np.asarray(workspace.lower), np.asarray(workspace.upper)
        self.basic, self.position = np.asarray(workspace.basic), np.asarray(workspace.position)
        self.end = self.x.copy()
        self.ratio_test = RatioTest(self.end, self.lower, self.upper)
        self.is_forbidden = np.zeros(len(self.x), bool)
        self.length = 1.0  # the multiple of the reduced gradient that makes a whole step
        self.degenerate_run = self.idle = 0
        self._set_states()
        self.remeasure()

    def run(self) -> Outcome:
        self.progress.begin_major()
        outcome = self._iterate()
        self.log(0.0, self.minor.error)
        return outcome

    def remeasure(self) -> None:
        self.minor.evaluate()

    def reprice(self) -> float:
        self.remeasure()
        return self.minor.error

    def _iterate(self) -> Outcome:
        minor, more = self.minor, METHODS.rg_window_per_variable * len(self.x)
        patience = Patience(METHODS.rg_window + more, METHODS.least_gain)
        while not self.test_optimality(minor.error):
            minor.check_limits()
            self._step()
            minor.count_step(self.step, self.entering, self.leaving)
            if self.search_for_ray():
                return self.outcome(Exit.UNBOUNDED)
            if self.idle > METHODS.rg_idle_steps and not self.refine_differences():
                return self.final_test(Exit.CANNOT_IMPROVE)
            patience.record(self.objective.value, minor.error)
            if patience.is_spent:
                return self.final_test(Exit.UNFINISHED)
        return self.outcome(Exit.OPTIMAL)

    def _step(self) -> None:
        minor, workspace = self.minor, self.workspace
        self.step, self.entering, self.leaving = 0.0, -1, -1
        slopes = np.array(workspace.reduced)
        rates = self._rates(slopes)
        blocker = self._follow(rates)
        direction = self.end - self.x
        is_degenerate = blocker >= 0 and np.abs(direction).max() <= MINOS.ratio_tolerance
        if not is_degenerate:
            self.step = self._search(direction)
        if self.step > 0.0:
            self.x[:] = minor.search.trial
            workspace.compute_duals(self.objective.gradient)
            self._set_length(self.step * direction, np.asarray(workspace.reduced) - slopes)
            self.degenerate_run = self.idle = 0
        elif blocker < 0:
            self.idle += 1
            self.length *= METHODS.length_growth if self.idle == 1 else METHODS.length_cut
        if blocker >= 0 and (self.step >= 1.0 or self.step == 0.0):
            self._pivot(blocker, rates)
        if workspace.row_count and self.progress.minors % self._check_frequency() == 0:
            minor.superbasics.restore_rows(MINOS.row_drift)
        self._set_states()
        self.remeasure()

    def _rates(self, slopes: Reals) -> Reals:
        """Of the independent variables. After many pivots in one place, only one of them moves."""
        is_free = np.where(slopes < 0.0, self.x < self.upper, self.x > self.lower)
        rates = -self.length * slopes * is_free
        if self.degenerate_run > MINOS.cycling_steps:
            moving = np.flatnonzero(np.abs(rates) >= MINOS.random_share * np.abs(rates).max())
            chosen = moving[int(noise(self.progress.minors) * len(moving)) % len(moving)]
            rates[np.arange(len(rates)) != chosen] = 0.0
        is_inside = self.states == SUPERBASIC
        room = self.options.superbasics_limit - np.count_nonzero(is_inside)
        if room < np.count_nonzero(rates[~is_inside]):
            if room <= 0 and self.minor.pricing.subspace_error <= self.aims.optimality:
                raise Stop(Exit.SUPERBASICS_LIMIT, str(self.options.superbasics_limit))
            waiting = np.argsort(-np.abs(rates) * ~is_inside, kind="stable")[max(room, 0) :]
            rates[waiting] *= is_inside[waiting]
        return np.asarray(rates)

    def _follow(self, rates: Reals) -> int:
        """Put `end` at the end of the bent path. Return the basic that stopped it, or -1."""
        test, rates, left = self.ratio_test, rates.copy(), 1.0
        self.end[:] = self.x
        for _ in range(self.most_bends + 1):
            self.progress.monitor.check()
            moves = self._with_basics(rates)
            moving = np.flatnonzero(moves)
            test.count = len(moving)
            np.asarray(test.variable)[: test.count] = moving
            np.asarray(test.rate)[: test.count] = moves[moving]
            negligible = METHODS.rg_rounding_rate * np.abs(moves).max(initial=0.0)
            test.run(MINOS.ratio_tolerance, negligible, 0.0)
            test.move(min(test.step, left))
            if test.step >= left:
                break
            j, left = test.blocking, left - test.step
            if self.position[j] >= 0:
                return j
            self.end[j] = self.upper[j] if test.blocking_rate > 0.0 else self.lower[j]
            rates[j] = 0.0
        return -1

    def _with_basics(self, rates: Reals) -> Reals:
        moves = rates.copy()
        self.workspace.solve_for_basics(moves)
        return moves

    def _search(self, direction: Reals) -> float:
        search = self.minor.search
        if not search.slope(direction) < 0.0:
            return 0.0
        moving = np.flatnonzero(direction)
        limits = np.where(direction > 0.0, self.upper, self.lower)
        longest = ((limits - self.x)[moving] / direction[moving]).min()
        farthest = self.farthest_move() / np.abs(direction).max()
        return search.search(self.x, direction, min(max(1.0, longest), farthest))

    def _set_length(self, move: Reals, change: Reals) -> None:
        """The inverse of the curvature just met, after Barzilai and Borwein (1988)."""
        is_moved = (self.position < 0) & (move != 0.0)
        move, change = move[is_moved], change[is_moved]
        curvature = float(move @ change)
        if curvature > 0.0:
            is_short = self.progress.minors % 2
            self.length = curvature / (change @ change) if is_short else (move @ move) / curvature
        else:
            self.length = min(2.0 * self.length * max(self.step, 1.0), METHODS.longest_length)

    def _pivot(self, leaving: int, rates: Reals) -> None:
        """A basic variable that has met its bound changes places with an independent one."""
        workspace, position = self.workspace, self.position[leaving]
        pivots = np.abs(tableau_row(workspace, position))
        is_inside = (self.x > self.lower) & (self.x < self.upper)
        pivots *= (self.position < 0) & (is_inside | (rates != 0.0))
        is_usable = pivots > max(MINOS.pivot_share * pivots.max(), workspace.pivot_tolerance)
        self.degenerate_run += 1
        if self.degenerate_run > MINOS.cycling_steps:
            is_usable = (pivots > workspace.pivot_tolerance) & (rates != 0.0)
        if not is_usable.any():
            self.idle += 1
            return
        if not (is_usable & ~self.is_forbidden).any():
            self.is_forbidden[:] = False
        for is_preferred in (is_inside, ~self.is_forbidden):
            is_usable &= is_preferred | (not (is_usable & is_preferred).any())
        entering = int((pivots * is_usable).argmax())
        column = self.minor.superbasics.column
        workspace.solve_column(entering, column)
        is_updated = workspace.replace(position, entering, column.values[position], BETWEEN)
        if not is_updated or workspace.lu.is_worn(0.0):
            workspace.factorize("updates")
        near = 2.0 * MINOS.ratio_tolerance * (1.0 + abs(self.x[leaving]))
        for bound in (self.lower[leaving], self.upper[leaving]):
            if abs(self.x[leaving] - bound) <= near:
                self.x[leaving] = bound
        self.is_forbidden[leaving] = True
        self.entering, self.leaving = entering, leaving
        workspace.degenerate_steps += self.step == 0.0

    def _set_states(self) -> None:
        states = np.where(self.x >= self.upper, AT_UPPER, SUPERBASIC)
        states[(self.x <= self.lower) | (self.lower == self.upper)] = AT_LOWER
        np.copyto(self.states, states, "unsafe", self.position < 0)

    def _check_frequency(self) -> int:
        return self.workspace.check_frequency or METHODS.rg_check_frequency


def run(model: ScaledModel, start: StartingPoint, progress: Progress) -> Outcome:
    if len(model.nonlinear_rows):
        name = model.problem.row_names[model.nonlinear_rows[0]]
        cause = f"method rg needs linear constraints, and row {name} is nonlinear"
        raise InputError(cause, "Use method minos, grg, sqp, slp or robinson.")
    return WolfeHuard.engine(model, start, progress)
