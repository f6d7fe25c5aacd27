"""The steps of a major iteration: set up a subproblem, measure its solution, and move on."""

import math

import numpy as np

from minos_py.minos.aims import Aims
from minos_py.minos.constants import MINOS
from minos_py.minos.finish import Finish
from minos_py.minos.penalties import Penalties
from minos_py.minos.reduced_gradient import ReducedGradient, Steps
from minos_py.minos.subproblem import Subproblem, open_subproblem
from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.loops import largest_size
from minos_py.model.options import UNLIMITED
from minos_py.model.outcome import Outcome
from minos_py.model.status import Exit
from minos_py.nlp.divergence import GROWTH
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.nlp.scaling import Scaler

INFINITY = math.inf
MARKS = {Finish.UNBOUNDED: "U", Finish.LIMIT: "T"}


class Centre:
    """The last accepted point."""

    def move(self, subproblem: Subproblem, error: float) -> None:
        model = subproblem.model
        self.x = allocate.copy_reals(subproblem.workspace.x[: model.column_count])
        self.states = subproblem.rows.states()
        self.objective, self.violation, self.error = model.objective, model.violation(), error


class KKTErrors:
    """At the solution of a subproblem, for the problem itself."""

    def measure(self, major: "MajorIterations") -> None:
        subproblem = major.subproblem
        self.finish, self.multipliers = subproblem.minor.finish, subproblem.multipliers()
        self.violation = subproblem.model.violation()  # of the nonlinear rows
        # Complementarity: the same, or a nonbasic row's distance from its limit.
        self.departure = subproblem.rows.departure()
        self.dual = subproblem.dual_error(self.multipliers)  # as the final check measures it
        # The dual error beside the largest multiplier, which falls more steadily.
        self.normwise = subproblem.minor.pricing.normwise_error
        # The linearized rows do not hold either.
        self.is_elastic = subproblem.rows.elastic_sum() > major.aims.feasibility
        is_near = self.violation <= major.penalties.allowed
        self.is_acceptable = is_near and not major.needs_more_penalty()


