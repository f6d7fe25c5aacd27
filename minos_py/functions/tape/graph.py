"""Expressions as the .nl reader and the tracer record them, before they are simplified."""

from minos_py.functions.tape.opcodes import CHOICE, CONSTANT, NOT, WHEN
from minos_py.functions.tape.patterns import grown
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Ints, Reals


class Graph:
    """The first nodes are the columns. Every other one comes after its operands; -1 is none."""

    def __init__(self, column_count: int) -> None:
        self.column_count = self.count = column_count
        self.code: Codes = allocate.codes(column_count + 256)
        self.left: Ints = allocate.ints(column_count + 256)
        self.right: Ints = allocate.ints(column_count + 256)
        self.constant: Reals = allocate.reals(column_count + 256)

    def reserve(self, count: int) -> int:
        """Make `count` nodes for the caller to fill in, and return the first."""
        first = self.count
        if first + count > len(self.code):
            self.code = grown(self.code, first + count)
            self.left = grown(self.left, first + count)
            self.right = grown(self.right, first + count)
            self.constant = grown(self.constant, first + count)
        self.count += count
        return first

    def add(self, code: int, left: int, right: int) -> int:
        node = self.reserve(1)
        self.code[node], self.left[node], self.right[node] = code, left, right
        return node

    def number(self, value: float) -> int:
        node = self.add(CONSTANT, -1, -1)
        self.constant[node] = value
        return node

    def choose(self, condition: int, if_true: int, if_false: int) -> int:
        otherwise = self.add(WHEN, self.add(NOT, condition, -1), if_false)
        return self.add(CHOICE, self.add(WHEN, condition, if_true), otherwise)
