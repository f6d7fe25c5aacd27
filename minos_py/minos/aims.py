"""The errors at which a method asks for the final check."""

from minos_py.minos.constants import MINOS
from minos_py.model.basis import Basis
from minos_py.nlp.scaled_model import ScaledModel


class Aims:
    """`least_scale` is the unscaled size of an objective that is tiny from the start, or else 1.

    The model must be differentiated at the start. At a saved optimum, its size would say nothing.
    """

    def __init__(self, model: ScaledModel, basis: Basis | None) -> None:
        options = model.check.options
        self.optimality = MINOS.optimality_aim * options.optimality_tolerance
        self.feasibility = MINOS.feasibility_aim * options.row_tolerance
        self.least_scale = min(1.0, model.objective_size() or 1.0) if basis is None else 1.0

    def are_met(self, dual_error: float, departure: float) -> bool:
        return dual_error <= self.optimality and departure <= self.feasibility

    def tighten(self) -> None:
        """They were met in the scaled problem, but the unscaled one failed the check."""
        self.optimality *= MINOS.tightening
        self.feasibility *= MINOS.tightening
