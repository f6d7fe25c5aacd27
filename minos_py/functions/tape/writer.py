"""Writes a tape node by node, keeping one copy of each repeated subexpression."""

import numpy as np

from minos_py.functions.tape.opcodes import LINEAR, SQRT, SQUARE
from minos_py.functions.tape.patterns import grown
from minos_py.functions.tape.tape import Tape
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Ints, Reals


class TapeWriter:
    """A node is written as its edges and then `close`. There is room for `most_nodes` of them."""

    def __init__(self, column_count: int, most_nodes: int) -> None:
        self.column_count = self.count = column_count
        self.edge_count = 0
        self.code: Codes = allocate.codes(column_count + most_nodes)
        self.constant: Reals = allocate.reals(column_count + most_nodes)
        self.start: Ints = allocate.ints(column_count + most_nodes + 1)
        self.operand: Ints = allocate.ints(2 * most_nodes + 2)
        self.coefficient: Reals = allocate.reals(2 * most_nodes + 2)
        self.table: Ints = allocate.ints(2 * most_nodes + 1, -1)
        number = np.zeros(1)
        self.number: Reals = number
        self.number_bytes: Codes = number.view(np.int8)

    def edge(self, operand: int, coefficient: float) -> None:
        if self.edge_count == len(self.operand):
            self.operand = grown(self.operand, self.edge_count + 1)
            self.coefficient = grown(self.coefficient, self.edge_count + 1)
        self.operand[self.edge_count] = operand
        self.coefficient[self.edge_count] = coefficient
        self.edge_count += 1

    def close(self, code: int, constant: float) -> int:
        """Return the node, which is an earlier one if that is the same."""
        node = self.count
        self.code[node], self.constant[node] = code, constant
        self.start[node + 1] = self.edge_count
        key = self._mixed(0, code, constant)
        for e in range(self.start[node], self.edge_count):
            key = self._mixed(key, self.operand[e], self.coefficient[e])
        slot = key % len(self.table)
        for _ in range(32):  # sharing is optional, so a crowded table must not cost time
            if self.table[slot] < 0:
                break
            if self._same(self.table[slot], node):
                self.edge_count = self.start[node]
                return int(self.table[slot])
            slot = slot + 1 if slot + 1 < len(self.table) else 0
        self.table[slot] = node
        self.count += 1
        return node

    def is_constant(self, node: int) -> bool:
        return bool(node >= self.column_count and self.start[node] == self.start[node + 1])

    def is_norm(self, node: int) -> bool:
        """Whether the node is the square root of a square, or of a positive sum of squares."""
        if self.code[node] != SQRT:
            return False
        inner = self.operand[self.start[node]]
        if self.code[inner] != LINEAR:
            return bool(self.code[inner] == SQUARE)
        for e in range(self.start[inner], self.start[inner + 1]):
            if self.coefficient[e] < 0 or self.code[self.operand[e]] != SQUARE:
                return False
        return bool(self.constant[inner] >= 0)

    def _mixed(self, key: int, index: int, number: float) -> int:
        if number != 0:
            self.number[0] = number
            for i in range(8):
                part = int(self.number_bytes[i])
                key = (key * 257 + part) & 0x7FFFFFFF
        part = int(index)
        key = (key + part) * 1540483477
        return (key ^ (key >> 29)) & 0x7FFFFFFF

    def _same(self, old: int, new: int) -> bool:
        first, shift = self.start[old], self.start[new] - self.start[old]
        if self.code[old] != self.code[new] or self.constant[old] != self.constant[new]:
            return False
        if self.start[old + 1] + shift != self.start[new + 1]:
            return False
        for e in range(first, self.start[old + 1]):
            if self.operand[e] != self.operand[e + shift]:
                return False
            if self.coefficient[e] != self.coefficient[e + shift]:
                return False
        return True

    def finish(self, roots: Ints) -> Tape:
        """`roots` has a node or -1 for each row and then the objective. Unused nodes go."""
        renamed = allocate.ints(self.count)
        for i in range(len(roots)):
            if roots[i] >= 0:
                renamed[roots[i]] = 1
        for k in range(self.count - 1, self.column_count - 1, -1):
            if renamed[k]:
                for e in range(self.start[k], self.start[k + 1]):
                    renamed[self.operand[e]] = 1
        count = edges = 0
        for k in range(self.count):
            if k < self.column_count or renamed[k]:
                first, self.start[count] = self.start[k], edges
                for e in range(first, self.start[k + 1]):
                    self.operand[edges] = renamed[self.operand[e]]
                    self.coefficient[edges] = self.coefficient[e]
                    edges += 1
                self.code[count], self.constant[count] = self.code[k], self.constant[k]
                renamed[k] = count
                count += 1
        self.start[count] = edges
        last = len(roots) - 1
        rows = np.flatnonzero(np.asarray(roots)[:last] >= 0).astype(np.int32)
        return Tape(
            self.column_count,
            np.array(self.code[:count]),
            np.array(self.constant[:count]),
            np.array(self.start[: count + 1]),
            np.array(self.operand[:edges]),
            np.array(self.coefficient[:edges]),
            int(renamed[roots[last]]) if roots[last] >= 0 else -1,
            rows,
            np.asarray(renamed)[np.asarray(roots)[rows]],
        )
