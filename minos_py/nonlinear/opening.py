"""How every method opens a run: its aims, its scales, a first basis and first multipliers."""

import numpy as np

from minos_py.model.arrays import Codes, Reals
from minos_py.model.basis import Basis
from minos_py.model.status import Exit, Stop
from minos_py.nonlinear.progress import Progress
from minos_py.nonlinear.scaled_model import ScaledModel
from minos_py.nonlinear.scaling import Scaler
from minos_py.nonlinear.subproblem import Subproblem

# Shares of the tolerances. Aiming inside them makes the objective accurate.
OPTIMALITY_AIM = 0.1
FEASIBILITY_AIM = 0.003


def least_scale_for(model: ScaledModel, basis: Basis | None) -> float:
    """An objective that is tiny throughout needs a finer test than the absolute one."""
    return min(1.0, model.objective_size() or 1.0) if basis is None else 1.0


def given_duals(model: ScaledModel, basis: Basis | None) -> Reals | None:
    """Those of the basis, or else of the problem's own start, for the minimization."""
    start = basis or model.problem._start
    return None if start is None or start.duals is None else model.sign * start.duals


def open_subproblem(
    progress: Progress, scaler: Scaler, x: Reals, states: Codes, duals: Reals | None, is_warm: bool
) -> tuple[Subproblem, Reals]:
    """Scale the problem at an unscaled point where the model has been differentiated.

    Returns the subproblem there, and its scaled multipliers.
    """
    model = progress.model
    objective_scale, row_scale, column_scale = scaler.scales()
    model.set_scales(objective_scale, row_scale, column_scale)
    x = x / column_scale
    revisit(model, x)
    subproblem = Subproblem(progress, progress.options, x, states)
    if not is_warm:
        start = model.problem._start
        subproblem.choose_first_basis(None if start is None else start.states)
    if duals is not None:
        return subproblem, duals * objective_scale / row_scale
    return subproblem, subproblem.estimate_multipliers() if is_warm else np.zeros(model.row_count)


def revisit(model: ScaledModel, x: Reals) -> None:
    """Evaluate and differentiate at a scaled point that has been seen before."""
    if not (model.evaluate(x) and model.differentiate()):
        raise Stop(Exit.UNDEFINED, "at a point where they were defined before")
