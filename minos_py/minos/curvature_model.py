"""Keep the superbasics' reduced Hessian up to date: by Newton, by BFGS or in limited memory."""

from minos_py.minos.constants import MINOS
from minos_py.minos.newton import Newton
from minos_py.minos.objective import Objective
from minos_py.minos.superbasics import Superbasics
from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.model.state import BETWEEN, SUPERBASIC
from minos_py.nlp.limited_memory import LimitedMemoryHessian
from minos_py.nlp.reduced_hessian import DenseHessian


class CurvatureModel:
    """`radius` is the relative length up to which Newton's step is trusted."""

    def __init__(self, superbasics: Superbasics, objective: Objective, use_newton: bool) -> None:
        self.superbasics, self.workspace = superbasics, superbasics.workspace
        self.objective = objective
        options = self.workspace.options
        self.newton = Newton(superbasics, objective)
        self.uses_newton, self.is_exact = use_newton and objective.has_hessian, False
        usual = MINOS.newton_dimension if self.uses_newton else MINOS.quasi_newton_dimension
        self.dimension = usual if options.hessian_dimension is None else options.hessian_dimension
        self.superbasics_limit = options.superbasics_limit
        self.radius = 1.0
        self.guess: Reals = allocate.reals(self.workspace.variable_count, 1.0)
        self.step: Reals = allocate.reals(self.workspace.variable_count)
        self.change: Reals = allocate.reals(self.workspace.variable_count)

    def reset(self) -> None:
        """Start the superbasic set and its Hessian afresh from the workspace's states."""
        workspace, superbasics = self.workspace, self.superbasics
        wanted = 0
        for j in range(workspace.variable_count):
            wanted += workspace.state[j] == SUPERBASIC
        kind = LimitedMemoryHessian if wanted > self.dimension else DenseHessian
        superbasics.restart(kind(workspace.variable_count), 0)
        if self.objective.is_differenced:
            self.guess = self.objective.guess_curvatures()
        for j in range(workspace.variable_count):
            if workspace.state[j] == SUPERBASIC and superbasics.count < self.superbasics_limit:
                superbasics.add(j, self.guess[j])
            elif workspace.state[j] == SUPERBASIC:
                workspace.state[j] = BETWEEN

    def release(self, j: int) -> None:
        """Make a variable superbasic, with a guess at the curvature along its column of Z."""
        workspace, column = self.workspace, self.superbasics.column
        spread = 1.0
        if not self.uses_newton:
            workspace.solve_column(j, column)
            spread = self.objective.curved[j] * self.guess[j] + MINOS.linear_curvature
            for k in range(column.count):
                rate, basic = column.values[column.index[k]], workspace.basic[column.index[k]]
                spread += self.objective.curved[basic] * self.guess[basic] * rate * rate
        self.superbasics.add(j, spread * self.superbasics.hessian.typical_curvature)

    def has_too_many(self) -> bool:
        return self.superbasics.count > self.dimension

    def prepare(self, radius: float) -> None:
        """Get ready for a step. `is_exact` then says whether R came from second derivatives."""
        was_exact, self.is_exact = self.is_exact, False
        is_dense = isinstance(self.superbasics.hessian, DenseHessian)
        if self.has_too_many():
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
            least = self.radius if is_trusted else MINOS.radius_cut * self.radius
            radius = max(2.0 * step * self.newton.length(direction), least)
            self.radius = min(max(radius, MINOS.smallest_radius), MINOS.largest_radius)
        elif not superbasics.was_repaired and superbasics.count > 0:
            for k in range(superbasics.count):
                j = superbasics.variable[k]
                self.step[k] = step * direction[j]
                self.change[k] = self.workspace.reduced[j] - superbasics.slope[k]
            superbasics.hessian.update(self.step, self.change)

    def predicted_decrease(self, least_move: float) -> float:
        """Half the Newton decrement by a dense Hessian; 0 if its step moves nothing this far."""
        superbasics, workspace, step = self.superbasics, self.workspace, self.step
        if not isinstance(superbasics.hessian, DenseHessian):
            return 0.0
        for k in range(superbasics.count):
            step[k] = workspace.reduced[superbasics.variable[k]]
        superbasics.hessian.solve(superbasics.count, step)
        decrease = length = 0.0
        for k in range(superbasics.count):
            j = superbasics.variable[k]
            decrease += 0.5 * step[k] * workspace.reduced[j]
            length = max(length, abs(step[k]) / max(1.0, abs(workspace.x[j])))
        return decrease if length > least_move else 0.0

    def use_newton(self, is_wanted: bool) -> None:
        self.uses_newton, self.radius = is_wanted, 1.0

    def widen_radius(self, least: float) -> None:
        self.radius = max(self.radius, least)

    def distrust(self) -> None:
        self.radius = max(MINOS.radius_reset * min(self.radius, 1.0), MINOS.smallest_radius)
