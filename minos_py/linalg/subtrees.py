"""Cut an assembly tree into runs of fronts that threads can take (Geist and Ng 1989)."""

import heapq

import numpy as np

from minos_py.linalg.assembly_tree import AssemblyTree
from minos_py.model.arrays import Ints, Mask, Reals

# The cuts that are compared: the most that a task may cost, as a share of a thread's part.
TASK_SHARES = (1.0, 0.8, 0.6, 0.4, 0.25, 0.15)
SERIAL_SHARE = 0.4  # of a front above the tasks: its assembly and its panels fall to one thread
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
    part = before[-1] / thread_count
    is_task = min(
        (_tasks(beneath, parent, share * part) for share in TASK_SHARES),
        key=lambda is_task: _duration(beneath[is_task].tolist(), before[-1], thread_count),
    )
    runs, done = [], 0
    for f in np.flatnonzero(is_task).tolist():
        runs += [(done, int(first[f]), 0.0), (int(first[f]), f, float(beneath[f]))]
        done = f
    return [(a, b, cost) for a, b, cost in [*runs, (done, tree.front_count, 0.0)] if b > a]


def _tasks(beneath: Reals, parent: Ints, most_cost: float) -> Mask:
    """The highest fronts whose descendants cost no more than this."""
    is_light = beneath <= most_cost
    is_task: Mask = is_light & ((parent < 0) | ~is_light[parent]) & (beneath >= LEAST_TASK_COST)
    return is_task


def _duration(costs: list[float], total: float, thread_count: int) -> float:
    """Each task goes to the thread that is free first, the dearest task first."""
    loads = [0.0] * thread_count
    for cost in sorted(costs, reverse=True):
        heapq.heapreplace(loads, loads[0] + cost)
    return max(loads) + (total - sum(costs)) * (SERIAL_SHARE + (1 - SERIAL_SHARE) / thread_count)
