"""Sequential quadratic programming: each step is a warm-started reduced-gradient QP solve.

This is the Sl1QP method of Fletcher, "Practical Methods of Optimization" (1987), section 14.4. Its
trust region lets the Hessian be indefinite.
"""

import math

import numpy as np

from minos_py.methods.constants import METHODS
from minos_py.methods.curvature import QuadraticModel
from minos_py.methods.trust_region import Centre, TrustRegion
from minos_py.minos.constants import MINOS
from minos_py.minos.finish import Finish
from minos_py.nlp.limited_memory import LimitedMemoryHessian
from minos_py.nlp.reduced_hessian import DenseHessian, ReducedHessian


class SuccessiveQuadratic(TrustRegion):
    name, window = "sqp", METHODS.sqp_window

    def prepare(self) -> None:
        self.quadratic = QuadraticModel(self.model, self.workspace.variable_count, self._estimate())
        self.minor = self.subproblem.minimize_instead(self.quadratic, use_newton=True)
        self.minor.pricing.assume(self.least_scale)
        self.jacobian = np.array(self.model.jacobian)
        super().prepare()

    def minimize_model(self, weight: float, penalty: float) -> float | None:
        quadratic, rows, centre, n = self.quadratic, self.rows, self.centre, len(self.centre.x)
        self.minor.curvature.reset()
        self.subproblem.linearize()
        self.subproblem.factorize()
        slope, move, product = np.zeros((3, self.workspace.variable_count))
        slope[:n], slope[rows.artificial : rows.first_row] = weight * centre.gradient, penalty
        slope[rows.artificial] *= rows.artificial_weight
        quadratic.move_to(centre.x, slope, weight > 0.0)
        if self._minimize() is Finish.UNBOUNDED:
            self.ray = self.subproblem.direction()
            return None
        self.minor.superbasics.restore_rows(METHODS.sqp_row_drift)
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
        more = METHODS.sqp_minors_per_variable * self.workspace.variable_count
        limit = options.minor_iterations_limit or METHODS.full_minors + more
        # Nothing but a ray may pass for unbounded: the trust region holds the rest.
        widest = self.radius * self.widths().max(initial=1.0)
        minor.set_horizon(options.unbounded_step_size + MINOS.overshoot * widest, -math.inf)
        may_curve_down = self.quadratic.is_used and self.model.has_hessian
        for _ in range(METHODS.sqp_escapes):
            finish = minor.minimize(METHODS.sqp_aim * self.aims.optimality, limit)
            is_stationary = finish is Finish.OPTIMAL and may_curve_down
            if not (is_stationary and minor.leave_saddle(options.optimality_tolerance)):
                break
        return finish

    def _estimate(self) -> ReducedHessian | None:
        if self.model.has_hessian:
            return None
        count = int(np.count_nonzero(self.model.is_nonlinear_column))
        most = self.options.hessian_dimension
        is_small = count <= (MINOS.quasi_newton_dimension if most is None else most)
        guess = self.subproblem.objective.guess_curvatures()
        estimate = DenseHessian(count) if is_small else LimitedMemoryHessian(count)
        for j in np.flatnonzero(self.model.is_nonlinear_column):
            estimate.append(guess[j])
        return estimate


run = SuccessiveQuadratic.engine