class MajorIterations:
    """Everything here is scaled. The model is always differentiated at the subproblem's point."""

    def __init__(
        self, model: ScaledModel, basis: Basis | None, progress: Progress, steps: Steps
    ) -> None:
        self.model, self.basis, self.progress, self.steps = model, basis, progress, steps
        self.options, self.aims = progress.options, Aims(model, basis)
        self.scaler = Scaler(model, progress.majors == 0)
        self.has_nonlinear_rows = len(model.nonlinear_rows) > 0
        self.rescalings = self.escapes = 0
        self.multipliers: Reals = allocate.reals(0)
        self.centre, options = Centre(), self.options
        self.uses_multipliers, self.is_partial = options.lagrangian, options.completion == "partial"
        self.damping = options.major_damping_parameter
        self.minor_limit = options.minor_iterations_limit

    def crash(self, point: Outcome) -> None:
        """Scale the problem at an unscaled point, and choose a basis unless one was saved."""
        self._open(point, self.basis)
        self.progress.log_scales(self.model.row_scale, self.model.column_scale)

    def linearize(self) -> None:
        self.subproblem.linearize()

    def factorize(self) -> None:
        self.subproblem.factorize()

    def start_subproblem(self, majors_left: int) -> ReducedGradient:
        """With linear rows there is only one subproblem, so it gets the whole budget."""
        minor, size = self.subproblem.minor, self.model.column_count + self.model.row_count
        limit = min(majors_left * (MINOS.minors_per_major + size), UNLIMITED)
        if self.has_nonlinear_rows:
            usual = MINOS.minor_limit + 2 * minor.superbasics.count
            limit = self.minor_limit or usual
        self.set_objective()
        minor.start(self.aims.optimality, limit)
        return minor

    def set_objective(self) -> None:
        """The augmented Lagrangian for the present multipliers, and when to leave it early."""
        subproblem, penalties, is_partial = self.subproblem, self.penalties, self.is_partial
        largest = subproblem.largest_nonlinear(self.multipliers)
        multipliers = self.multipliers
        if not self.uses_multipliers:
            multipliers = allocate.reals(len(multipliers))
        subproblem.set_terms(multipliers, penalties.penalty, penalties.elastic_weight(largest))
        subproblem.minor.pricing.assume(max(self._least_scale(), largest))
        target = MINOS.partial_completion * min(1.0, self.centre.error) if is_partial else 0.0
        reach = self.damping or (MINOS.reach if is_partial else INFINITY)
        if not self.has_nonlinear_rows:
            reach = max(GROWTH, MINOS.far / (1.0 + self.model.size()))
        allowed = penalties.allowed
        subproblem.objective.end_early(reach, MINOS.ceiling * allowed, allowed, target)

    def kkt_errors(self) -> KKTErrors:
        """Measure the subproblem's solution, and log it."""
        errors = KKTErrors()
        errors.measure(self)
        if self.progress.is_heard:
            self._log(errors)
        return errors

    def accept(self, errors: KKTErrors) -> None:
        is_descent = self.model.objective < self.centre.objective
        self.penalties.accept(errors.violation, is_descent, errors.is_elastic, errors.normwise)
        self.multipliers = self._damped(errors.multipliers)
        self.centre.move(self.subproblem, max(errors.normwise, errors.departure))
        may_rescale = self.has_nonlinear_rows and self.rescalings < MINOS.most_rescalings
        if may_rescale and self.scaler.drift() > MINOS.most_drift:
            self.rescalings += 1
            self.progress.monitor.note("Recovery: rescale", detail=True)
            point = self.subproblem.outcome(Exit.UNFINISHED)
            self._open(point, Basis(point.states, point.x, self.model.sign * point.duals))

    def reject(self, errors: KKTErrors) -> None:
        """Keep the multipliers, and the centre too unless the new point is more feasible."""
        self.penalties.reject()
        if errors.violation <= self.centre.violation:
            self.centre.move(self.subproblem, self.centre.error)
            return
        self.model.revisit(self.centre.x)
        self.subproblem.rows.start_from(self.centre.x, self.centre.states)
        self.subproblem.minor.curvature.reset()

    def leave_saddle(self, errors: KKTErrors) -> bool:
        """At a stationary point, move along negative curvature. False if there is none."""
        minor = self.subproblem.minor
        if self.escapes >= MINOS.most_escapes or not minor.curvature.uses_newton:
            return False
        self.multipliers = errors.multipliers
        self.centre.move(self.subproblem, errors.dual)
        if self.has_nonlinear_rows:
            self.linearize()
            self.factorize()
            self.set_objective()
            minor.evaluate()
        if not minor.leave_saddle(self.options.optimality_tolerance):
            return False
        self.progress.monitor.note("Left a saddle point along negative curvature")
        self.escapes += 1
        self.penalties.allow(self.model.violation())
        self.centre.move(self.subproblem, 1.0)
        return True

    def _open(self, point: Outcome, basis: Basis | None) -> None:
        opened = open_subproblem(self.scaler, point, basis, self.progress, self.steps)
        self.subproblem: Subproblem = opened[0]
        self.multipliers = opened[1]
        self.progress.follow(self.subproblem.outcome)
        self.subproblem.minor.curvature.reset()
        self.subproblem.minor.pricing.assume(self._least_scale())
        self.penalties: Penalties = Penalties(self.options, self.model.violation())
        self.centre.move(self.subproblem, INFINITY)

    def _log(self, errors: KKTErrors) -> None:
        minor, mark = self.subproblem.minor, "I" if errors.is_elastic else ""
        self.progress.log_major(
            errors.violation,
            errors.dual,
            superbasics=minor.superbasics.count,
            penalty=self.penalties.penalty,
            step=minor.step,
            factor_nonzeros=self.subproblem.workspace.lu.nonzeros(),
            swaps=minor.superbasics.take_swaps(),
            mark=MARKS.get(minor.finish, mark) if errors.is_acceptable else "R",
        )

    def needs_more_penalty(self) -> bool:
        """A subproblem may be unbounded in its multiplier terms, while the objective is not."""
        plunged = min(-self._least_scale(), 0.5 * self.subproblem.objective.value)
        is_unbounded = self.subproblem.minor.finish is Finish.UNBOUNDED
        return is_unbounded and not self.model.objective < plunged

    def _damped(self, multipliers: Reals) -> Reals:
        if self.damping is None:
            return multipliers
        change = np.subtract(multipliers, self.multipliers)
        limit = self.damping * (1.0 + largest_size(self.multipliers))
        return np.asarray(self.multipliers) + change * float(
            limit / np.abs(change).max(initial=limit)
        )

    def _least_scale(self) -> float:
        return self.aims.least_scale * self.model.objective_scale
