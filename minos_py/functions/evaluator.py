"""The one interface to the nonlinear functions, whatever their source."""

from typing import Any

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Ints, Mask, Reals


class Evaluator:
    """Gives F(x) and f(x), without the problem's linear terms, unscaled and in the user's sense.

    One solve owns one evaluator. Points have all n columns, and row vectors all m rows. Both
    patterns are by columns, with rows in increasing order, and never change. Results are left in
    the attributes, whose buffers never move. False means "undefined here". A failure in the user's
    code raises `Stop`.
    """

    def __init__(
        self, row_count: int, jacobian_start: Ints, jacobian_row: Ints, objective_columns: Ints
    ) -> None:
        self.row_count = row_count
        self.column_count = len(jacobian_start) - 1
        self.objective_columns = objective_columns  # those that F depends on, in order
        self.jacobian_start = jacobian_start
        self.jacobian_row = jacobian_row

        self.objective = 0.0
        self.values: Reals = allocate.reals(row_count)
        self.gradient: Reals = allocate.reals(self.column_count)
        self.jacobian: Reals = allocate.reals(len(jacobian_row))
        self.undefined_row = -1  # after a False: the row at fault, or -1 for the objective

        self.has_hessian = False
        self.wants_hessian = False  # the user has given part of one, or asked for one
        self.has_kinks = False  # known ones, which `smooth` can round off
        self.is_quadratic = False  # F and every row have a constant Hessian
        self.term_count = 0  # of its formulas, where they are known: the work of a gradient
        self.is_differenced = False  # some first derivatives are estimates
        # The lower triangle, filled by `prepare_hessian`.
        self.hessian_start: Ints = allocate.ints(self.column_count + 1)
        self.hessian_row: Ints = allocate.ints(0)
        self.hessian: Reals = allocate.reals(0)

        self.objective_evaluations = 0  # points, differencing included
        self.constraint_evaluations = self.gradient_evaluations = self.hessian_evaluations = 0

    def evaluate(self, x: Reals) -> bool:
        """Set `objective` and `values`. Asking for the last point again costs nothing."""
        raise NotImplementedError

    def differentiate(self) -> bool:
        """Set `gradient` and `jacobian` at the point last evaluated."""
        raise NotImplementedError

    def prepare_hessian(self, entry_limit: int) -> bool:
        """Find the Hessian's pattern. False if there is none, or it would pass the limit."""
        return False

    def evaluate_hessian(self, objective_weight: float, row_weights: Reals) -> bool:
        """Set `hessian` to that of the weighted sum, at the point last differentiated."""
        raise NotImplementedError

    def hessian_times(
        self, objective_weight: float, row_weights: Reals, vector: Reals, product: Reals
    ) -> bool:
        """Overwrite `product` with that Hessian times `vector`. This needs no pattern."""
        raise NotImplementedError

    def tapes(self) -> list[Any] | None:
        """Its TapeEvaluators. None if those and the quadratic terms do not give the functions."""
        return None

    def refine_differences(self) -> bool:
        """Move from forward to central differences, then to fourth order. False if it cannot."""
        return False

    def estimate_hessian(self) -> bool:
        """Set `has_hessian`, and return it, if differences can give one at a bearable cost."""
        return self.has_hessian

    def has_rough_hessian(self) -> bool:
        """Whether some second derivatives come from differences."""
        return False

    def replace_wrong_hessian(self) -> bool:
        """Whether a given Hessian is wrong at the point last evaluated, and differences take over.

        The Hessian must then be prepared again.
        """
        return False

    def curvatures(self, objective_weight: float, row_weights: Reals) -> Reals:
        """How fast the differenced slopes change in each column, summed without their signs."""
        return np.zeros(self.column_count)

    def slope_errors(self, objective_weight: float, row_weights: Reals) -> Reals:
        """The estimated errors of the differenced slopes, summed in the same way."""
        return np.zeros(self.column_count)

    def kinked_columns(self, sizes: Reals, nearness: float) -> Mask:
        """Those in a known kink that is this near to the point last differentiated.

        Nearness is a share of the kink's terms, with no column below its size.
        """
        return np.zeros(self.column_count, bool)

    def doubtful_columns(self) -> Mask:
        """Those in which calls near that point suggest a kink or a plateau."""
        return np.zeros(self.column_count, bool)

    def smooth(self, sizes: Reals, share: float) -> None:
        """Round off the known kinks over this share of their terms at the point last evaluated.

        A share of 0 restores them. The Hessian must be prepared again.
        """

    def finish(self, inform: int) -> None:
        """Make MINOS's last call to the user's routines."""
