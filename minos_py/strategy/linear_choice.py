"""Choose among the dual simplex, the primal simplex and the interior-point method.

The simplex method starts, and is reviewed at each factorization. Only counted work enters the
choice, so it repeats exactly.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from minos_py.model.options import Options
from minos_py.model.status import Exit, Stop
from minos_py.simplex.forecast import Forecast
from minos_py.simplex.optimize import break_off, optimize
from minos_py.simplex.primal_trial import PrimalTrial
from minos_py.simplex.workspace import Workspace

if TYPE_CHECKING:
    from minos_py.interior.linear.form import Form

# Work is in the units of the LU factors' count, of which a millisecond holds about a million.
FIRST_REVIEW = 5e6
LOADING_WORK = 1e7  # to import the interior-point method
LEAST_WORK = 3e7  # a forecast is believed after this much,
LEAST_SHARE = 0.02  # plus this share of the rival's work

SIMPLEX_OPTIONS = (
    "crash_option",
    "crash_tolerance",
    "partial_price",
    "weight_on_linear_objective",
    "pivot_tolerance",
    "check_frequency",
    "factorization_frequency",
    "expand_frequency",
    "lu_factor_tolerance",
    "lu_update_tolerance",
    "lu_density_tolerance",
    "lu_singularity_tolerance",
    "lu_pivoting",
)


class MethodChoice:
    """The optimizer of one cold start. `counts` are its statistics."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self.counts: dict[str, float] = {}
        self.may_use_interior = options.lp_method != "simplex"
        self.form: Form | None = None

    def optimize(self, workspace: Workspace, method: str) -> Exit:
        try:
            return self._optimize(workspace, method)
        except Stop as stop:
            return break_off(workspace, stop.exit)
        finally:
            workspace.reviewer, workspace.next_review = None, math.inf

    def _optimize(self, workspace: Workspace, method: str) -> Exit:
        options = self.options
        if options.lp_method == "interior":
            if self._crosses_over(workspace):
                return optimize(workspace, options.simplex)
        elif options.simplex == "auto" and not any(map(options._given, SIMPLEX_OPTIONS)):
            return self._reviewed(workspace, method)
        return optimize(workspace, method)

    def _reviewed(self, workspace: Workspace, method: str) -> Exit:
        forecast, trial = Forecast(workspace), PrimalTrial(workspace, self.counts)

        def has_better_basis(violations: int) -> bool:
            """If a rival fails, the run goes on as though it had never paused."""
            forecast.record(violations)
            if self.may_use_interior and self._favours_interior(workspace, forecast):
                self.may_use_interior = False
                workspace.monitor.note(
                    f"After {workspace.iterations} simplex iterations, the interior-point method"
                    " promises to be faster."
                )
                return self._crosses_over(workspace)
            return method == "dual" and trial.overtakes(forecast)

        workspace.reviewer, workspace.next_review = has_better_basis, FIRST_REVIEW
        exit = optimize(workspace, method)
        workspace.next_review = math.inf
        return optimize(workspace) if exit is Exit.UNFINISHED else exit

    def _favours_interior(self, workspace: Workspace, forecast: Forecast) -> bool:
        """Each estimate of its work is higher than the last, and is made once that is outrun."""
        if not _is_outrun(forecast, 2.0 * LOADING_WORK):
            return False
        from minos_py.interior.linear.form import cheapest_form, least_run_cost

        if self.form is None:
            if not _is_outrun(forecast, LOADING_WORK + least_run_cost(workspace.matrix)):
                return False
            self.form = cheapest_form(workspace.matrix, workspace.monitor.check)
        return _is_outrun(forecast, LOADING_WORK + self.form.run_cost())

    def _crosses_over(self, workspace: Workspace) -> bool:
        from minos_py.interior.linear.solve import find_optimal_basis

        return find_optimal_basis(workspace, self.form, self.counts)


def _is_outrun(forecast: Forecast, work: float) -> bool:
    """Whatever the forecast, a run that has cost as much as its rival would gives way."""
    is_believed = forecast.spent > LEAST_WORK + LEAST_SHARE * work
    return forecast.spent > work or (is_believed and forecast.left > work)
