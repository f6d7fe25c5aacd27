"""The choice of the leaving variable: dual steepest edge."""

from minos_py.linalg.work_vector import WorkVector
from minos_py.model import allocate
from minos_py.simplex.dual_phase import DualPhase
from minos_py.simplex.ranking import Ranking
from minos_py.simplex.workspace import Workspace


class DualPricing:
    """The basics' values and bounds by position, ranked by violation squared over `weight`.

    A weight is the squared norm of a row of the inverse of B. They start at 1, which is exact for
    the basis of row variables; for another, each is corrected when its row is first chosen.
    """

    def __init__(self, workspace: Workspace, phase: DualPhase) -> None:
        self.workspace, self.phase = workspace, phase
        count = workspace.row_count
        self.ranking = Ranking(count)
        self.value, self.lower = allocate.blank_reals(count), allocate.blank_reals(count)
        self.upper = allocate.blank_reals(count)
        self.weight = allocate.blank_reals(count)
        self.owner = allocate.ints(count, -1)  # the basic that each weight belongs to
        self.products = WorkVector(count)
        self.tolerance = 0.0

    def reset_weights(self, only_new: bool) -> None:
        """With `only_new`, a basic that has stayed in its position keeps its last weight."""
        for position in range(self.workspace.row_count):
            if not only_new or self.owner[position] != self.workspace.basic[position]:
                self.weight[position] = 1.0

    def load(self) -> None:
        self.tolerance = self.workspace.primal_tolerance
        for position in range(self.workspace.row_count):
            j = self.workspace.basic[position]
            self.seat(position, j, self.phase.x[j])

    def store(self) -> None:
        for position in range(self.workspace.row_count):
            self.phase.x[self.workspace.basic[position]] = self.value[position]

    def seat(self, position: int, j: int, value: float) -> None:
        self.value[position], self.owner[position] = value, j
        self.lower[position], self.upper[position] = self.phase.lower[j], self.phase.upper[j]
        self.rank(position)

    def _merit(self, position: int) -> float:
        value = self.value[position]
        violation = max(self.lower[position] - value, value - self.upper[position])
        violation = violation if violation > self.tolerance else 0.0
        merit: float = violation * violation / self.weight[position]
        return merit

    def rank(self, position: int) -> None:
        self.ranking.set(position, self._merit(position))

    def confirm(self, position: int, inverse_row: WorkVector) -> bool:
        """Take the true weight of a chosen row, and say whether the choice was near enough."""
        assumed: float = self.weight[position]
        weight = max(inverse_row.squared_norm(), 1e-12)
        self.weight[position] = weight
        self.rank(position)
        return assumed >= 0.9 * weight

    def move(self, column: WorkVector, step: float) -> None:
        for k in range(column.count):
            position = column.index[k]
            self.value[position] -= step * column.values[position]
            self.rank(position)

    def update(self, leaving: int, column: WorkVector, step: float, row: WorkVector) -> None:
        """Move the basics and update the weights. `row` is the inverse's row at `leaving`."""
        products = self.products
        products.copy_from(row)
        self.workspace.lu.solve(products)
        pivot = column.values[leaving]
        scaled_weight = self.weight[leaving] / (pivot * pivot)
        twice_inverse = 2.0 / pivot
        many = 16 * column.count > self.workspace.row_count
        for k in range(column.count):
            position = column.index[k]
            entry = column.values[position]
            change = entry * (entry * scaled_weight - twice_inverse * products.values[position])
            self.weight[position] = max(1e-4, self.weight[position] + change)
            self.value[position] -= step * entry
            if many:
                self.ranking.merit[position] = self._merit(position)
            else:
                self.rank(position)
        if many:
            self.ranking.forget()
        self.weight[leaving] = max(scaled_weight, 1e-4)
