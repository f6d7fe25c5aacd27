"""The choice of the entering variable: projected steepest edge, with partial pricing."""

from minos_py.linalg.work_vector import WorkVector
from minos_py.model import allocate
from minos_py.simplex.ranking import Ranking
from minos_py.simplex.tableau_row import TableauRow
from minos_py.simplex.workspace import Workspace


class PrimalPricing:
    """Keeps the workspace's reduced costs up to date, and ranks them by slope along their edges.

    An edge is measured in the variables that were nonbasic at the last reset, so the weights start
    at exactly 1 from any basis (Forrest and Goldfarb, 1992).
    """

    def __init__(self, workspace: Workspace, row: TableauRow) -> None:
        self.workspace, self.row = workspace, row
        self.ranking = Ranking(workspace.variable_count)
        self.weight = allocate.blank_reals(workspace.variable_count)
        # 1 in the reference set, else 0.
        self.counted = allocate.blank_reals(workspace.variable_count)
        self.projection = WorkVector(workspace.row_count)
        self.segments = min(workspace.options.partial_price or 1, self.ranking.block_count)
        self.segment = 0
        self.tolerance = workspace.dual_tolerance
        self.reset_weights()

    def reset_weights(self) -> None:
        for j in range(self.workspace.variable_count):
            self.weight[j] = 1.0
            self.counted[j] = 1.0 if self.workspace.position[j] < 0 else 0.0

    def rank_all(self) -> None:
        for j in range(self.workspace.variable_count):
            self.rank(j)

    def rank(self, j: int) -> None:
        slope = self.workspace.dual_infeasibility(j)
        self.ranking.set(j, slope * slope / self.weight[j] if slope > self.tolerance else 0.0)

    def choose(self) -> int:
        blocks = self.ranking.block_count
        for _ in range(self.segments):
            self.segment = (self.segment + 1) % self.segments
            first = self.segment * blocks // self.segments
            best = self.ranking.best_in(first, (self.segment + 1) * blocks // self.segments)
            if best >= 0:
                return best
        return -1

    def measure_edge(self, entering: int, column: WorkVector) -> None:
        """Replace the updated weight by the true one."""
        projection = self.projection
        projection.clear()
        weight, count = self.counted[entering], 0
        for k in range(column.count):
            position = column.index[k]
            value = column.values[position] * self.counted[self.workspace.basic[position]]
            projection.values[position] = value
            projection.index[count] = position
            count += value != 0.0
            weight += value * value
        projection.count = count
        self.weight[entering] = max(weight, 1e-6)

    def update(self, entering: int, leaving: int, pivot: float) -> None:
        """Call with the pivot row computed, before the basis changes."""
        workspace, row = self.workspace, self.row
        workspace.lu.solve_transposed(self.projection)
        step = workspace.reduced[entering] / pivot
        entering_weight, entering_counted = self.weight[entering], self.counted[entering]
        for k in range(row.count):
            j, ratio = row.variable[k], row.entry[k] / pivot
            workspace.reduced[j] -= step * row.entry[k]
            change = ratio * (ratio * entering_weight - 2.0 * workspace.dot(j, self.projection))
            least = self.counted[j] + entering_counted * ratio * ratio
            self.weight[j] = max(self.weight[j] + change, least, 1e-6)
            self.rank(j)
        workspace.lu.work += 10 * row.count
        workspace.reduced[entering], workspace.reduced[leaving] = 0.0, -step
        self.weight[leaving] = max(entering_weight / (pivot * pivot), 1e-6)
        self.ranking.set(entering, 0.0)

    def change_basic_costs(self, changes: WorkVector) -> None:
        workspace, row = self.workspace, self.row
        workspace.lu.solve_transposed(changes)
        row.compute(changes)
        for k in range(row.count):
            workspace.reduced[row.variable[k]] -= row.entry[k]
            self.rank(row.variable[k])
