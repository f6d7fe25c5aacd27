"""The order of the passes of a linear program's presolve."""

from functools import partial

from minos_py.model.monitor import Monitor
from minos_py.presolve.parallel import remove_parallel_lines
from minos_py.presolve.propagation import propagate_dual, propagate_primal
from minos_py.presolve.substitution import substitute_free_columns
from minos_py.presolve.working import WorkingProblem
from minos_py.presolve.worklist import Worklist, make_slacks

MOST_ROUNDS = 12
LEAST_PROGRESS = 0.3  # the share of its rows and columns that a round must remove to earn another

# Substitutions go from the sparsest to the densest. Dependent equations are left in, since each
# costs the simplex method only a fixed slack in its basis.
PASSES = (
    partial(substitute_free_columns, longest=2, fill_limit=0),
    remove_parallel_lines,
    propagate_primal,
    propagate_dual,
    partial(substitute_free_columns, longest=30, fill_limit=10),
)


def reduce_linear(work: WorkingProblem, monitor: Monitor) -> None:
    examine_changes = Worklist().examine_changes
    examine_changes(work)
    for _ in range(MOST_ROUNDS):
        size = work.rows.remaining + work.columns.remaining
        for reduce in PASSES:
            if work.has_no_optimum or monitor.poll():
                return
            reduce(work)
            examine_changes(work)
        if work.rows.remaining + work.columns.remaining >= (1 - LEAST_PROGRESS) * size:
            break
    make_slacks(work)
    examine_changes(work)
