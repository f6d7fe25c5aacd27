"""The interior-point method and the crossover, on the problem in a simplex workspace."""

from minos_py.interior.linear.barrier import Barrier
from minos_py.interior.linear.crossover import crossover
from minos_py.interior.linear.form import Form, cheapest_form
from minos_py.simplex.workspace import Workspace


def find_optimal_basis(workspace: Workspace, form: Form | None, counts: dict[str, float]) -> bool:
    """After True, the workspace has a new basis for the simplex method to confirm.

    After False it has the basis and point that it had. A limit or an interruption raises Stop.
    """
    monitor, barrier = workspace.monitor, Barrier(workspace)
    if not len(workspace.value) or workspace.has_crossed_bounds():
        return False
    try:
        form = form or cheapest_form(workspace.matrix, monitor.check)
        monitor.note(f"The interior-point method works on {form.description()}.")
        point = barrier.run(form)
    except MemoryError:
        monitor.note("Its factor does not fit in memory, so the simplex method takes over.")
        return False
    finally:
        counts.update(interior_point_runs=1, interior_point_iterations=barrier.steps)
    if point is None:
        monitor.note("It does not converge, so the simplex method takes over.")
        return False
    pushes = counts["crossover_iterations"] = crossover(workspace, point)
    monitor.note(
        f"It took {barrier.steps} iterations, and the crossover to a basis {pushes} pushes."
    )
    return True
