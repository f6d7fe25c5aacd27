"""The first step from a graph to a tape: work out the constants and find what is linear."""

import math

import numpy as np

from minos_py.functions.tape.graph import Graph
from minos_py.functions.tape.opcodes import (
    ADD,
    CHOICE,
    CONSTANT,
    DIVIDE,
    FIXED_BASE,
    FIXED_POWER,
    LINEAR,
    MULTIPLY,
    NEGATE,
    POWER,
    RECIPROCAL,
    SQRT,
    SQUARE,
    SUBTRACT,
    WHEN,
)  # fmt: skip
from minos_py.functions.tape.operations import apply
from minos_py.model.arrays import Codes, Ints, Reals


class FoldedGraph:
    """The graph's nodes, rewritten. A LINEAR one is constant * left, or constant * right + left."""

    def __init__(self, graph: Graph) -> None:
        self._copy(graph)
        self._fold_all()

    def _copy(self, graph: Graph) -> None:
        self.column_count, self.count = graph.column_count, graph.count
        self.code: Codes = np.array(graph.code[: graph.count])
        self.left: Ints = np.array(graph.left[: graph.count])
        self.right: Ints = np.array(graph.right[: graph.count])
        self.constant: Reals = np.array(graph.constant[: graph.count])

    def _fold_all(self) -> None:
        for k in range(self.column_count, self.count):
            code, left, right = self.code[k], self.left[k], self.right[k]
            if code == CONSTANT:
                continue
            left_fixed = self.code[left] == CONSTANT
            right_fixed = right < 0 or self.code[right] == CONSTANT
            a, b = self.constant[left], self.constant[right] if right >= 0 else 0.0
            if left_fixed and right_fixed:
                self._become(k, CONSTANT, -1, apply(code, a, b, 0.0))
            elif code == ADD or code == SUBTRACT:
                self.code[k], self.constant[k] = LINEAR, 1.0 if code == ADD else -1.0
            elif code == CHOICE:
                if self.code[left] != WHEN or self.code[right] != WHEN:  # the choice is made
                    self.code[k], self.constant[k] = LINEAR, 1.0
            elif code == NEGATE:
                self._scale(k, left, -1.0)
            elif left_fixed and math.isfinite(a):
                self._fold_left(k, a, right)
            elif right_fixed and math.isfinite(b):
                self._fold_right(k, left, b)

    def _fold_left(self, k: int, a: float, right: int) -> None:
        if self.code[k] == MULTIPLY:
            self._scale(k, right, a)
        elif self.code[k] == WHEN:
            self._scale(k, right, 1.0 if a != 0 else 0.0)
        elif self.code[k] == DIVIDE:
            self._become(k, RECIPROCAL, right, a)
        elif self.code[k] == POWER:
            self._become(k, CONSTANT if a == 1 else FIXED_BASE, -1 if a == 1 else right, a)

    def _fold_right(self, k: int, left: int, b: float) -> None:
        if self.code[k] == MULTIPLY or (self.code[k] == POWER and b == 1):
            self._scale(k, left, b)
        elif self.code[k] == DIVIDE and abs(b) > 1e-300:
            self._scale(k, left, 1 / b)
        elif self.code[k] == POWER:
            if b == 0:
                self._become(k, CONSTANT, -1, 1.0)
            elif b == 2 or b == 0.5:
                self._become(k, SQUARE if b == 2 else SQRT, left, 0.0)
            else:
                self._become(k, FIXED_POWER, left, b)

    def _scale(self, k: int, operand: int, factor: float) -> None:
        if factor == 0:
            self._become(k, CONSTANT, -1, 0.0)
        else:
            self._become(k, LINEAR, operand, factor)

    def _become(self, k: int, code: int, operand: int, constant: float) -> None:
        self.code[k], self.left[k], self.right[k], self.constant[k] = code, operand, -1, constant
