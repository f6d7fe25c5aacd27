"""Rows that are multiples of each other, and columns that are."""

import math

from minos_py.model import allocate
from minos_py.model.arrays import Codes
from minos_py.model.state import AT_LOWER, AT_UPPER
from minos_py.presolve.constants import CANCELLED
from minos_py.presolve.fixing import fix_column
from minos_py.presolve.lines import Lines
from minos_py.presolve.merge import merge_column
from minos_py.presolve.point import mirrored
from minos_py.presolve.rows import drop_row
from minos_py.presolve.transfer import transfer_bounds
from minos_py.presolve.working import WorkingProblem, cancelling_sum

MOST_COMPARISONS = 8  # for one line
WIDEST_RATIO = 1e4  # beyond this, a tolerance on one line means too little on the other


class TwinFinder:
    """A hash table of lines, by a signature that scaling a line does not change."""

    def __init__(self, lines: Lines, width: int) -> None:
        self.lines = lines
        self.weight = allocate.blank_reals(width)
        self.scattered = allocate.reals(width)
        self.signature = allocate.blank_reals(lines.count)
        self.latest = allocate.ints(2 * lines.remaining + 1, -1)  # in each bucket
        self.earlier = allocate.blank_ints(lines.count)
        self._draw_weights()

    def _draw_weights(self) -> None:
        draw = 1.0
        for index in range(len(self.weight)):  # Lehmer's generator, exact in floating point
            draw *= 48271.0
            draw -= 2147483647.0 * math.floor(draw / 2147483647.0)
            self.weight[index] = 1 + draw / 2147483647.0

    def insert(self, line: int) -> None:
        lines = self.lines
        total = largest = 0.0
        entry = lines.head[line]
        while entry >= 0:
            total += self.weight[lines.across[entry]] * lines.value[entry]
            largest = max(largest, abs(lines.value[entry]))
            entry = lines.next[entry]
        signature = abs(total) / largest
        self.signature[line] = signature
        place = 61 * signature - math.floor(61 * signature)
        bucket = int(place * (len(self.latest) - 1)) if 0 <= place < 1 else 0
        earlier = self.latest[bucket]
        while earlier >= 0 and not lines.alive[earlier]:
            earlier = self.earlier[earlier]
        self.earlier[line], self.latest[bucket] = earlier, line

    def ratio(self, line: int, twin: int) -> float:
        """The multiple of `twin` that `line` is, or zero."""
        lines = self.lines
        if lines.length[line] != lines.length[twin]:
            return 0.0
        if abs(self.signature[line] - self.signature[twin]) > 1e-9 * lines.length[line]:
            return 0.0
        self._scatter(twin, 1.0)
        entry = lines.head[line]
        first = self.scattered[lines.across[entry]]
        ratio = lines.value[entry] / first if first != 0 else 0.0
        while entry >= 0 and ratio != 0:
            if cancelling_sum(lines.value[entry], -ratio * self.scattered[lines.across[entry]]):
                ratio = 0.0
            entry = lines.next[entry]
        self._scatter(twin, 0.0)
        return ratio if 1 / WIDEST_RATIO <= abs(ratio) <= WIDEST_RATIO else 0.0

    def _scatter(self, line: int, factor: float) -> None:
        entry = self.lines.head[line]
        while entry >= 0:
            self.scattered[self.lines.across[entry]] = factor * self.lines.value[entry]
            entry = self.lines.next[entry]


def remove_parallel_lines(work: WorkingProblem) -> None:
    _search(work, work.rows, work.columns.count, None)
    _search(work, work.columns, work.rows.count, None)


def remove_parallel_rows(work: WorkingProblem, is_skipped: Codes) -> None:
    _search(work, work.rows, work.columns.count, is_skipped)


def _search(work: WorkingProblem, lines: Lines, width: int, is_skipped: Codes | None) -> None:
    finder = TwinFinder(lines, width)
    for line in range(lines.count):
        if (
            lines.length[line] == 0
            or work.should_stop()
            or (is_skipped is not None and is_skipped[line])
        ):
            continue
        finder.insert(line)
        twin = finder.earlier[line]
        for _ in range(MOST_COMPARISONS):
            if twin < 0 or not lines.alive[line]:
                break
            ratio = finder.ratio(line, twin)
            if ratio != 0 and lines is work.rows:
                _reduce_rows(work, line, twin, ratio)
            elif ratio != 0:
                _reduce_columns(work, line, twin, ratio)
            twin = finder.earlier[twin]


def _reduce_rows(work: WorkingProblem, row: int, twin: int, ratio: float) -> None:
    if transfer_bounds(work, work.first_row + row, work.first_row + twin, ratio, 0.0, -1):
        drop_row(work, row)


def _reduce_columns(work: WorkingProblem, column: int, twin: int, ratio: float) -> None:
    """The column's reduced cost is `excess` more than the ratio times its twin's."""
    excess = work.cost[column] - ratio * work.cost[twin]
    if abs(excess) <= CANCELLED * abs(work.cost[column]):
        merge_column(work, column, twin, ratio)
    elif not _fix_if_dominated(work, column, twin, ratio, excess):
        _fix_if_dominated(work, twin, column, 1 / ratio, -excess / ratio)


def _fix_if_dominated(
    work: WorkingProblem, column: int, twin: int, ratio: float, excess: float
) -> bool:
    """The cheaper way to move the column is open for as long as its twin can make up for it."""
    side = AT_LOWER if excess > 0 else AT_UPPER
    twin_rises = mirrored(side, ratio) == AT_LOWER
    if work.never_at_upper(twin) if twin_rises else work.never_at_lower(twin):
        fix_column(work, column, side)
        return True
    return False
