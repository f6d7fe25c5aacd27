"""What every method has: a scaled start with a basis, and the tests that end a run."""

from collections.abc import Mapping
from typing import ClassVar

import numpy as np

from minos_py.model.arrays import INFINITE_BOUND, Reals
from minos_py.model.basis import Basis
from minos_py.model.outcome import Outcome
from minos_py.model.state import SUPERBASIC
from minos_py.model.status import Exit
from minos_py.nonlinear.opening import (
    FEASIBILITY_AIM,
    OPTIMALITY_AIM,
    given_duals,
    least_scale_for,
    open_subproblem,
    revisit,
)
from minos_py.nonlinear.progress import Progress
from minos_py.nonlinear.scaled_model import ScaledModel
from minos_py.nonlinear.scaling import Scaler
from minos_py.optimality.assessment import Assessment

TOO_SLOW = "the method is converging too slowly to finish"


class Method:
    """One run, from a point on the linear rows where the model has been differentiated.

    Everything here is scaled. `counts` lives through all the runs of a solve.
    """

    may_restart: ClassVar[bool] = True

    @classmethod
    def admit(cls, model: ScaledModel) -> None:
        """Raise InputError for a kind of problem that the method cannot solve."""

    @classmethod
    def statistics(cls, counts: Mapping[str, int]) -> dict[str, float]:
        return dict(counts)

    def __init__(
        self,
        progress: Progress,
        scaler: Scaler,
        counts: dict[str, int],
        point: Outcome,
        basis: Basis | None,
    ) -> None:
        self.progress, self.scaler, self.counts = progress, scaler, counts
        model, options = self.model, self.options = progress.model, progress.options
        self.optimality_aim = OPTIMALITY_AIM * options.optimality_tolerance
        self.feasibility_aim = FEASIBILITY_AIM * options.row_tolerance
        self.is_warm, least_scale = basis is not None, least_scale_for(model, basis)
        states, duals = point.states if basis is None else basis.states, given_duals(model, basis)
        self.subproblem, self.multipliers = open_subproblem(
            progress, scaler, point.x, states, duals, self.is_warm
        )
        self.rows, self.workspace = self.subproblem.rows, self.subproblem.workspace
        self.least_scale = least_scale * model.objective_scale
        self.subproblem.minor.pricing.assume(self.least_scale)
        size = np.abs(point.x / model.column_scale).max(initial=1.0)
        self.long_move = options.unbounded_step_size * size
        self.prepare()
        progress.snapshot = self.outcome

    def prepare(self) -> None:
        """Set up what is the method's own."""

    def run(self) -> Outcome:
        raise NotImplementedError

    def outcome(self, exit: Exit, detail: str = "") -> Outcome:
        outcome = self.subproblem.outcome(exit, detail)
        outcome.statistics |= self.statistics(self.counts)
        return outcome

    def is_optimal(self, error: float, departure: float = 0.0, is_stuck: bool = False) -> bool:
        """The aims are met, or no step helps any more, and the final check agrees."""
        is_met = error <= self.optimality_aim and departure <= self.feasibility_aim
        if not (is_met or is_stuck) or self.refine_differences():
            return False
        check = self.check()
        if check.is_optimal():
            return True
        if check.is_feasible():
            self.subproblem.learn_from(check)
        if is_met and self.reprice() <= self.optimality_aim:  # in scaled terms only
            self.optimality_aim *= 0.1
            self.feasibility_aim *= 0.1
        return False

    def reprice(self) -> float:
        """The error at the present point, after a change in how it is measured."""
        return self.subproblem.optimality(self.multipliers)

    def refine_differences(self) -> bool:
        """Go over to central differences, and measure the present point again with them."""
        if not self.model.evaluator.refine_differences():
            return False
        revisit(self.model, self.subproblem.x)
        self.remeasure()
        return True

    def remeasure(self) -> None:
        """The derivatives at the present point have changed."""

    def last_word(self, exit: Exit) -> Outcome:
        """For a run that cannot go on, at a point that may still be within the tolerances."""
        self.refine_differences()
        outcome = self.outcome(Exit.OPTIMAL)
        if self.check(outcome).is_optimal():
            return outcome
        return self.outcome(exit, TOO_SLOW if exit is Exit.STALLED else "")

    def is_unbounded(self, move: Reals, earlier_gradient: Reals) -> bool:
        """After a move of the columns. A long one counts only if the slope has not lessened."""
        model = self.model
        if model.objective >= -self.options.unbounded_objective_value * model.objective_scale:
            if not np.abs(move).max(initial=0.0) > self.long_move:
                return False
            slope, earlier_slope = move @ np.asarray(model.gradient), move @ earlier_gradient
            is_out_of_range = np.abs(self.subproblem.x).max() >= INFINITE_BOUND
            is_steady = slope <= (0.0 if is_out_of_range else (1.0 - 1e-9) * earlier_slope)
            if not (slope < 0.0 and is_steady):
                return False
        self.long_move = max(self.long_move, 0.1 * float(np.abs(self.subproblem.x).max()))
        return self.is_ray(move)

    def is_ray(self, move: Reals) -> bool:
        """Whether the present point is feasible, and nothing lies ahead of it along this move."""
        x = self.outcome(Exit.UNBOUNDED).x / self.model.column_scale
        return self.check().is_feasible() and self.progress.is_unbounded(x, move)

    def check(self, point: Outcome | None = None) -> Assessment:
        least_scale = self.least_scale / self.model.objective_scale
        return self.progress.assess(point or self.outcome(Exit.OPTIMAL), least_scale)

    def log(self, feasibility: float, optimality: float, **fields: float | str) -> None:
        if self.progress.monitor.listeners:
            superbasics = int(np.count_nonzero(np.asarray(self.workspace.state) == SUPERBASIC))
            fields |= {"superbasics": superbasics, "factor_nonzeros": self.workspace.lu.nonzeros()}
            self.progress.log_major(feasibility, optimality, **fields)
