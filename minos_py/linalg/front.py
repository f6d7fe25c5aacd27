"""One dense symmetric front, and the arithmetic of its panels of pivots.

As in LAPACK's dlasyf, a row is brought up to date only when it is tried as a pivot, and the rest
of the front receives a whole panel of pivots at once.
"""

from collections.abc import Callable

import numpy as np

from minos_py.linalg.memory import require
from minos_py.linalg.team import Team
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals

try:
    import cython  # type: ignore[import-untyped]
except ImportError:  # it is needed only for building
    from minos_py.linalg import bits as cython

if not cython.compiled:
    from minos_py.linalg.blas import gemm, gemv, iamax

SQUARE_SIZE = 32  # from which a front is stored as a square, for BLAS
NARROWEST_PANEL, WIDEST_PANEL = 32, 192
AHEAD = 32  # rows that receive a wide panel together, just before they are tried
PANEL_SHARE = 8  # rows of a large front for each pivot in its panel
GEMV_WORK, GEMM_WORK = 200, 1500  # multiplications from which a call of BLAS beats our loops
SHARED_WORK = 10_000_000  # and from which it pays to wake other threads
PART_WORK = 500_000_000  # at most, for a thread between two polls
POLL_WORK = 20_000_000


class Front:
    """Entry (i, j), for i >= j, is values[offset[i] + j], and pivots are taken from the last row.

    Rows from `top` on are then columns of L, and those before are the Schur complement. So a small
    front, whose rows are packed, is cut in two by one index. And delayed pivots, which join at the
    end, move no other row.

    The pivots from `top` to `applied` are the panel: the rows before them have yet to receive
    them. Their columns of L D lie past the front, `stride` apart. But the rows from `ahead` on have
    had the pivots from `given` on, and all rows have had those from `settled` on.
    """

    def __init__(self, planned_size: int, poll: Callable[[], None]) -> None:
        self.poll = poll
        self.team: Team | None = None
        self.dgemm = self.dgemv = self.idamax = 0  # addresses, once BLAS is in use
        self.size = self.top = self.applied = self.stride = self.width = self.end = 0
        self.ahead = self.given = self.settled = self.part_count = 0
        self.is_packed, self.looks_ahead = True, False
        self.work = self.unpolled = 0
        self.variable: Ints = allocate.blank_ints(0)
        self.offset = np.empty(0, np.intp)
        self.packed_rows = 0  # for which `offset` is now that of a packed front
        # Memory that is never touched costs nothing, while growing touches new pages each time.
        self.values: Reals = allocate.blank_reals(
            3 * planned_size * (planned_size + 2 * WIDEST_PANEL) // 2
        )

    def clear(self, size: int) -> int:
        self.size = self.top = size
        self.close_panel()
        self.stride = size | 1  # rows a power of two apart would evict each other from the cache
        self.is_packed = size < SQUARE_SIZE or not self.dgemm
        wanted = 0 if self.is_packed else min(size // PANEL_SHARE, WIDEST_PANEL)
        self.width = min(size, max(NARROWEST_PANEL, wanted))
        self.looks_ahead = self.width > NARROWEST_PANEL
        rows = size + self.width  # the spare ones are for `open_panel`
        area = rows * (rows + 1) // 2 if self.is_packed else rows * self.stride
        self.end = area + (self.width + 1) * self.stride
        if self.end > len(self.values) or rows > len(self.offset):
            self.grow()
        if self.is_packed:
            while self.packed_rows < rows:
                self.offset[self.packed_rows] = self.packed_rows * (self.packed_rows + 1) // 2
                self.packed_rows += 1
            for k in range(size * (size + 1) // 2):
                self.values[k] = 0.0
            return 0
        self.packed_rows = 0
        for i in range(rows):
            self.offset[i] = i * self.stride
        for i in range(size):
            for k in range(i * self.stride, i * self.stride + i + 1):
                self.values[k] = 0.0
        return 0

    def grow(self) -> int:
        if self.end > len(self.values):
            require(8.0 * self.end, f"a dense block of {self.size:,} rows in the factor")
            self.values = allocate.blank_reals(2 * self.end)
        self.variable = allocate.blank_ints(2 * self.size + WIDEST_PANEL)
        self.offset, self.packed_rows = np.empty(len(self.variable), np.intp), 0
        return 0

    def open_panel(self, count: int) -> None:
        """Make a panel of zeros past the rows, for the caller to fill with pivots from outside."""
        self.applied = self.settled = self.top + count
        for i in range(self.top, self.applied):
            row, source = self.panel_row(i), self.offset[i]
            for j in range(self.top):
                self.values[row + j] = self.values[source + j] = 0.0

    def close_panel(self) -> None:
        self.applied = self.settled = self.ahead = self.given = self.top

    def spend(self, work: int) -> int:
        self.work += work
        return self.poll_after(work)

    def poll_after(self, work: int) -> int:
        self.unpolled += work
        if self.unpolled > POLL_WORK:
            self.unpolled = 0
            self.call_poll()
        return 0

    def call_poll(self) -> int:
        self.poll()
        return 0

    def drop_rows(self, count: int, work: int) -> int:
        """Forget the last rows, which have been eliminated outside any panel."""
        self.size = self.top = self.top - count
        self.close_panel()
        return self.spend(work)

    def fetch_candidate(self) -> int:
        """Fetch the last row, into a panel that has room for it and a partner."""
        if self.applied - self.top >= self.width:
            self.apply_panel()
        if self.looks_ahead and self.top <= self.ahead:
            self.ahead, self.given = max(0, self.top - AHEAD), self.top
            self.update_rows(self.ahead, self.top, self.top, self.settled)
        return self.fetch_row(self.top - 1)

    def panel_row(self, i: int) -> int:
        return self.end - (self.applied - i) * self.stride

    def fetch_row(self, i: int) -> int:
        """Put an up-to-date copy of row i in the panel, and return its place."""
        row, source = self.panel_row(i), self.offset[i]
        count = self.pending_end(i) - self.top
        for j in range(i + 1):
            self.values[row + j] = self.values[source + j]
        if not self.is_packed and count * i >= GEMV_WORK:
            left, right = self.offset[self.top] + i, self.panel_row(self.top)
            gemv(self.dgemv, self.values, self.stride, i + 1, count, left, right, row)
        elif count:
            self.update_row(i, row, self.top + count)
        return row

    def pending_end(self, i: int) -> int:
        """Row i has yet to receive the pivots from `top` up to this."""
        return self.given if i >= self.ahead else self.settled

    def largest(self, row: int, length: int) -> float:
        if length >= SQUARE_SIZE and not self.is_packed:
            return abs(float(self.values[row + iamax(self.idamax, self.values, length, row)]))
        largest = 0.0
        for j in range(row, row + length):
            largest = max(largest, abs(self.values[j]))
        return largest

    def swap(self, a: int, b: int) -> int:
        """Exchange variables a <= b."""
        if a == b:
            return 0
        if a < self.ahead < self.top:  # the two rows must have had the same pivots
            self.update_strips(self.ahead, self.given)
            self.settled, self.ahead, self.looks_ahead = self.given, self.top, False
        self.variable[a], self.variable[b] = self.variable[b], self.variable[a]
        low, high = self.offset[a], self.offset[b]
        for j in range(a):
            self.exchange(low + j, high + j)
        self.exchange(low + a, high + b)
        for i in range(a + 1, b):
            self.exchange(self.offset[i] + a, high + i)
        for i in range(b + 1, self.size):
            self.exchange(self.offset[i] + a, self.offset[i] + b)
        for i in range(self.top, self.applied):
            self.exchange(self.panel_row(i) + a, self.panel_row(i) + b)
        return 0

    def exchange(self, p: int, q: int) -> None:
        self.values[p], self.values[q] = self.values[q], self.values[p]

    def take_single(self, inverse: float) -> None:
        """Make a pivot of the row that was fetched."""
        last = self.top - 1
        row, target = self.panel_row(last), self.offset[last]
        for j in range(last):
            self.values[target + j] = inverse * self.values[row + j]
        self.top = last

    def take_pair(self, a: float, b: float, c: float) -> None:
        """The same for two rows, where [a b; b c] is the inverse of the pivot."""
        p, q = self.top - 1, self.top - 2
        p_row, q_row = self.panel_row(p), self.panel_row(q)
        p_target, q_target = self.offset[p], self.offset[q]
        self.values[p_target + q] = 0.0
        for j in range(q):
            left, right = self.values[p_row + j], self.values[q_row + j]
            self.values[p_target + j] = a * left + b * right
            self.values[q_target + j] = b * left + c * right
        self.top = q

    def update_row(self, i: int, target: int, end: int) -> None:
        """Subtract the panel's share of row i from the row at `target`, four pivots at a time."""
        k, row, stride = self.top, self.panel_row(self.top), self.stride
        while k + 4 <= end:
            a, b = self.values[self.offset[k] + i], self.values[self.offset[k + 1] + i]
            c, d = self.values[self.offset[k + 2] + i], self.values[self.offset[k + 3] + i]
            if a != 0.0 or b != 0.0 or c != 0.0 or d != 0.0:
                for j in range(i + 1):
                    self.values[target + j] -= (
                        a * self.values[row + j] + b * self.values[row + stride + j]
                    ) + (
                        c * self.values[row + 2 * stride + j]
                        + d * self.values[row + 3 * stride + j]
                    )
            k, row = k + 4, row + 4 * stride
        if k + 2 <= end:
            a, b = self.values[self.offset[k] + i], self.values[self.offset[k + 1] + i]
            for j in range(i + 1):
                self.values[target + j] -= (
                    a * self.values[row + j] + b * self.values[row + stride + j]
                )
            k, row = k + 2, row + 2 * stride
        if k < end:
            a = self.values[self.offset[k] + i]
            for j in range(i + 1):
                self.values[target + j] -= a * self.values[row + j]

    def apply_panel(self) -> int:
        count, top = self.applied - self.top, self.top
        work = count * top * (top + count) // 2
        self.work += work
        if self.is_packed or work < GEMM_WORK:
            for i in range(top):
                self.update_row(i, self.offset[i], self.pending_end(i))
            self.poll_after(work)
        else:
            rest = min(self.ahead, top)
            self.update_rows(rest, top, top, self.given)
            if work >= SHARED_WORK and self.team is not None:
                self.share_strips(work)
            else:
                self.update_strips(rest, top)
        self.close_panel()
        return 0

    def strip_height(self) -> int:
        """A high strip wastes work above the diagonal, and a low one has BLAS copy more."""
        height = 8
        while height * height < 16 * self.top:
            height += 8
        return height

    def update_strips(self, end: int, first: int) -> int:
        """Give the rows before `end` the pivots from `first` on."""
        while end > 0:
            self.poll_after(self.update_strip(end, first))
            end -= self.strip_height()
        return 0

    def update_strip(self, end: int, first: int) -> int:
        """The same for one strip. Returns the work."""
        begin = max(0, end - self.strip_height())
        self.update_rows(begin, end, first, self.settled)
        return (self.settled - first) * (end - begin) * (end + begin) // 2

    def update_rows(self, begin: int, end: int, first: int, last: int) -> None:
        """By BLAS, with the pivots from `first` up to `last`."""
        if begin < end and first < last:
            left, right = self.offset[first] + begin, self.panel_row(first)
            rows, count, target = end - begin, last - first, self.offset[begin]
            gemm(self.dgemm, self.values, self.stride, rows, end, count, left, right, target)

    def share_strips(self, work: int) -> int:
        """The strips are those of one thread, so the result is the same to the last bit.

        They are dealt into a few even parts, since a thread may fall asleep between two.
        """
        assert self.team is not None
        self.part_count = self.team.size * (1 + work // (self.team.size * PART_WORK))
        self.team.share(self.serve_part, range(self.part_count), self.poll)
        return 0

    def serve_part(self, member: int, part: int) -> None:
        with cython.nogil:
            end, turn = min(self.ahead, self.top), 0
            while end > 0:
                if part == min(turn, 2 * self.part_count - 1 - turn):  # there and back
                    self.update_strip(end, self.top)
                end, turn = end - self.strip_height(), (turn + 1) % (2 * self.part_count)
