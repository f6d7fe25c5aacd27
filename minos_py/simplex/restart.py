"""Restarts of one problem share its scaled matrix, its factors and the simplex methods' storage."""

from dataclasses import replace
from typing import Any

import numpy as np

from minos_py.model.basis import Basis
from minos_py.model.matrix import SparseMatrix
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.status import Exit
from minos_py.optimality.verdict import FinalCheck
from minos_py.simplex.optimize import Rounds
from minos_py.simplex.scaled_problem import ScaledProblem
from minos_py.simplex.solve import solve_scaled
from minos_py.simplex.workspace import Workspace

LIMITS = ("iterations_limit", "time_limit")  # a change of any other option starts afresh
DETOUR = "simplex detour"


def restart(
    problem: Problem,
    options: Options,
    monitor: Monitor,
    basis: Basis,
    iterations: int = 0,
    check: FinalCheck | None = None,
    key: str = "simplex",
) -> Outcome:
    """`solve_linear`, with the work kept in the problem under `key`.

    The work is taken out while in use. So another thread makes its own, and an exception loses it.
    """
    detour = problem._kept.pop(DETOUR, None)
    if detour is not None and np.array_equal(detour[0], basis.states):
        basis = detour[1]
    kept: _Kept | None = problem._kept.pop(key, None)
    if kept is None or not kept.fits(problem, options):
        kept = _Kept(problem, options, monitor)
    else:
        kept.scaled.reload(problem, options, monitor)
    workspace = kept.scaled.workspace
    # Each verdict is refined against compensated residuals, and checked on the problem itself.
    workspace.trusts_updates = True
    outcome = solve_scaled(kept.scaled, basis, iterations, check, True, kept.optimize)
    # Trouble changes the methods' settings, and an interruption may leave the factors unfinished.
    if not workspace.trusts_updates or options.weight_on_linear_objective > 0.0:
        kept.rounds = Rounds(workspace)
    if workspace.abandoned is None:
        kept.scaled.release()
        problem._kept[key] = kept
    return outcome


def remember_detour(problem: Problem, proof: Outcome, reported: Outcome) -> None:
    """A restart from the point of least violation will take the basis of the proof instead.

    The search for that point ignores the costs, and so leaves a basis that is far from optimal.
    """
    values = np.append(proof.x, problem._matrix.times(proof.x))
    problem._kept[DETOUR] = reported.states.copy(), Basis(proof.states, values)


class _Kept:
    """The costs and limits are read again for each solve. All else is compared with a copy."""

    def __init__(self, problem: Problem, options: Options, monitor: Monitor) -> None:
        rows, start, row, value = problem._matrix
        matrix = SparseMatrix(rows, start.copy(), row.copy(), value.copy())
        self.matrix, self.settings = _contents(matrix), _settings(options)
        self.scaled = ScaledProblem(replace(problem, _matrix=matrix), options, monitor)
        self.rounds = Rounds(self.scaled.workspace)

    def fits(self, problem: Problem, options: Options) -> bool:
        return self.settings == _settings(options) and self.matrix == _contents(problem._matrix)

    def optimize(self, workspace: Workspace, method: str) -> Exit:
        return self.rounds.run(method, feasibility_only=False)


def _contents(matrix: SparseMatrix) -> tuple[int, bytes, bytes, bytes]:
    return matrix.row_count, matrix.start.tobytes(), matrix.row.tobytes(), matrix.value.tobytes()


def _settings(options: Options) -> dict[str, Any]:
    return {name: value for name, value in vars(options).items() if name not in LIMITS}
