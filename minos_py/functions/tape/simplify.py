"""From a graph to a tape: flatten the sums, and take the linear terms out of the functions."""

from typing import NamedTuple

import numpy as np

from minos_py.functions.tape.folding import FoldedGraph
from minos_py.functions.tape.graph import Graph
from minos_py.functions.tape.opcodes import (
    CONSTANT,
    FIXED_POWER,
    LINEAR,
    MULTIPLY,
    POWER,
    SQUARE,
    VARIABLE,
)
from minos_py.functions.tape.operations import apply
from minos_py.functions.tape.patterns import grown
from minos_py.functions.tape.tape import Tape
from minos_py.functions.tape.writer import TapeWriter
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Ints, Reals

# How a node is used: not at all; only inside one sum, into which it merges; as a node of its own.
UNUSED, MERGED, KEPT = 0, 1, 2
MOST_EXPANSION = 100_000_000  # terms copied out of shared sums; beyond it, an OverflowError


class LinearTerms(NamedTuple):
    """What was taken out of the functions. The last function is the objective."""

    function: Ints
    column: Ints
    coefficient: Reals
    constants: Reals  # one for each function; a nonlinear row keeps its own on the tape


def whole_tape(graph: Graph, roots: Ints) -> Tape:
    """`roots` has a node or -1 for each row and then the objective."""
    return Simplifier(graph, roots).run(False)


def split_tape(graph: Graph, roots: Ints) -> tuple[Tape, LinearTerms]:
    """The same functions as a tape of what is truly nonlinear, and the rest."""
    simplifier = Simplifier(graph, roots)
    return simplifier.run(True), simplifier.linear_terms()


