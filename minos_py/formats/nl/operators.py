"""AMPL's operator numbers, and what each becomes in a graph."""

import numpy as np

from minos_py.functions.tape import opcodes as op
from minos_py.functions.tape.graph import Graph
from minos_py.model.arrays import Ints

LIST = -1  # in place of a number of operands: the file gives it
PIECEWISE = 64
COMPOSED = -1  # in place of an operation: see `compose`

_UNARY = {
    13: op.FLOOR, 14: op.CEIL, 15: op.ABS, 16: op.NEGATE, 34: op.NOT, 37: op.TANH, 38: op.TAN,
    39: op.SQRT, 40: op.SINH, 41: op.SIN, 42: op.LOG10, 43: op.LOG, 44: op.EXP, 45: op.COSH,
    46: op.COS, 47: op.ATANH, 49: op.ATAN, 50: op.ASINH, 51: op.ASIN, 52: op.ACOSH, 53: op.ACOS,
    77: op.SQUARE, 79: COMPOSED,
}  # fmt: skip
_BINARY = {
    0: op.ADD, 1: op.SUBTRACT, 2: op.MULTIPLY, 3: op.DIVIDE, 5: op.POWER, 20: op.OR, 21: op.AND,
    22: op.LESS, 23: op.LESS_EQUAL, 24: op.EQUAL, 48: op.ATAN2, 76: op.POWER, 78: op.POWER,
    **dict.fromkeys((4, 6, 28, 29, 30, 55, 73, 80), COMPOSED),
}  # fmt: skip
_TERNARY = {35: COMPOSED, 72: COMPOSED}
_LISTS = {11: op.MINIMUM, 12: op.MAXIMUM, 54: op.ADD, 70: op.AND, 71: op.OR}

# For the writer. Where an operation has several numbers, every reader knows the lowest.
NUMBERS = {code: k for k, code in sorted((_UNARY | _BINARY | _LISTS).items(), reverse=True)}

REFUSED = {
    56: "precision", 57: "round", 58: "trunc", 59: "count", 60: "numberof", 61: "numberof",
    62: "atleast", 63: "atmost", 65: "a symbolic if", 66: "exactly", 67: "not atleast",
    68: "not atmost", 69: "not exactly", 74: "alldiff", 75: "not alldiff",
}  # fmt: skip


def operator_tables() -> tuple[Ints, Ints]:
    """For each number, its count of operands (0 if it is not supported) and its operation."""
    operands, operation = np.zeros(128, np.int32), np.zeros(128, np.int32)
    for count, table in ((1, _UNARY), (2, _BINARY), (3, _TERNARY), (LIST, _LISTS)):
        operands[list(table)], operation[list(table)] = count, list(table.values())
    return operands, operation


def compose(graph: Graph, number: int, a: int, b: int, c: int) -> int:
    """The operators that are not one operation on their operands in order."""
    match number:
        case 35 | 72:  # if, and implies with an else
            return graph.choose(a, b, c)
        case 28 | 29:  # >= and >
            return graph.add(op.LESS_EQUAL if number == 28 else op.LESS, b, a)
        case 30:  # !=
            return graph.add(op.NOT, graph.add(op.EQUAL, a, b), -1)
        case 73:  # iff
            return graph.add(op.EQUAL, graph.add(op.NOT, a, -1), graph.add(op.NOT, b, -1))
        case 6:  # less
            return graph.add(op.MAXIMUM, graph.add(op.SUBTRACT, a, b), graph.number(0.0))
        case 79:
            return _logistic(graph, a)
        case 80:
            return _signed_power(graph, a, b)
    quotient = graph.add(op.TRUNCATE, graph.add(op.DIVIDE, a, b), -1)
    if number == 55:  # div; the other is mod
        return quotient
    return graph.add(op.SUBTRACT, a, graph.add(op.MULTIPLY, b, quotient))


def _logistic(graph: Graph, a: int) -> int:
    """1 / (1 + exp(-a)), in the form that cannot overflow on each side of zero."""
    one, rising = graph.number(1.0), graph.add(op.EXP, a, -1)
    falling = graph.add(op.EXP, graph.add(op.NEGATE, a, -1), -1)
    return graph.choose(
        graph.add(op.LESS, a, graph.number(0.0)),
        graph.add(op.DIVIDE, rising, graph.add(op.ADD, one, rising)),
        graph.add(op.DIVIDE, one, graph.add(op.ADD, one, falling)),
    )


def _signed_power(graph: Graph, a: int, b: int) -> int:
    """sign(a) |a|^b. At zero it has the curvature of neither side, so no minimum is seen there."""
    if graph.code[b] == op.CONSTANT and graph.constant[b] == 1:  # the product would lose its slope
        return a
    zero = graph.number(0.0)
    sign = graph.add(op.SUBTRACT, graph.add(op.LESS, zero, a), graph.add(op.LESS, a, zero))
    return graph.add(op.MULTIPLY, sign, graph.add(op.POWER, graph.add(op.ABS, a, -1), b))


def piecewise_linear(graph: Graph, numbers: list[float], argument: int) -> int:
    """Slopes alternate with breakpoints, and the function is 0 at 0."""
    slopes, breakpoints = numbers[::2], numbers[1::2]
    total = graph.add(op.MULTIPLY, graph.number(slopes[0]), argument)
    for before, after, point in zip(slopes, slopes[1:], breakpoints, strict=False):
        beyond = graph.add(op.MAXIMUM, argument, graph.number(point))
        beyond = graph.add(op.SUBTRACT, beyond, graph.number(max(point, 0.0)))
        change = graph.add(op.MULTIPLY, graph.number(after - before), beyond)
        total = graph.add(op.ADD, total, change)
    return total
