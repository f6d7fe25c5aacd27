"""Reads the prefix expressions of a .nl file into a graph, to any depth."""

import numpy as np

from minos_py.formats.nl.operators import (
    COMPOSED,
    LIST,
    PIECEWISE,
    REFUSED,
    compose,
    operator_tables,
    piecewise_linear,
)  # fmt: skip
from minos_py.formats.nl.scanner import Scanner
from minos_py.functions.tape.graph import Graph
from minos_py.functions.tape.opcodes import ADD, MULTIPLY
from minos_py.functions.tape.patterns import grown
from minos_py.model.arrays import Ints

OPERATOR, VARIABLE, NUMBER, SHORT, LONG, CALL = b"ovnslf"
OPERAND_COUNTS, OPERATIONS = operator_tables()
REFORMULATE = "Write the model with smooth functions, abs, min, max and if-then-else."


class ExpressionReader:
    def __init__(self, scanner: Scanner, column_count: int, defined_count: int) -> None:
        self.scanner = scanner
        self.graph = Graph(column_count)
        self.node_of: Ints = np.arange(column_count + defined_count, dtype=np.int32)
        np.asarray(self.node_of)[column_count:] = -1
        self.operand_counts: Ints = OPERAND_COUNTS
        self.operations: Ints = OPERATIONS
        # Four places for each open operator: its number, the operands to come, and two so far.
        self.stack: Ints = np.zeros(256, np.int32)
        self.top = 0
        self.mentions = 0  # of variables, in all the expressions so far

    def define(self, index: int, term_count: int) -> None:
        """Read a defined variable: linear terms and then an expression."""
        graph, total = self.graph, -1
        for _ in range(term_count):
            variable = self._variable()
            term = graph.add(MULTIPLY, graph.number(self.scanner.real()), variable)
            total = term if total < 0 else graph.add(ADD, total, term)
            self.scanner.end_line()
        node = self.read()
        self.node_of[index] = node if total < 0 else graph.add(ADD, total, node)

    def read(self) -> int:
        while True:
            node = self._item()
            while node >= 0:
                if self.top == 0:
                    return node
                node = self._give_operand(node)

    def _item(self) -> int:
        """Return a finished node, or -1 after opening an operator."""
        scanner = self.scanner
        letter = scanner.letter()
        if letter == OPERATOR:
            return self._operator()
        node = self._variable() if letter == VARIABLE else self.graph.number(self._number(letter))
        scanner.end_line()
        return node

    def _number(self, letter: int) -> float:
        scanner = self.scanner
        if letter == NUMBER:
            return scanner.real()
        if letter == SHORT:
            return scanner.short_integer()
        if letter == LONG:
            return scanner.integer()
        if letter == CALL:
            raise scanner.error("external functions are not supported", REFORMULATE)
        raise scanner.error(f"an expression cannot begin with {chr(letter)!r}")

    def _variable(self) -> int:
        index = self.scanner.index(len(self.node_of), "variable")
        if self.node_of[index] < 0:
            raise self.scanner.error(f"variable {index} is used before its definition")
        self.mentions += 1
        return int(self.node_of[index])

    def _operator(self) -> int:
        scanner = self.scanner
        number = scanner.integer()
        if number == PIECEWISE:
            return self._piecewise()
        count = self.operand_counts[number] if 0 <= number < len(self.operand_counts) else 0
        if count == 0:
            name = REFUSED.get(number, f"o{number}")
            raise scanner.error(f"the operator {name} is not supported", REFORMULATE)
        scanner.end_line()
        if count == LIST:
            count = scanner.count()
            if count == 0 and self.operations[number] != ADD:
                raise scanner.error("a list of operands is empty")
            scanner.end_line()
            if count == 0:
                return self.graph.number(0.0)
        if self.top == len(self.stack):
            self.stack = grown(self.stack, 2 * self.top)
        self.stack[self.top], self.stack[self.top + 1] = number, count
        self.stack[self.top + 2] = self.stack[self.top + 3] = -1
        self.top += 4
        return -1

    def _give_operand(self, node: int) -> int:
        """Return the innermost operator's node if this was its last operand, and otherwise -1."""
        place = self.top - 4
        number, first, second = self.stack[place], self.stack[place + 2], self.stack[place + 3]
        count, operation = self.operand_counts[number], self.operations[number]
        if count == LIST and first >= 0:
            node = self.graph.add(operation, first, node)
        self.stack[place + 1] -= 1
        if self.stack[place + 1] > 0:
            self.stack[place + 2 if count == LIST or first < 0 else place + 3] = node
            return -1
        self.top = place
        if count == LIST:
            return node
        if count == 1:
            if operation == COMPOSED:
                return compose(self.graph, number, node, -1, -1)
            return self.graph.add(operation, node, -1)
        if operation != COMPOSED:
            return self.graph.add(operation, first, node)
        return compose(self.graph, number, first, node if count == 2 else second, node)

    def _piecewise(self) -> int:
        scanner = self.scanner
        scanner.end_line()
        count = scanner.count()
        numbers = []
        for _ in range(max(2 * count - 1, 1)):
            scanner.end_line()
            numbers.append(self._number(scanner.letter()))
        scanner.end_line()
        if scanner.letter() != VARIABLE:
            raise scanner.error("a piecewise-linear term lacks its variable")
        argument = self._variable()
        scanner.end_line()
        return piecewise_linear(self.graph, numbers, argument)
