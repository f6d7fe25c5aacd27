"""Keep the superbasics' reduced Hessian up to date: by Newton, by BFGS or in limited memory."""

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.state import BETWEEN, SUPERBASIC
from minos_py.nonlinear.limited_memory import LimitedMemoryHessian
from minos_py.nonlinear.newton import Newton
from minos_py.nonlinear.objective import Objective
from minos_py.nonlinear.reduced_hessian import DenseHessian
from minos_py.nonlinear.superbasics import Superbasics

NEWTON_DIMENSION = 150
QUASI_NEWTON_DIMENSION = 700
LINEAR_CURVATURE = 1e-10
SMALLEST_RADIUS, LARGEST_RADIUS = 1e-8, 1e4


class CurvatureModel:
    """`radius` is the relative length up to which Newton's step is trusted."""

    def __init__(self, superbasics: Superbasics, objective: Objective) -> None:
        self.superbasics, self.workspace = superbasics, superbasics.workspace
        self.objective = objective
        options = self.workspace.options
        self.newton = Newton(superbasics, objective)
        self.uses_newton, self.is_exact = objective.has_hessian, False
        self.dimension = NEWTON_DIMENSION if self.uses_newton else QUASI_NEWTON_DIMENSION
        if options.hessian_dimension is not None:
            self.dimension = options.hessian_dimension
        self.superbasics_limit = options.superbasics_limit
        self.radius = 1.0
        self.step: Reals = np.zeros(self.workspace.variable_count)
        self.change: Reals = np.zeros(self.workspace.variable_count)

    def reset(self) -> None:
        """Start the superbasic set and its Hessian afresh from the workspace's states."""
        workspace, superbasics = self.workspace, self.superbasics
        wanted = 0
        for j in range(workspace.variable_count):
            wanted += workspace.state[j] == SUPERBASIC
        superbasics.count = 0
        if wanted > self.dimension:
            superbasics.hessian = LimitedMemoryHessian(workspace.variable_count)
        else:
            superbasics.hessian = DenseHessian(workspace.variable_count)
        for j in range(workspace.variable_count):
            if workspace.state[j] == SUPERBASIC and superbasics.count < self.superbasics_limit:
                superbasics.add(j, 1.0)
            elif workspace.state[j] == SUPERBASIC:
                workspace.state[j] = BETWEEN

    def release(self, j: int) -> None:
        """Make a variable superbasic, with a guess at the curvature along its column of Z."""
        workspace, column = self.workspace, self.superbasics.column
        spread = 1.0
        if not self.uses_newton:
            workspace.solve_column(j, column)
            spread = self.objective.curved[j] + LINEAR_CURVATURE
            for k in range(column.count):
                rate = column.values[column.index[k]]
                spread += self.objective.curved[workspace.basic[column.index[k]]] * rate * rate
        self.superbasics.add(j, spread * self.superbasics.hessian.typical_curvature)

    def is_crowded(self) -> bool:
        return self.superbasics.count > self.dimension

    def prepare(self, radius: float) -> None:
        """Get ready for a step. `is_exact` then says whether R came from second derivatives."""
        was_exact, self.is_exact = self.is_exact, False
        is_dense = isinstance(self.superbasics.hessian, DenseHessian)
        if self.is_crowded():
            if is_dense:
                self.workspace.monitor.note("Past the Hessian dimension: using limited memory")
                self.reset()
        # BFGS takes over where second derivatives are undefined, as for x^1.5 at zero.
        elif self.uses_newton and self.objective.update_hessian():
            if not is_dense:
                self.reset()
            dense: DenseHessian = self.superbasics.hessian  # type: ignore[assignment]
            self.is_exact = self.newton.refresh(dense.factor, radius)
            if not self.is_exact:
                self.uses_newton = was_exact
                self.reset()

    def learn(self, direction: Reals, step: float, is_trusted: bool) -> None:
        """After a step, once the workspace has the new reduced gradients."""
        superbasics = self.superbasics
        if self.is_exact:
            least = self.radius if is_trusted else 0.1 * self.radius
            radius = max(2.0 * step * self.newton.length(direction), least)
            self.radius = min(max(radius, SMALLEST_RADIUS), LARGEST_RADIUS)
        elif not superbasics.was_repaired and superbasics.count > 0:
            for k in range(superbasics.count):
                j = superbasics.variable[k]
                self.step[k] = step * direction[j]
                self.change[k] = self.workspace.reduced[j] - superbasics.slope[k]
            superbasics.hessian.update(self.step, self.change)

    def distrust(self) -> None:
        self.radius = max(1e-3 * min(self.radius, 1.0), SMALLEST_RADIUS)
