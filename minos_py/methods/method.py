"""What the five methods share: a scaled start with a basis, and the tests that end a run."""

from typing import ClassVar

import numpy as np

from minos_py.minos.aims import Aims
from minos_py.minos.constants import MINOS
from minos_py.minos.phase_one import phase_one
from minos_py.minos.subproblem import open_subproblem
from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.outcome import Outcome
from minos_py.model.state import SUPERBASIC
from minos_py.model.status import Exit
from minos_py.nlp.divergence import Divergence
from minos_py.nlp.engine import TOO_SLOW, StartingPoint
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.nlp.scaling import Scaler
from minos_py.optimality.assessment import Assessment


class Method:
    """One run, from a point on the linear rows where the model has been differentiated.

    Everything here is scaled.
    """

    name: ClassVar[str]

    @classmethod
    def engine(cls, model: ScaledModel, start: StartingPoint, progress: Progress) -> Outcome:
        progress.begin_run(cls.name)
        point = phase_one(model, start, progress)
        if point.exit is not Exit.OPTIMAL:
            return point
        return cls(model, point, start.basis, progress).run()

    def __init__(
        self, model: ScaledModel, point: Outcome, basis: Basis | None, progress: Progress
    ) -> None:
        self.model, self.progress, self.options = model, progress, progress.options
        self.aims, self.counts, self.is_warm = Aims(model, basis), progress.counts, bool(basis)
        scaler = Scaler(model, progress.majors == 0)
        self.subproblem, self.multipliers = open_subproblem(scaler, point, basis, progress)
        self.rows, self.workspace = self.subproblem.rows, self.subproblem.workspace
        self.least_scale = self.aims.least_scale * model.objective_scale
        self.subproblem.minor.pricing.assume(self.least_scale)
        self.divergence = Divergence(model.check, point.x)
        self.prepare()
        progress.follow(self.outcome)

    def prepare(self) -> None:
        """Set up what is the method's own."""

    def run(self) -> Outcome:
        raise NotImplementedError

    def outcome(self, exit: Exit, detail: str = "") -> Outcome:
        return self.subproblem.outcome(exit, detail)

    def test_optimality(self, error: float, departure: float = 0.0, is_stuck: bool = False) -> bool:
        """Apply the final check if the aims are met, or no step helps. If it fails, ask more."""
        is_met = self.aims.are_met(error, departure)
        if not (is_met or is_stuck) or self.refine_differences():
            return False
        check = self.check()
        if check.is_optimal():
            return True
        if check.is_feasible():
            self.subproblem.learn_from(check)
        if is_met and self.reprice() <= self.aims.optimality:
            self.aims.tighten()
        return False

    def reprice(self) -> float:
        """The error at the present point, after a change in how it is measured."""
        return self.subproblem.dual_error(self.multipliers)

    def refine_differences(self) -> bool:
        """Go over to central differences, and measure the present point again with them."""
        if not self.model.evaluator.refine_differences():
            return False
        self.model.revisit(self.subproblem.x)
        self.remeasure()
        return True

    def remeasure(self) -> None:
        """The derivatives at the present point have changed."""

    def final_test(self, exit: Exit) -> Outcome:
        """For a run that cannot go on, at a point that may still be within the tolerances."""
        self.refine_differences()
        if self.check().is_optimal():
            return self.outcome(Exit.OPTIMAL)
        return self.outcome(exit, TOO_SLOW if exit is Exit.UNFINISHED else "")

    def search_for_ray(self, direction: Reals | None = None) -> bool:
        """Call this at each new point, with an unscaled direction if one is suspected."""
        model, problem = self.model, self.model.problem
        x = self.subproblem.x * model.column_scale
        x = x.clip(problem.column_lower, problem.column_upper)
        objective = model.objective / model.objective_scale
        return self.divergence.search(x, objective, direction) and self.check().is_feasible()

    def farthest_move(self) -> float:
        """A step may be long enough to prompt the search for a ray, but not overflow."""
        return MINOS.search_overshoot * (self.options.unbounded_step_size + self.model.size())

    def check(self) -> Assessment:
        point = self.outcome(Exit.OPTIMAL)
        return self.model.check.assess(point.x, point.duals, self.aims.least_scale)

    def log(self, feasibility: float, optimality: float, **fields: float | str) -> None:
        if self.progress.is_heard:
            superbasics = int(np.count_nonzero(np.asarray(self.workspace.state) == SUPERBASIC))
            fields |= {"superbasics": superbasics, "factor_nonzeros": self.workspace.lu.nonzeros()}
            self.progress.log_major(feasibility, optimality, **fields)
