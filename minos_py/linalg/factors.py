"""L D L' of a matrix in the layout of its assembly tree, computed by one thread or by several."""

from collections.abc import Callable

from minos_py.linalg.assembly_tree import AssemblyTree
from minos_py.linalg.blas import least_work, one_blas_thread, routines
from minos_py.linalg.block_stack import BlockStack
from minos_py.linalg.front import Front
from minos_py.linalg.multifrontal import Multifrontal
from minos_py.linalg.pivot_blocks import PivotBlocks
from minos_py.linalg.pivoting import Pivoting
from minos_py.linalg.subtrees import Run, cut_into_runs
from minos_py.linalg.supernodes import Supernodes
from minos_py.linalg.team import present_team
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals

# Times the least work for BLAS, and times the plan: delays have then made large fronts.
DELAYED_BLAS_WORK = 2.0


class Part:
    """A run of fronts, and its columns of L. A task also has a stack of its own."""

    def __init__(self, tree: AssemblyTree, run: Run) -> None:
        self.first, self.end, self.task_cost = run
        self.allocate(tree)

    def allocate(self, tree: AssemblyTree) -> None:
        pivots = tree.own_start[self.end] - tree.own_start[self.first]
        entries = tree.panel_entries(self.first, self.end)
        # Memory that is never touched costs nothing, so there is room for many delayed pivots.
        self.columns = Supernodes(self.end - self.first, 2 * pivots, 3 * entries // 2)
        self.stack = BlockStack(tree, 0) if self.task_cost else None


class Factors:
    """Fill `matrix` and set the rule in `blocks`, and then factorize.

    The result is the same to the last bit for any number of threads.
    """

    def __init__(self, tree: AssemblyTree, poll: Callable[[], None]) -> None:
        self.tree, self.poll, self.team = tree, poll, present_team()
        self.matrix: Reals = allocate.reals(len(self.tree.row))
        self.blocks = PivotBlocks(tree.size)
        self.leaf_inverse: Reals = allocate.reals(self.tree.own_start[0])
        self.delayed: Ints = allocate.ints(tree.front_count)
        self.stack = BlockStack(tree, 2 * tree.deepest_stack)
        self.workers = [self.new_worker(Front(tree.largest_front, poll))]
        if self.team is not None:
            self.workers += [
                self.new_worker(Front(0, self.team.check)) for _ in range(1, self.team.size)
            ]
        self.parts = [Part(tree, run) for run in cut_into_runs(tree, len(self.workers))]
        self.tasks = [part for part in self.parts if part.task_cost]
        self.tasks.sort(key=_cost, reverse=True)
        self.uses_blas = tree.blas_work > least_work()
        self.most_negatives = self.negatives = self.zeros = self.work = 0

    def new_worker(self, front: Front) -> Multifrontal:
        pivoting = Pivoting(front, self.blocks, self.tree.size)
        return Multifrontal(self.tree, pivoting, self.matrix, self.leaf_inverse, self.delayed)

    def factorize(self, most_negatives: int) -> None:
        self.most_negatives = most_negatives
        for f in range(self.tree.front_count):
            self.delayed[f] = 0
        for worker in self.workers:
            worker.pivoting.negatives = worker.pivoting.zeros = 0
            worker.front.work = 0
        if self.uses_blas:
            self.run_with_blas()
        else:
            self.run()
        self.negatives = self.zeros = self.work = 0
        for worker in self.workers:
            self.negatives += worker.pivoting.negatives
            self.zeros += worker.pivoting.zeros
            self.work += worker.front.work
        if self.negatives <= most_negatives and not self.uses_blas:
            self.uses_blas = self.work > DELAYED_BLAS_WORK * max(self.tree.work, least_work())

    def run_with_blas(self) -> None:
        for worker in self.workers:
            worker.front.dgemm, worker.front.dgemv, worker.front.idamax = routines() or (0, 0, 0)
        with one_blas_thread:
            self.run()

    def run(self) -> None:
        """First the tasks side by side. Then the fronts above them, whose updates are shared."""
        leader = self.workers[0]
        if self.team is not None and self.tasks:
            leader.front.team = None
            self.team.share(self.run_task, self.tasks, self.poll)
            for worker in self.workers[1:]:
                leader.pivoting.negatives += worker.pivoting.negatives
                worker.pivoting.negatives = 0
        leader.front.team = self.team
        self.stack.labels_end = self.stack.values_end = 0
        for part in self.parts:
            if part.stack is not None:
                self.stack.take_over(part.stack)
            else:
                leader.factorize(
                    part.first, part.end, self.stack, part.columns, self.most_negatives
                )

    def run_task(self, member: int, part: Part) -> None:
        assert part.stack is not None
        worker = self.workers[member]
        part.stack.labels_end = part.stack.values_end = 0
        worker.factorize(part.first, part.end, part.stack, part.columns, self.most_negatives)

    def entry_count(self) -> int:
        """About what L and D hold, with the zeros of dense panels."""
        leaves = self.tree.own_start[0]
        count: int = self.tree.start[leaves]
        for part in self.parts:
            count += part.columns.values_end + part.columns.singles.end
        return count

    def solve(self, y: Reals, x: Reals) -> None:
        """Put the solution for y in x. y is lost."""
        tree = self.tree
        for j in range(tree.own_start[0]):
            entry = y[j] * self.leaf_inverse[j]
            for k in range(tree.start[j], tree.start[j + 1]):
                y[tree.row[k]] -= self.matrix[k] * entry
        for part in self.parts:
            part.columns.solve(y)
        self.blocks.solve(y, x)
        for part in reversed(self.parts):
            part.columns.solve_transposed(x)
        for j in range(tree.own_start[0]):
            entry = 0.0
            for k in range(tree.start[j], tree.start[j + 1]):
                entry += self.matrix[k] * x[tree.row[k]]
            x[j] -= entry * self.leaf_inverse[j]


def _cost(part: Part) -> float:
    return part.task_cost