class Simplifier:
    def __init__(self, graph: Graph, roots: Ints) -> None:
        self.graph = FoldedGraph(graph)
        self.roots = roots
        count = graph.count
        self.use: Codes = allocate.codes(count)
        self.has_linear_column: Codes = allocate.codes(count)
        self.renamed: Ints = allocate.counting(count)
        self.writer = TapeWriter(graph.column_count, self._find_uses() + len(roots))

        # The sum being flattened: graph nodes yet to open, and the tape nodes found so far.
        self.heap: Ints = allocate.ints(count)
        self.queued: Codes = allocate.codes(count)
        self.weight: Reals = allocate.reals(count)
        self.term_node: Ints = allocate.ints(count + len(roots))
        self.term_weight: Reals = allocate.reals(count + len(roots))
        self.term_of: Ints = allocate.ints(count + len(roots))
        self.heap_size = self.term_count = 0
        self.offset = 0.0
        self.allowance = 2 * count + MOST_EXPANSION

        self.linear_function: Ints = allocate.ints(16)
        self.linear_column: Ints = allocate.ints(16)
        self.linear_coefficient: Reals = allocate.reals(16)
        self.linear_count = 0
        self.constants: Reals = allocate.reals(len(roots))

    def _find_uses(self) -> int:
        """Return the number of nodes to be kept."""
        graph, kept = self.graph, 0
        for i in range(len(self.roots)):
            self._mark_use(self.roots[i], True)
        for k in range(graph.count - 1, graph.column_count - 1, -1):
            if self.use[k] == UNUSED:
                continue
            kept += self.use[k] == KEPT
            left, merges = graph.left[k], graph.code[k] == LINEAR
            # Multiplying out c * (x - y) would lose the accuracy of the difference.
            if merges and abs(graph.constant[k]) != 1 and graph.code[left] == LINEAR:
                merges = graph.right[left] < 0
            self._mark_use(left, merges)
            self._mark_use(graph.right[k], merges)
        return kept

    def _mark_use(self, node: int, in_sum: bool) -> None:
        if node < 0:
            return
        code = self.graph.code[node]
        if code == CONSTANT and in_sum:
            return
        merges = in_sum and code == LINEAR and self.use[node] == UNUSED
        self.use[node] = MERGED if merges else KEPT

    def run(self, split: bool) -> Tape:
        graph = self.graph
        for k in range(graph.count):
            if graph.code[k] == VARIABLE:
                self.has_linear_column[k] = True
                continue
            if graph.code[k] == LINEAR:
                self.has_linear_column[k] = self.has_linear_column[graph.left[k]] or (
                    graph.right[k] >= 0 and self.has_linear_column[graph.right[k]]
                )
            if self.use[k] == KEPT:
                self.renamed[k] = self._write(k)
        nodes = allocate.ints(len(self.roots), -1)
        for i in range(len(self.roots)):
            if self.roots[i] >= 0:
                nodes[i] = self._write_function(i, split)
        return self.writer.finish(nodes)

    def _write(self, k: int) -> int:
        graph = self.graph
        code, left, right = graph.code[k], graph.left[k], graph.right[k]
        if code == LINEAR or code == CONSTANT:
            self._flatten(k, True, False)
            return self._write_sum()
        writer, a, b = self.writer, self.renamed[left], self.renamed[right if right >= 0 else left]
        if writer.is_constant(a) and writer.is_constant(b):  # terms have cancelled
            value = apply(code, writer.constant[a], writer.constant[b], graph.constant[k])
            return writer.close(LINEAR, value)
        if (code == SQUARE or code == FIXED_POWER) and writer.is_norm(a):
            # The root has no slope at 0, where its square does.
            inner, half = writer.operand[writer.start[a]], graph.constant[k] / 2
            if code == SQUARE:
                return int(inner)
            writer.edge(inner, 0.0)
            return writer.close(FIXED_POWER, half)
        writer.edge(a, 0.0)
        if code == MULTIPLY and a == b:
            return writer.close(SQUARE, 0.0)
        if code == POWER and writer.is_constant(b):
            return writer.close(FIXED_POWER, writer.constant[b])
        if right >= 0:
            writer.edge(b, 0.0)
        return writer.close(code, graph.constant[k])

    def _write_function(self, i: int, split: bool) -> int:
        self._flatten(self.roots[i], False, split)
        if not split:
            return self._write_sum()
        nonlinear = False
        for t in range(self.term_count):
            if self.term_weight[t] != 0 and self.term_node[t] < self.graph.column_count:
                self._add_linear(i, self.term_node[t], self.term_weight[t])
                self.term_weight[t] = 0.0
            nonlinear = nonlinear or self.term_weight[t] != 0
        if not nonlinear or i == len(self.roots) - 1:
            self.constants[i], self.offset = self.offset, 0.0
        return self._write_sum() if nonlinear else -1

    def _write_sum(self) -> int:
        if self.term_count == 1 and self.term_weight[0] == 1 and self.offset == 0:
            return int(self.term_node[0])
        for t in range(self.term_count - 1, -1, -1):  # back into the order of the source
            if self.term_weight[t] != 0:
                self.writer.edge(self.term_node[t], self.term_weight[t])
        return self.writer.close(LINEAR, self.offset)

    def _flatten(self, top: int, open_top: bool, open_shared: bool) -> None:
        """Set the terms and the offset. Latest nodes go first, so none is opened twice."""
        graph = self.graph
        self.term_count, self.offset = 0, 0.0
        self._visit(top, 1.0, open_top or (open_shared and self.has_linear_column[top] != 0))
        while self.heap_size > 0:
            k = self._pop()
            self.allowance -= 1
            if self.allowance < 0:
                raise OverflowError
            weight, left, right = self.weight[k], graph.left[k], graph.right[k]
            self.weight[k], self.queued[k] = 0.0, False
            if right >= 0:
                opens = open_shared and self.has_linear_column[right] != 0
                self._visit(right, weight * graph.constant[k], opens)
            else:
                weight *= graph.constant[k]
            self._visit(left, weight, open_shared and self.has_linear_column[left] != 0)

    def _visit(self, k: int, weight: float, opens: bool) -> None:
        code = self.graph.code[k]
        if code == CONSTANT:
            self.offset += weight * self.graph.constant[k]
        elif code == LINEAR and (opens or self.use[k] == MERGED):
            self.weight[k] += weight
            if not self.queued[k]:
                self._push(k)
        else:
            node = self.renamed[k]
            t = self.term_of[node]
            if t >= self.term_count or self.term_node[t] != node:
                t = self.term_of[node] = self.term_count
                self.term_node[t], self.term_weight[t] = node, 0.0
                self.term_count += 1
            self.term_weight[t] += weight

    def _push(self, k: int) -> None:
        self.queued[k] = True
        place = self.heap_size
        self.heap_size += 1
        while place > 0 and self.heap[(place - 1) // 2] < k:
            self.heap[place] = self.heap[(place - 1) // 2]
            place = (place - 1) // 2
        self.heap[place] = k

    def _pop(self) -> int:
        self.heap_size -= 1
        top, last, place = self.heap[0], self.heap[self.heap_size], 0
        while 2 * place + 1 < self.heap_size:
            child = 2 * place + 1
            if child + 1 < self.heap_size and self.heap[child + 1] > self.heap[child]:
                child += 1
            if self.heap[child] < last:
                break
            self.heap[place], place = self.heap[child], child
        self.heap[place] = last
        return int(top)

    def _add_linear(self, function: int, column: int, coefficient: float) -> None:
        p = self.linear_count
        if p == len(self.linear_column):
            self.linear_function = grown(self.linear_function, p + 1)
            self.linear_column = grown(self.linear_column, p + 1)
            self.linear_coefficient = grown(self.linear_coefficient, p + 1)
        self.linear_function[p], self.linear_column[p] = function, column
        self.linear_coefficient[p] = coefficient
        self.linear_count += 1

    def linear_terms(self) -> LinearTerms:
        return LinearTerms(
            np.asarray(self.linear_function)[: self.linear_count],
            np.asarray(self.linear_column)[: self.linear_count],
            np.asarray(self.linear_coefficient)[: self.linear_count],
            np.asarray(self.constants),
        )
