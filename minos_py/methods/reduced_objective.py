"""GRG's objective: a function of the superbasic variables, with the basics keeping the rows."""

import numpy as np

from minos_py.methods.binding_rows import BindingRows
from minos_py.methods.constants import METHODS
from minos_py.minos.objective import Objective
from minos_py.model.arrays import Reals
from minos_py.nlp.scaled_model import ScaledModel


class ReducedObjective(Objective):
    """weight * F + cost'(the rows). In phase 1 the weight is 0, and the violated rows cost 1.

    `evaluate` moves the point that it is given onto the constraints, and `gradient` is the reduced
    gradient. So a search along the tangent is a search along the curve.
    """

    def __init__(self, model: ScaledModel, size: int) -> None:
        super().__init__(size)
        self.model, self.weight = model, 1.0
        self.full_gradient = np.zeros(size)
        self.cost = self.full_gradient[size - model.row_count :]
        self.multipliers = np.zeros(model.row_count)  # where the search began
        np.asarray(self.curved)[: model.column_count] = model.is_nonlinear_column
        self.has_hessian, self.is_differenced = model.has_hessian, model.evaluator.is_differenced

    def bind(self, binding: BindingRows) -> None:
        self.binding = binding

    def set_phase(self, is_feasible: bool) -> None:
        self.weight = 1.0 if is_feasible else 0.0

    def evaluate(self, x: Reals) -> bool:
        self.binding.counts["newton_calls"] += 1
        point, base = np.asarray(x), np.asarray(self.binding.workspace.x)
        reach = METHODS.correction_reach * np.abs(point - base).max()
        reach += METHODS.least_reach * (1.0 + np.abs(base).max())
        if not self.binding.restore(point, reach):
            return False
        self._set_value()
        return True

    def differentiate(self) -> bool:
        if not self.model.differentiate():
            return False
        self.binding.linearize()
        self._reduce()
        if self.binding.exchanges:  # the curve ends here, and a level slope ends the search
            np.asarray(self.gradient)[:] = 0.0
        return True

    def rebase(self) -> None:
        """At the workspace's point, where the model must be differentiated."""
        self.binding.linearize()
        self.binding.rebase()
        self._reduce()
        self.multipliers[:] = self.binding.workspace.duals
        self._set_value()

    def update_hessian(self) -> bool:
        return self.model.update_hessian(self.weight, self.multipliers)

    def hessian_times(self, vector: Reals, product: Reals) -> None:
        np.asarray(product)[:] = 0.0
        self.model.add_hessian_times(vector, product)

    def _reduce(self) -> None:
        workspace, model = self.binding.workspace, self.model
        np.multiply(self.weight, model.gradient, out=self.full_gradient[: model.column_count])
        workspace.compute_duals(self.full_gradient)
        np.asarray(self.gradient)[:] = workspace.reduced

    def _set_value(self) -> None:
        """The multipliers correct it for what Newton's method left in the rows."""
        model, binding = self.model, self.binding
        rows = self.cost @ binding.activities - self.multipliers @ binding.residuals
        self.value = self.weight * model.objective + float(rows)
        self.magnitude = self.weight * model.objective_magnitude
        self.magnitude += float(np.abs(self.multipliers) @ binding.sizes)
