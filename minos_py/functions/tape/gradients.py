"""Sparse gradients of chosen nodes of a tape, at a cost in proportion to its length.

The tape is cut into blocks, each with one head: a chosen node, or a node that several blocks use.
A reverse sweep over a block gives its head's gradient. It stops at other heads and takes their
gradients as they are, so a shared subexpression is differentiated once. Where a few chosen nodes
share a long recurrence, those gradients would fill a triangle; each then sweeps all that it uses.
"""

from minos_py.functions.tape.patterns import Transpose, group, longer
from minos_py.functions.tape.sweeps import Sweeps
from minos_py.model import allocate
from minos_py.model.arrays import Ints, Reals


class Gradients:
    """The gradient of head k is value[p] in column[p], for start[k] <= p < start[k + 1]."""

    def __init__(self, sweeps: Sweeps) -> None:
        self.sweeps = sweeps
        count = self.sweeps.count
        self.start: Ints = allocate.ints(count + 1)
        self.column: Ints = allocate.ints(count)
        self.adjoint: Reals = allocate.reals(count)
        # Head after head: its block's nodes, the latest first, and then the heads that it uses.
        self.visit: Ints = allocate.ints(count)

    def plan(self, chosen: Ints, size_limit: int) -> bool:
        """Find the patterns. False if they have more entries than the limit."""
        separate_cost = len(chosen) * (self.sweeps.count + len(self.sweeps.operand))
        if not self._plan(chosen, min(size_limit, separate_cost), True):
            if separate_cost > size_limit or not self._plan(chosen, size_limit, False):
                return False
        self.value: Reals = allocate.reals(self.size, 1.0)
        return True

    def _plan(self, chosen: Ints, size_limit: int, share: bool) -> bool:
        sweeps = self.sweeps
        head = self._find_heads(chosen, share)
        blocks = group(head, sweeps.count)
        self.visit_start: Ints = allocate.ints(2 * sweeps.count + 1)
        self.seen: Ints = allocate.ints(sweeps.count, -1)
        self.size = self.visit_count = self.block_count = 0
        for k in range(sweeps.count):
            if head[k] == k and k < sweeps.column_count:
                self._add_column(k, k)
            elif head[k] == k and share:
                self._plan_block(k, head, blocks)
            elif head[k] == k:
                self._plan_whole(k)
            self.start[k + 1] = self.size
            if self.size > size_limit:
                return False
        return True

    def _find_heads(self, chosen: Ints, share: bool) -> Ints:
        sweeps = self.sweeps
        head = allocate.ints(sweeps.count, -1)
        for i in range(len(chosen)):
            head[chosen[i]] = chosen[i]
        for k in range(sweeps.count - 1, sweeps.column_count - 1, -1):
            if share and head[k] >= 0:
                for e in range(sweeps.start[k], sweeps.start[k + 1]):
                    node = sweeps.operand[e]
                    if node >= sweeps.column_count:
                        head[node] = head[k] if head[node] < 0 or head[node] == head[k] else node
        return head

    def _plan_block(self, top: int, head: Ints, blocks: Transpose) -> None:
        sweeps, block = self.sweeps, 2 * self.block_count
        for q in range(blocks.start[top + 1] - 1, blocks.start[top] - 1, -1):
            self._add_visit(blocks.position[q])
        self.visit_start[block + 1] = self.visit_count
        for q in range(blocks.start[top], blocks.start[top + 1]):
            k = blocks.position[q]
            for e in range(sweeps.start[k], sweeps.start[k + 1]):
                node = sweeps.operand[e]
                if node < sweeps.column_count:
                    self._add_column(top, node)
                elif head[node] != top and self.seen[node] != top:
                    self.seen[node] = top
                    self._add_visit(node)
                    for p in range(self.start[node], self.start[node + 1]):
                        self._add_column(top, self.column[p])
        self.visit_start[block + 2] = self.visit_count
        self.block_count += 1

    def _plan_whole(self, top: int) -> None:
        sweeps, block = self.sweeps, 2 * self.block_count
        self.seen[top] = top
        for k in range(top, sweeps.column_count - 1, -1):
            if self.seen[k] == top:
                self._add_visit(k)
                for e in range(sweeps.start[k], sweeps.start[k + 1]):
                    if sweeps.operand[e] < sweeps.column_count:
                        self._add_column(top, sweeps.operand[e])
                    self.seen[sweeps.operand[e]] = top
        self.visit_start[block + 1] = self.visit_start[block + 2] = self.visit_count
        self.block_count += 1

    def _add_visit(self, node: int) -> None:
        if self.visit_count == len(self.visit):
            self.visit = longer(self.visit)
        self.visit[self.visit_count] = node
        self.visit_count += 1

    def _add_column(self, top: int, column: int) -> None:
        if self.seen[column] != top:
            self.seen[column] = top
            if self.size == len(self.column):
                self.column = longer(self.column)
            self.column[self.size] = column
            self.size += 1

    def compute(self) -> None:
        """Set the values from the tape's slopes."""
        edge_start, operand, slope = self.sweeps.start, self.sweeps.operand, self.sweeps.slope
        start, column, value, adjoint = self.start, self.column, self.value, self.adjoint
        for block in range(0, 2 * self.block_count, 2):
            top = self.visit[self.visit_start[block]]
            adjoint[top] = 1.0
            for q in range(self.visit_start[block], self.visit_start[block + 1]):
                k = self.visit[q]
                weight, adjoint[k] = adjoint[k], 0.0
                for e in range(edge_start[k], edge_start[k + 1]):
                    adjoint[operand[e]] += weight * slope[e]
            for q in range(self.visit_start[block + 1], self.visit_start[block + 2]):
                k = self.visit[q]
                weight, adjoint[k] = adjoint[k], 0.0
                for p in range(start[k], start[k + 1]):
                    adjoint[column[p]] += weight * value[p]
            for p in range(start[top], start[top + 1]):
                value[p], adjoint[column[p]] = adjoint[column[p]], 0.0
