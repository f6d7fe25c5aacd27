"""The functions on a tape multiplied out, if their degree is at most two."""

from collections import defaultdict
from collections.abc import Iterator

from minos_py.functions.tape import opcodes as op
from minos_py.functions.tape.tape import Tape

NONE = -1
# Coefficients by two columns in increasing order. NONE fills the places that a term does not need.
Polynomial = dict[tuple[int, int], float]


def polynomials(tape: Tape) -> Iterator[tuple[int, Polynomial | None]]:
    """Each row that has a function, and -1 for the objective. None is anything beyond quadratic."""
    nodes: list[Polynomial | None] = [{(NONE, j): 1.0} for j in range(tape.column_count)]
    start, operand, weight = tape.start.tolist(), tape.operand.tolist(), tape.coefficient.tolist()
    for k in range(tape.column_count, len(tape.code)):
        edges = slice(start[k], start[k + 1])
        operands = [found for node in operand[edges] if (found := nodes[node]) is not None]
        if len(operands) < start[k + 1] - start[k]:
            nodes.append(None)
        elif tape.code[k] == op.LINEAR or not operands:
            nodes.append(_sum(float(tape.constant[k]), weight[edges], operands))
        else:
            is_product = tape.code[k] in (op.MULTIPLY, op.SQUARE)
            nodes.append(_product(operands[0], operands[-1]) if is_product else None)
    if tape.objective >= 0:
        yield -1, nodes[tape.objective]
    for row, node in zip(tape.rows.tolist(), tape.row_nodes.tolist(), strict=True):
        yield row, nodes[node]


def _sum(constant: float, weights: list[float], operands: list[Polynomial]) -> Polynomial:
    total = defaultdict(float, {(NONE, NONE): constant} if constant else {})
    for weight, operand in zip(weights, operands, strict=True):
        for columns, value in operand.items():
            total[columns] += weight * value
    return total


def _product(left: Polynomial, right: Polynomial) -> Polynomial | None:
    if any(first != NONE for first, _ in (*left, *right)):
        return None
    total: Polynomial = defaultdict(float)
    for (_, i), a in left.items():
        for (_, j), b in right.items():
            total[min(i, j), max(i, j)] += a * b
    return total
