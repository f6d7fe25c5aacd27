"""Let the primal simplex method try a problem on which the dual has stalled."""

from minos_py.model.status import Exit
from minos_py.simplex.crash import crash
from minos_py.simplex.forecast import Forecast
from minos_py.simplex.optimize import optimize
from minos_py.simplex.workspace import Workspace

LONG_RUN = 2.0  # iterations for each row; most runs of the dual need fewer
LEAST_WORK = 5e7  # of the dual, below which a trial can save little
SHARE = 0.4  # of the dual's work, which the primal has whatever its forecast
GROWTH = 1.4  # of the dual's work between turns; each turn begins with new weights


class PrimalTrial:
    """Nothing foretells which method is the faster, so the primal runs on a basis of its own.

    The two take turns. While the primal's forecast is the better one, it may go on until it has
    spent as much as the dual.
    """

    def __init__(self, workspace: Workspace, counts: dict[str, float]) -> None:
        self.workspace, self.counts = workspace, counts
        self.rival: Workspace | None = None
        self.next_turn = LEAST_WORK

    def overtakes(self, dual: Forecast) -> bool:
        """If the primal ends at a feasible point in its turn, the workspace is given its basis."""
        workspace, work = self.workspace, self.workspace.lu.work
        is_long = workspace.iterations > LONG_RUN * workspace.row_count
        if not (is_long and dual.is_stalled and work >= self.next_turn):
            return False
        self.next_turn = GROWTH * work
        rival = self.rival = self.rival or self._new_rival()
        rival.iterations, rival.next_review = workspace.iterations, 0.0
        primal = Forecast(rival)

        def is_behind(violations: int) -> bool:
            primal.record(violations)
            most = dual.spent if primal.left < dual.left else SHARE * dual.spent
            return primal.spent > most

        rival.reviewer = is_behind
        exit = optimize(rival, "primal")
        rival.reviewer = None
        earlier = self.counts.get("primal_trial_iterations", 0)
        self.counts["primal_trial_iterations"] = earlier + rival.iterations - workspace.iterations
        workspace.iterations = rival.iterations
        if exit not in (Exit.OPTIMAL, Exit.UNBOUNDED):
            return False
        workspace.monitor.note(
            "The dual simplex method stalled, and the primal has finished first."
        )
        workspace.set_basis(rival.state, rival.x)
        return True

    def _new_rival(self) -> Workspace:
        own = self.workspace
        rival = Workspace(
            own.matrix, own.cost, own.lower, own.upper, own.options, own.monitor.muted()
        )
        crash(rival, None, False)
        return rival
