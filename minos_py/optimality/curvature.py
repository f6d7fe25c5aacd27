"""How large the terms inside each gradient are. A gradient of zero does not show that itself."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from minos_py.linalg.memory import SURELY_THERE, usable_bytes
from minos_py.model.arrays import Reals, as_reals
from minos_py.model.matrix import SparseMatrix
from minos_py.model.problem import Problem

if TYPE_CHECKING:
    from minos_py.functions.evaluator import Evaluator

BYTES_PER_HESSIAN_ENTRY = 160  # in all the copies that an interior-point method and its factor keep
MOST_HESSIAN_ENTRIES = 250_000_000  # the ordering's 32-bit offsets allow no more
# Under linear rows, limited memory beats a dense Hessian. It is not even formed if it has more
# entries than this, and more than this share of the square.
LARGE_HESSIAN, DENSE_SHARE = 20_000_000, 0.05
ENTRIES_PER_TERM = 15  # of a formula. Past this it has wide expressions, and is lifted instead
# A probe needs only two digits, so its relative step is this many times the Function precision, and
# the linear rows hardly notice it. A differenced gradient has fewer digits, and needs the longest.
PROBE_STEP, LONGEST_PROBE_STEP = 100.0, 1e-4
FINEST_PRECISION = 1e-13  # the step itself must keep a few digits
GOLDEN_RATIO = 0.6180339887  # its multiples are spread evenly, with no simple relation among them


class Response(NamedTuple):
    """What the derivatives would do if each variable moved by its size."""

    columns: Reals  # the change in each element of the gradient of the Lagrangian
    rows: Reals  # the largest change in a row's derivative, times that variable's size


def hessian_entry_limit(evaluator: Evaluator) -> int:
    """What the memory allows, and is worth forming."""
    limit: float = MOST_HESSIAN_ENTRIES
    if evaluator.column_count**2 * BYTES_PER_HESSIAN_ENTRY > SURELY_THERE:
        limit = min(limit, usable_bytes() / BYTES_PER_HESSIAN_ENTRY)
    if evaluator.column_count**2 > LARGE_HESSIAN and evaluator.tapes():
        limit = min(limit, max(LARGE_HESSIAN, ENTRIES_PER_TERM * evaluator.term_count))
    if len(evaluator.jacobian_row) == 0:
        share = DENSE_SHARE * evaluator.column_count**2
        limit = min(limit, max(LARGE_HESSIAN, share, written_entries(evaluator)))
    return int(limit)


def written_entries(evaluator: Evaluator) -> int:
    """A quadratic that is written out in full has no gradient cheaper than its Hessian."""
    return 2 * evaluator.term_count if evaluator.is_quadratic else 0


def hessian_of(evaluator: Evaluator, weight: float, duals: Reals) -> SparseMatrix | None:
    """The lower triangle of the Lagrangian's Hessian, where last differentiated.

    It shares the evaluator's values.
    """
    if not (
        evaluator.has_hessian
        and evaluator.prepare_hessian(hessian_entry_limit(evaluator))
        and evaluator.evaluate_hessian(weight, -duals)
    ):
        return None
    start, row = np.asarray(evaluator.hessian_start), np.asarray(evaluator.hessian_row)
    return SparseMatrix(evaluator.column_count, start, row, np.asarray(evaluator.hessian))


class Probes:
    """Remembers the last two, because a method's answer is checked again."""

    def __init__(self, problem: Problem, evaluator: Evaluator | None, precision: float) -> None:
        self.problem, self.evaluator = problem, evaluator
        self.length = min(PROBE_STEP * max(precision, FINEST_PRECISION), LONGEST_PROBE_STEP)
        self.responses: dict[bytes, Response] = {}

    def forbid(self) -> None:
        """From now on, the functions are called at no new point."""
        self.evaluator = None

    def sizes(self, x: Reals) -> Reals:
        """Those of the variables, but no less than `Feasibility.unit_size`."""
        extent = np.maximum(np.abs(self.problem.column_lower), np.abs(self.problem.column_upper))
        return as_reals(np.maximum(np.abs(x), np.where(extent > 0.0, extent.clip(max=1.0), 1.0)))

    def at_unit_size(self, x: Reals, duals: Reals) -> Response:
        return self.at(x, self.sizes(x), duals)

    def at(self, x: Reals, sizes: Reals, duals: Reals) -> Response:
        key = x.tobytes() + sizes.tobytes() + duals.tobytes()
        if key not in self.responses and self.evaluator is not None:
            self.responses = dict(list(self.responses.items())[-1:])
            self.responses[key] = self._probe(self.evaluator, x, sizes, duals)
        return self.responses.get(key, Response(np.zeros(len(x)), np.zeros(len(duals))))

    def _probe(self, evaluator: Evaluator, x: Reals, sizes: Reals, duals: Reals) -> Response:
        """Estimate it from the derivatives at one more point, within the bounds.

        The evaluator must be differentiated at x, and is again afterwards. If the functions are
        undefined on both sides, the response is zero.
        """
        problem, weight = self.problem, -1.0 if self.problem.maximize else 1.0
        n, row = len(x), np.asarray(evaluator.jacobian_row)
        gradient, jacobian = np.array(evaluator.gradient), np.array(evaluator.jacobian)
        length = LONGEST_PROBE_STEP if evaluator.is_differenced else self.length
        uneven = np.arange(1.0, n + 1) ** 2 * GOLDEN_RATIO % 1.0
        step = length * sizes * np.where(uneven > 0.5, uneven, uneven - 1.0)
        response = Response(np.zeros(n), np.zeros(len(duals)))
        for trial in (step, np.abs(step), -np.abs(step)):
            is_inside = (x + trial >= problem.column_lower) & (x + trial <= problem.column_upper)
            moved = np.where(is_inside, x + trial, x - trial)
            moved = moved.clip(problem.column_lower, problem.column_upper)
            if evaluator.evaluate(moved) and evaluator.differentiate():
                change = (np.asarray(evaluator.jacobian) - jacobian) / length
                changes = SparseMatrix(
                    len(duals), np.asarray(evaluator.jacobian_start), row, change
                )
                columns = weight * (np.asarray(evaluator.gradient) - gradient) / length
                np.abs(columns - changes.transposed_times(duals), out=response.columns)
                np.maximum.at(response.rows, row, np.abs(change) * sizes[changes.entry_columns()])
                break
        if evaluator.evaluate(x):
            evaluator.differentiate()
        return response
