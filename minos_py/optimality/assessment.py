"""What the final check finds at a point, and the tolerances that it is held to."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from minos_py.model.arrays import Ints, Reals, as_reals
from minos_py.model.matrix import SparseMatrix
from minos_py.model.options import Options
from minos_py.optimality.feasibility import Feasibility, larger
from minos_py.optimality.stationarity import Stationarity

# Decks written for quadruple precision ask for more than doubles can confirm.
FINEST_TOLERANCE = 1e-11
# No Optimality tolerance makes the gap finer than this: it is a sum over all the variables.
FINEST_GAP = 1e-7
LEVERAGE = 10.0  # violations within a tolerance may change the objective by this many times it
# Where nothing else has a scale, as for x^4 at 0 or exp(-x), the objective is at its least once no
# variable can change it by this power of the tolerance: 1e-28 of its first size, by default.
EXHAUSTED_POWER = 14 / 3


class Tolerances(NamedTuple):
    linear: float
    nonlinear: float
    dual: float
    gap: float
    exhausted: float

    @classmethod
    def of(cls, options: Options) -> Tolerances:
        dual = max(options.optimality_tolerance, FINEST_TOLERANCE)
        return cls(
            max(options.feasibility_tolerance, FINEST_TOLERANCE),
            max(options.row_tolerance, FINEST_TOLERANCE),
            dual,
            max(dual, FINEST_GAP),
            min(dual, 0.01) ** EXHAUSTED_POWER,
        )


class FirstOrder(NamedTuple):
    """In the user's sense, and NaN where the functions are undefined."""

    objective: float
    gradient: Reals
    activities: Reals
    jacobian: SparseMatrix


class Assessment(NamedTuple):
    """`duals` and `reduced_costs` are of the minimization, as in an Outcome.

    `decrement` is the gap by second derivatives, where the first do not settle it.
    """

    objective: float
    gradient: Reals
    activities: Reals
    jacobian: SparseMatrix
    duals: Reals
    reduced_costs: Reals
    feasibility: Feasibility
    stationarity: Stationarity
    tolerances: Tolerances
    decrement: float | None = None

    @property
    def violations(self) -> Reals:
        """Absolute, for the columns and then the rows."""
        return np.asarray(self.feasibility.violations)

    @property
    def linear_error(self) -> float:
        return self.feasibility.linear_error

    @property
    def nonlinear_error(self) -> float:
        return self.feasibility.nonlinear_error

    @property
    def primal_error(self) -> float:
        return larger(self.linear_error, self.nonlinear_error)

    @property
    def dual_error(self) -> float:
        return self.stationarity.error

    @property
    def gap(self) -> float:
        return self.stationarity.firm_gap if self.decrement is None else self.decrement

    def errors(self) -> tuple[Reals, Reals]:
        """Primal and dual, for each column and row."""
        found = self.feasibility
        if self.primal_error == 0.0:
            return np.zeros(len(found.scale)), np.array(self.stationarity.errors)
        excess = np.maximum(self.violations - found.rounding, 0.0)
        primal = as_reals(excess / np.where(excess > 0.0, found.scale, 1.0))
        return primal, np.array(self.stationarity.errors)

    def is_feasible(self) -> bool:
        found, limits = self.feasibility, self.tolerances
        return found.linear_error <= limits.linear and found.nonlinear_error <= limits.nonlinear

    def is_blurred(self, rows: Ints) -> bool:
        """Whether one of these rows is so near a limit that rounding may hide its violation."""
        found, places = self.feasibility, len(self.gradient) + rows
        lower, upper, scale, rounding = (
            np.asarray(part)[places]
            for part in (found.lower, found.upper, found.scale, found.rounding)
        )
        room = np.minimum(self.activities[rows] - lower, upper - self.activities[rows])
        return bool(((room < rounding) & (rounding > self.tolerances.nonlinear * scale)).any())

    def is_stationary(self) -> bool:
        return self.stationarity.error <= self.tolerances.dual and self.gap <= self.tolerances.gap

    def is_optimal(self) -> bool:
        if not (self.is_stationary() and self.is_feasible()):
            return False
        limits = self.tolerances
        tolerance = max(limits.linear, limits.nonlinear * (self.nonlinear_error > 0.0), FINEST_GAP)
        return self.stationarity.violation_cost <= LEVERAGE * tolerance

    def failure(self) -> str:
        error = max(self.dual_error, self.gap, self.stationarity.violation_cost)
        return (
            f"the last point fails the final check, with errors of {self.primal_error:.1e} in"
            f" feasibility and {error:.1e} in optimality"
        )
