"""The rules that an elimination follows, and the record of what it did."""

from collections.abc import Callable

from minos_py.linalg.entries import Entries
from minos_py.model import allocate


class PivotRules:
    """`multiplier_limit` bounds L; with `rook` or `complete` pivoting it bounds U too.

    `stop` is asked now and then in a long elimination, which ends early if it answers yes.
    """

    def __init__(
        self,
        multiplier_limit: float = 10.0,
        singularity: float = 3.25e-11,
        density: float = 0.5,
        pivoting: str = "partial",
        stop: Callable[[], object] | None = None,
    ) -> None:
        self.multiplier_limit = multiplier_limit
        self.singularity = singularity
        self.density = density
        self.rook = pivoting == "rook"
        self.complete = pivoting == "complete"
        self.stop = stop


class Pivots:
    """Pivots in order, with the factors in the numbering of the matrix.

    `lower` holds (pivot row, other row, multiplier) and `upper` (pivot row, column, entry).
    """

    def __init__(self, row_count: int, column_count: int, rules: PivotRules) -> None:
        self.rules = rules
        self.row_count, self.column_count = row_count, column_count
        self.rank = 0
        self.work = 0
        self.next_poll = 0
        self.stopped = False
        self.row_step = allocate.blank_ints(row_count)  # -1 until pivoted
        self.column_step = allocate.blank_ints(column_count)
        self.diagonal = allocate.blank_reals(column_count)
        self.lower = Entries(row_count)
        self.upper = Entries(row_count)

    def reset(self) -> None:
        self.rank = self.lower.count = self.upper.count = 0
        self.work = 0
        self.next_poll = 200_000_000  # a short elimination is always worth finishing
        self.stopped = False
        for i in range(self.row_count):
            self.row_step[i] = -1
        for j in range(self.column_count):
            self.column_step[j] = -1

    def accept(self, row: int, column: int, value: float) -> None:
        self.row_step[row] = self.rank
        self.column_step[column] = self.rank
        self.diagonal[column] = value
        self.rank += 1

    def should_stop(self) -> bool:
        if self.work > self.next_poll and self.rules.stop is not None:
            self.next_poll = self.work + 20_000_000
            self.stopped = bool(self.rules.stop())
        return self.stopped
