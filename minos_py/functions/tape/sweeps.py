"""Passes over a whole tape: values, the derivatives of each node, adjoints and their tangents."""

import math

import numpy as np

from minos_py.functions.tape.opcodes import ABS, LINEAR, MULTIPLY, SQUARE, WHEN
from minos_py.functions.tape.operations import Derivatives, apply, smoothed
from minos_py.functions.tape.tape import Tape
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Ints, Reals


class Sweeps:
    """A tape at one point. `slope` and `second` are a node's derivatives along each edge."""

    def __init__(self, tape: Tape) -> None:
        self.column_count, self.count = tape.column_count, len(tape.code)
        self.code: Codes = tape.code
        self.constant: Reals = tape.constant
        self.start: Ints = tape.start
        self.operand: Ints = tape.operand
        self.roots: Ints = tape.row_nodes
        self.objective = tape.objective

        self.value: Reals = allocate.reals(self.count)
        self.slope: Reals = tape.coefficient.copy()
        self.second: Reals = allocate.reals(len(tape.operand))
        self.mixed: Reals = allocate.reals(self.count)  # the mixed second derivative
        self.adjoint: Reals = allocate.reals(self.count)
        self.tangent: Reals = allocate.reals(self.count)
        self.adjoint_tangent: Reals = allocate.reals(self.count)
        self.derivatives = Derivatives()
        self.first_flat = ABS  # the operations from this one on have no second derivatives
        self.is_smoothed = False
        self.width: Reals = allocate.reals(0)

    def smooth(self, code: Codes, constant: Reals, width: Reals) -> None:
        """Put these operations in place, and round off each node whose width is above zero."""
        self.code, self.constant, self.width = code, constant, width
        self.is_smoothed, self.first_flat = len(width) > 0, WHEN

    def find_values(self) -> None:
        """The columns' values must be in place."""
        start, operand, value, slope = self.start, self.operand, self.value, self.slope
        for k in range(self.column_count, self.count):
            code, first = self.code[k], start[k]
            if code == LINEAR:
                total = 0.0
                for e in range(first, start[k + 1]):
                    total += slope[e] * value[operand[e]]
                value[k] = total + self.constant[k]
            elif code == SQUARE or code == MULTIPLY:
                value[k] = value[operand[first]] * value[operand[start[k + 1] - 1]]
            else:
                a, b = value[operand[first]], value[operand[start[k + 1] - 1]]
                if self.is_smoothed and self.width[k] > 0:
                    value[k] = smoothed(code, a, b, self.constant[k], self.width[k])
                else:
                    value[k] = apply(code, a, b, self.constant[k])

    def find_slopes(self) -> bool:
        """False if one is not finite, which `Singularities` may be able to mend."""
        start, operand, value, slope = self.start, self.operand, self.value, self.slope
        found, finite = self.derivatives, True
        for k in range(self.column_count, self.count):
            code = self.code[k]
            if code == LINEAR:
                continue
            first, last = start[k], start[k + 1] - 1
            a, b = value[operand[first]], value[operand[last]]
            if code == SQUARE:
                slope[first], self.second[first] = 2 * a, 2.0
            elif code == MULTIPLY:
                slope[first], slope[last], self.mixed[k] = b, a, 1.0
            else:
                if self.is_smoothed and self.width[k] > 0:
                    found.find_smoothed(code, a, b, self.constant[k], self.width[k])
                else:
                    found.find(code, a, b, self.constant[k], value[k])
                slope[last], self.second[last], self.mixed[k] = found.b, found.bb, found.ab
                slope[first], self.second[first] = found.a, found.aa
            if not math.isfinite(slope[first] + slope[last]):
                finite = False
        return finite

    def find_adjoints(self, objective_weight: float, root_weights: Reals) -> None:
        """Set the derivative of the weighted sum of the functions by each node."""
        start, operand, adjoint, slope = self.start, self.operand, self.adjoint, self.slope
        for k in range(self.count):
            adjoint[k] = 0.0
        for i in range(len(self.roots)):
            adjoint[self.roots[i]] += root_weights[i]
        if self.objective >= 0:
            adjoint[self.objective] += objective_weight
        for k in range(self.count - 1, self.column_count - 1, -1):
            weight = adjoint[k]
            for e in range(start[k], start[k + 1]):
                adjoint[operand[e]] += weight * slope[e]

    def hessian_times(self, vector: Reals, product: Reals) -> bool:
        """Differentiate the last adjoints along `vector`."""
        start, operand, slope = self.start, self.operand, self.slope
        tangent, change = self.tangent, self.adjoint_tangent
        for j in range(self.column_count):
            tangent[j], change[j] = vector[j], 0.0
        for k in range(self.column_count, self.count):
            total = 0.0
            for e in range(start[k], start[k + 1]):
                total += slope[e] * tangent[operand[e]]
            tangent[k], change[k] = total, 0.0
        for k in range(self.count - 1, self.column_count - 1, -1):
            first, last, weight = start[k], start[k + 1] - 1, change[k]
            for e in range(first, last + 1):
                change[operand[e]] += weight * slope[e]
            weight = self.adjoint[k]
            if self.code[k] == LINEAR or weight == 0:
                continue
            a, b = operand[first], operand[last]
            if tangent[a] != 0:  # a column that stays put may have infinite curvature
                change[a] += weight * self.second[first] * tangent[a]
                change[b] += weight * self.mixed[k] * tangent[a]
            if last > first and tangent[b] != 0:
                change[a] += weight * self.mixed[k] * tangent[b]
                change[b] += weight * self.second[last] * tangent[b]
        finite = True
        for j in range(self.column_count):
            product[j] = change[j]
            if not math.isfinite(change[j]):
                finite = False
        return finite

    def term_sizes(self, least: Reals) -> Reals:
        """Of each node, with no column below its `least`. Its rounding error is their last bit."""
        bound = allocate.reals(self.count)
        for k in range(self.count):
            total = abs(self.value[k])
            if k < self.column_count:
                total = max(total, least[k])
            for e in range(self.start[k], self.start[k + 1]):
                if self.slope[e] != 0:
                    total += abs(self.slope[e]) * bound[self.operand[e]]
            bound[k] = total if math.isfinite(total) else 0.0
        return np.asarray(bound)

    def is_quadratic(self) -> bool:
        degree = allocate.codes(self.count, 1)
        for k in range(self.column_count, self.count):
            code, highest, total = self.code[k], 0, 0
            for e in range(self.start[k], self.start[k + 1]):
                highest = max(highest, degree[self.operand[e]])
                total += degree[self.operand[e]]
            degree[k] = highest if code == LINEAR else total if code == MULTIPLY else 2 * total
            if degree[k] > 2 or not (code == LINEAR or code == MULTIPLY or code == SQUARE):
                return False
        return True
