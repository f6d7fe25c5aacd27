"""Evaluates a routine by calling it, with its own derivatives and differences for the rest."""

import numpy as np

from minos_py.functions.evaluator import Evaluator
from minos_py.functions.routines.differences import Differences
from minos_py.functions.routines.layout import Layout
from minos_py.functions.routines.routine import Answer, Caller
from minos_py.functions.routines.samples import Neighbourhood
from minos_py.functions.routines.second import Hessian, differenced_hessian, given_hessian
from minos_py.functions.routines.second_check import is_wrong
from minos_py.functions.verify import verify_derivatives
from minos_py.model.arrays import Mask, Reals, as_ints, as_reals
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.status import Exit, Stop

_CHECKED_EXITS = (Exit.OPTIMAL, Exit.INFEASIBLE, Exit.UNFINISHED, Exit.CANNOT_IMPROVE)
# Points with derivatives. One that is right only at the start can keep a solve going for ever.
_FIRST_RECHECK = 250


class DirectEvaluator(Evaluator):
    def __init__(self, caller: Caller, layout: Layout, options: Options, monitor: Monitor) -> None:
        self.caller, self.layout, self.options, self.monitor = caller, layout, options, monitor
        problem, routine = layout.problem, caller.routine
        self.rows = routine.rows
        start, none = np.zeros(problem.column_count + 1, np.int32), as_ints([])
        if self.rows is None:
            super().__init__(problem.row_count, start, none, layout.column)
        else:
            start[:], start[: len(layout.start)] = len(layout.row), layout.start
            super().__init__(problem.row_count, start, self.rows[layout.row], none)
        self.differences = Differences(layout, options)
        self.is_differenced = not options.derivative_level & (1 if self.rows is None else 2)
        self.is_stated_complete = options._given("derivative_level") and not self.is_differenced
        self.is_verified = self.has_entries = False
        self.point_count, self.next_check = 0, _FIRST_RECHECK
        self.x, self.answer = np.zeros(0), caller.undefined()
        self.entries, self.gaps = np.zeros(0), np.zeros(0, bool)
        self.near: Neighbourhood | None = None  # of the point last differentiated
        self.second: Hessian | None = None
        self.wants_hessian = routine.second is not None
        self.gives_hessian = routine.second is not None and routine.second.function is not None
        self.kinks: list[int] | None = None  # found by a check of the derivatives at this point

    def remember(self, x: Reals, answer: Answer) -> None:
        self.x, self.answer, self.has_entries = np.array(x[: self.column_count]), answer, False

    def evaluate(self, x: Reals) -> bool:
        x = np.asarray(x)[: self.column_count]
        if not np.array_equal(x, self.x):
            self.remember(x, self.caller(x, derivatives=True))
        values = self.answer.values
        if self.rows is None:
            self.objective = values[0]
        else:
            np.asarray(self.values)[self.rows] = values
        return self._defined(values, None)

    def _defined(self, numbers: Reals, rows: np.ndarray | None) -> bool:
        finite = np.isfinite(numbers)
        if finite.all():
            return True
        first = int(finite.argmin())
        if self.rows is not None:
            self.undefined_row = self.rows[first if rows is None else rows[first]]
        return False

    def differentiate(self) -> bool:
        if not self._defined(self.answer.values, None):
            return False
        if not self.has_entries:
            self._find_entries()
            self.gradient_evaluations += 1
        np.asarray(self.gradient if self.rows is None else self.jacobian)[: len(self.entries)] = (
            self.entries
        )
        if not self._defined(self.entries, self.layout.row):
            return False
        if not self.is_verified:
            self.is_verified = True
            self._describe()
            self._verify(full=True)
        elif self.point_count >= self.next_check:
            self.next_check *= 4
            self._verify(full=False)
        return True

    def _verify(self, full: bool) -> None:
        if self.near is not None and self.kinks is None and np.isfinite(self.entries).all():
            near = self.near.renewed()
            self.kinks = verify_derivatives(near, self.entries, self.gaps, self.options, full)

    def _find_entries(self) -> None:
        entries = self.layout.entries(self.answer.derivatives)
        gaps = np.isnan(entries)
        self.point_count += 1
        self.is_differenced = bool(gaps.any())
        near = self._here()
        if self.is_differenced:
            self.differences.fill(near, entries, gaps)
        self.near, self.kinks = near, None
        self.entries, self.gaps, self.has_entries = entries, gaps, True

    def _describe(self) -> None:
        name, count = self.caller.routine.name, np.count_nonzero(self.gaps)
        if count == 0:
            self.monitor.note(f"{name} gives its own derivatives.")
        elif self.answer.derivatives is not None:
            text = f"{name} leaves {count} of its {len(self.gaps)} derivatives to differences"
            if self.is_stated_complete and self.rows is None:
                self.monitor.warn(f"{text}, though the Derivative level says that it gives all.")
            else:
                self.monitor.note(f"{text}.")
        problem, columns = self.layout.problem, self.layout.column[self.gaps]
        if (problem.column_lower[columns] == problem.column_upper[columns]).any():
            self.monitor.note(f"The reduced costs of fixed columns leave out the slope of {name}.")

    def refine_differences(self) -> bool:
        if not (self.is_differenced and self.differences.refine()):
            return False
        self.has_entries = False
        return True

    def estimate_hessian(self) -> bool:
        if self.second is None and len(self.x):
            self.second = given_hessian(self._here()) if self.gives_hessian else None
            if not self.gives_hessian or self._rejects_hessian():
                self._difference_hessian()
            while self.second is not None and self.refine_differences():
                pass  # Newton's steps deserve the finest slopes
        self.has_hessian = self.second is not None
        return self.has_hessian

    def has_rough_hessian(self) -> bool:
        return self.has_hessian and not self.gives_hessian

    def replace_wrong_hessian(self) -> bool:
        if not (self.gives_hessian and self._rejects_hessian()):
            return False
        self._difference_hessian()
        if self.second is None:
            raise Stop(Exit.CANNOT_IMPROVE, "the given Hessian is wrong. Correct it, or give none")
        return True

    def _rejects_hessian(self) -> bool:
        """An approximate Hessian is no error, but no verdict may rest on it."""
        second, precision = self.caller.routine.second, self.options.function_precision
        if second is None or self.second is None or self.options.verify_level < 0:
            return False
        entries = self.layout.entries(self.answer.derivatives)
        if not is_wrong(self.second, self._here(), entries, precision):
            return False
        name = self.caller.routine.name
        self.monitor.warn(f"{second.name} disagrees with differences of {name}, so it is dropped.")
        self.gives_hessian = False
        return True

    def _difference_hessian(self) -> None:
        intervals = self.differences.intervals if self.is_differenced else None
        self.second = differenced_hessian(self._here(), self.options, intervals, self.wants_hessian)
        self.hessian = np.zeros(0)

    def _here(self) -> Neighbourhood:
        return Neighbourhood(self.caller, self.layout, self.monitor, self.x, self.answer.values)

    def prepare_hessian(self, entry_limit: int) -> bool:
        if self.second is None:
            return False
        if len(self.hessian) == 0:
            self.hessian_row, self.hessian = self.second.row, np.zeros(len(self.second.row))
            self.hessian_start = as_ints(
                np.searchsorted(self.second.column, np.arange(self.column_count + 1))
            )
        return len(self.hessian_row) <= entry_limit

    def evaluate_hessian(self, objective_weight: float, row_weights: Reals) -> bool:
        assert self.second is not None and self.near is not None
        weights, hessian = self._weights(objective_weight, row_weights), np.asarray(self.hessian)
        with np.errstate(all="ignore"):
            hessian[:] = self.second.at(self.near, self.entries, weights) if weights.any() else 0.0
        self.hessian_evaluations += 1
        return bool(np.isfinite(hessian).all())

    def curvatures(self, objective_weight: float, row_weights: Reals) -> Reals:
        curvatures = self.differences.intervals.curvatures()
        return self._summed(curvatures, self._weights(objective_weight, row_weights))

    def slope_errors(self, objective_weight: float, row_weights: Reals) -> Reals:
        errors = self.differences.errors(self.near) if self.near else np.zeros(len(self.layout.row))
        return self._summed(errors, self._weights(objective_weight, row_weights))

    def doubtful_columns(self) -> Mask:
        self._verify(full=False)
        tied = np.zeros(self.column_count, bool)
        tied[self.kinks or []] = True
        tied[: self.layout.shape[1]] |= self.differences.intervals.is_doubtful
        return tied

    def _weights(self, objective_weight: float, row_weights: Reals) -> Reals:
        if self.rows is None:
            return np.array([objective_weight])
        return np.asarray(row_weights)[self.rows]

    def _summed(self, sizes: Reals, weights: Reals) -> Reals:
        terms = np.nan_to_num(sizes, posinf=0.0) * np.abs(weights[self.layout.row])
        return as_reals(np.bincount(self.layout.column, terms, self.column_count))

    def check_ending(self, inform: int) -> None:
        """Derivatives that are right at the start may be wrong here, and the verdict with them."""
        if inform in (exit.inform for exit in _CHECKED_EXITS) and self.has_entries:
            self._verify(full=False)
