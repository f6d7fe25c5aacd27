"""Cut an assembly tree into runs of fronts that threads can take (Geist and Ng 1989)."""

import numpy as np

from minos_py.linalg.assembly_tree import AssemblyTree

TASKS_PER_THREAD = 6  # so that the threads finish at about the same time
LEAST_TASK_COST = 1e6  # in multiplications; a smaller task is not worth handing over


# The first front, the end, and the cost: 0 unless the run needs no other, and is worth a thread.
Run = tuple[int, int, float]


def cut_into_runs(tree: AssemblyTree, thread_count: int) -> list[Run]:
    """The runs cover the fronts in order.

    A task is the descendants of a front, without that front. Siblings share their parent's room
    for delayed pivots, so they stay with one thread, and the pivots do not depend on the threads.
    """
    if thread_count == 1:
        return [(0, tree.front_count, 0.0)]
    first, parent = np.asarray(tree.first_descendant), np.asarray(tree.front_parent)
    before = np.concatenate([[0.0], np.cumsum(tree.cost)])
    beneath = before[:-1] - before[first]
    is_light = beneath <= before[-1] / (TASKS_PER_THREAD * thread_count)
    is_task = is_light & ((parent < 0) | ~is_light[parent]) & (beneath >= LEAST_TASK_COST)
    runs, done = [], 0
    for f in np.flatnonzero(is_task).tolist():
        runs += [(done, int(first[f]), 0.0), (int(first[f]), f, float(beneath[f]))]
        done = f
    return [(a, b, cost) for a, b, cost in [*runs, (done, tree.front_count, 0.0)] if b > a]
