"""Sequential quadratic programming: each step is a warm-started reduced-gradient QP solve."""

import numpy as np

from minos_py.methods.curvature import (
    Curvature,
    DenseCurvature,
    ExactCurvature,
    LimitedCurvature,
)
from minos_py.methods.trust_region import Centre, TrustRegion
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.curvature_model import QUASI_NEWTON_DIMENSION
from minos_py.nonlinear.finish import Finish
from minos_py.nonlinear.reduced_gradient import ReducedGradient

MOST_ESCAPES = 3


class SuccessiveQuadratic(TrustRegion):
    """Fletcher's Sl1QP. The trust region lets the Hessian be indefinite."""

    window = 150

    def prepare(self) -> None:
        self.quadratic = self._choose_curvature()
        self.minor = ReducedGradient(self.workspace, self.quadratic, self.progress)
        self.minor.pricing.assume(self.least_scale)
        self.subproblem.minor = self.minor
        self.jacobian = np.array(self.model.jacobian)
        super().prepare()

    def minimize_model(self, weight: float, penalty: float) -> float | None:
        quadratic, rows, centre, n = self.quadratic, self.rows, self.centre, len(self.centre.x)
        self.minor.curvature.reset()
        self.subproblem.linearize()
        np.asarray(quadratic.centre)[:n] = centre.x
        slope = np.asarray(quadratic.slope)
        slope[:n], slope[rows.gap : rows.first_row] = weight * centre.gradient, penalty
        slope[rows.gap] *= rows.gap_weight
        quadratic.is_used = weight > 0.0
        if self._minimize() is Finish.UNBOUNDED:
            self.ray = np.array(self.minor.path.direction[:n])
            return None
        self.minor.superbasics.restore_rows(1e-15)  # the merit function would keep a drift
        move, product = np.zeros((2, len(slope)))
        move[:n] = self.subproblem.x - centre.x
        quadratic.hessian_times(move, product)
        return float((centre.gradient + 0.5 * product[:n]) @ move[:n])

    def update_model(self, earlier: Centre | None) -> None:
        centre, earlier = self.centre, earlier or self.centre
        jacobian_change = self.matrix._replace(value=self.matrix.value - self.jacobian)
        change = centre.gradient - earlier.gradient
        change -= jacobian_change.transposed_times(self.multipliers)
        self.quadratic.update(self.multipliers, centre.x - earlier.x, change)
        self.jacobian[:] = self.matrix.value

    def _minimize(self) -> Finish:
        minor, options = self.minor, self.options
        limit = options.minor_iterations_limit or 500 + 5 * self.workspace.variable_count
        # Nothing but a ray may pass for unbounded: the trust region holds the rest.
        widest = self.radius * self.widths().max(initial=1.0)
        minor.longest_move = options.unbounded_step_size + 10.0 * widest
        minor.lowest_value = -np.inf
        for _ in range(MOST_ESCAPES):
            finish = minor.minimize(0.1 * self.optimality_aim, limit)
            if finish is Finish.FULL:
                raise Stop(Exit.SUPERBASICS_LIMIT, str(options.superbasics_limit))
            may_curve_down = self.quadratic.is_used and self.model.has_hessian
            if not (finish is Finish.OPTIMAL and may_curve_down):
                break
            if not minor.leave_saddle(options.optimality_tolerance):
                break
        return finish

    def _choose_curvature(self) -> Curvature:
        model, size = self.model, self.workspace.variable_count
        if model.has_hessian:
            return ExactCurvature(model, size)
        dimension = self.options.hessian_dimension
        is_small = np.count_nonzero(model.is_nonlinear_column) <= (
            QUASI_NEWTON_DIMENSION if dimension is None else dimension
        )
        return DenseCurvature(model, size) if is_small else LimitedCurvature(model, size)
