"""The interior-point form: minimize f(v) with c(x) - s = 0 and bounds on v = (x, s).

Free rows are left out. Everything is scaled: a true value is `unit` times the scaled one.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from minos_py.interior.bound_terms import BoundTerms
from minos_py.interior.constants import INTERIOR
from minos_py.interior.kkt_system import KKTSystem
from minos_py.interior.triplets import Triplets
from minos_py.model.arrays import Codes, Mask, Reals
from minos_py.model.loops import largest_size
from minos_py.model.matrix import SparseMatrix


class Point(NamedTuple):
    v: Reals
    y: Reals
    active_set: Codes | None = None  # -1 or 1 for the variables held at a bound
    is_saved: bool = False  # a restart found it optimal as it stands


class Program:
    """This base is the quadratic program; subclasses evaluate other functions."""

    is_quadratic = True  # with linear rows
    curvature: Reals | float = 0.0  # a diagonal term of the Hessian, over all variables

    def __init__(
        self,
        cost: Reals,
        hessian: Triplets,
        jacobian: Triplets,
        lower: Reals,
        upper: Reals,
        poll: Callable[[], None],
        constant: float = 0.0,
    ) -> None:
        self.n, self.m = len(cost), len(lower) - len(cost)
        self.cost, self.constant = cost, constant
        self.hessian, self.jacobian = hessian, jacobian
        self.lower, self.upper = lower, upper
        self.poll = poll
        self.kept: dict[str, Any] = {}  # the problem's, if the order may serve its next solve
        self.unit: Reals = np.ones(len(lower))
        self.objective_unit = 1.0
        self.relaxation: Reals = np.zeros(len(lower))  # by which a barrier may widen the bounds
        self.objective = 0.0
        self.gradient: Reals = np.zeros(len(lower))
        self.residual: Reals = np.zeros(self.m)

    @cached_property
    def system(self) -> KKTSystem:
        fixed = self.lower[: self.n] == self.upper[: self.n]
        return KKTSystem(self.hessian, self.jacobian, fixed, self.m, self.poll, self.kept)

    def rescale(self, column_scale: Reals, row_scale: Reals, objective_scale: float) -> None:
        """Multiply the columns, the rows and the objective."""
        unit = np.concatenate([column_scale, 1.0 / row_scale])
        self.unit = self.unit * unit
        self.lower, self.upper = self.lower / unit, self.upper / unit
        self.objective_unit /= objective_scale
        self.cost = self.cost * column_scale * objective_scale
        self.constant *= objective_scale
        self.jacobian.scale(row_scale, column_scale)
        self.hessian.scale(column_scale * objective_scale, column_scale)

    def widen_bounds(self, widening: Reals) -> None:
        self.lower, self.upper = self.lower - widening, self.upper + widening

    def unscale(self) -> None:
        if self.objective_unit != 1.0 or np.any(self.unit != 1.0):
            self.rescale(1.0 / self.unit[: self.n], self.unit[self.n :], self.objective_unit)

    def evaluate(self, v: Reals) -> bool:
        """Set `objective` and `residual`. False means that they are undefined."""
        x = v[: self.n]
        self.gradient[: self.n] = self.cost
        self.hessian.add_symmetric(x, self.gradient)
        self.objective = self.constant + 0.5 * float(x @ (self.cost + self.gradient[: self.n]))
        self.residual = self.row_change(v)
        return True

    def evaluate_inside(self, v: Reals, slack: Reals, bounds: BoundTerms) -> bool:
        """The same at a barrier's trial point, whose row variables and slacks may be improved."""
        return self.evaluate(v)

    def differentiate(self) -> bool:
        """Set `gradient` and `jacobian` at the point last evaluated."""
        return True

    def set_hessian(self, y: Reals, objective_weight: float = 1.0) -> bool:
        """Set `hessian` to that of the Lagrangian, at the point last differentiated."""
        return True

    def on_linear_rows(self, v: Reals, is_held: Mask, tolerance: float) -> Reals | None:
        """A point near v where the functions may be evaluated, if one is found quickly."""
        return v

    def move_to(self, v: Reals) -> bool:
        return self.evaluate(v) and self.differentiate()

    def least_change(self, diagonal: Reals, wanted: Reals) -> Reals:
        """The step along the linearized rows that minimizes step'D step / 2 - wanted'step."""
        self.system.factorize(diagonal, INTERIOR.regularization, False)
        return self.system.solve(wanted, np.zeros(self.m), INTERIOR.solve_tolerance)[0]

    def row_change(self, step: Reals) -> Reals:
        change = -step[self.n : self.n + self.m]
        self.jacobian.add_product(step, change)
        return change

    def reduced_costs(self, y: Reals, gradient: Reals | None = None) -> Reals:
        reduced = (self.gradient if gradient is None else gradient).copy()
        self.jacobian.subtract_transposed(y, reduced)
        reduced[self.n : self.n + self.m] += y
        return reduced

    def clipped(self, v: Reals) -> Reals:
        return np.minimum(np.maximum(v, self.lower), self.upper)

    def true_columns(self, v: Reals) -> Reals:
        """Unscaled, and within their bounds."""
        return self.clipped(v)[: self.n] * self.unit[: self.n]

    def on_bounds(self, v: Reals, active_set: Codes) -> Reals:
        return np.where(active_set == 0, v, np.where(active_set < 0, self.lower, self.upper))

    def row_sizes(self, v: Reals) -> Reals:
        sizes = np.zeros(self.m)
        self.jacobian.add_sizes(v, sizes)
        return sizes

    def gradient_terms(self, v: Reals) -> Reals:
        """The sizes of the Hessian times those of v."""
        sizes = np.zeros(len(v))
        self.hessian.add_symmetric_sizes(v, sizes)
        return sizes

    def matrix(self) -> SparseMatrix:
        """The Jacobian, whose values it shares."""
        jacobian = self.jacobian
        return SparseMatrix(self.m, jacobian.column_starts(self.n), jacobian.row, jacobian.value)

    def is_held_back(self, v: Reals, left: float, share: float) -> bool:
        """Whether regularized rows leave much of a residual that is above a share of their size."""
        is_much = left > INTERIOR.held_share * largest_size(self.residual)
        return is_much and left > share * largest_size(self.row_sizes(v))
