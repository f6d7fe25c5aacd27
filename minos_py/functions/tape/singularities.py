"""Slopes of a tape where its plain rules fail, though its values are finite."""

import math

import numpy as np

from minos_py.functions.tape.opcodes import (
    ABS,
    AND,
    ATANH,
    CEIL,
    CHOICE,
    DIVIDE,
    ERFC,
    EXP,
    FIXED_BASE,
    FIXED_POWER,
    FLOOR,
    LINEAR,
    LOG1P,
    MULTIPLY,
    NOT,
    POWER,
    RECIPROCAL,
    SIGN,
    SQRT,
    SQUARE,
    TRUNCATE,
    WHEN,
)
from minos_py.functions.tape.sweeps import Sweeps
from minos_py.model import allocate
from minos_py.model.arrays import Codes, Ints, Reals


class Singularities:
    """`kinks` lists the nodes that can be at a tie: the piecewise ones, and the roots of nonlinear
    terms, such as norms. `is_moved` marks the columns in which a slope is a one-sided limit."""

    def __init__(self, sweeps: Sweeps, lower: Reals, upper: Reals) -> None:
        self.sweeps, self.lower, self.upper = sweeps, lower, upper
        self.kinks: Ints = allocate.ints(self.sweeps.count)
        self.is_moved: Codes = allocate.codes(self.sweeps.column_count)
        self.is_still: Codes = allocate.codes(0)
        self.kink_count = 0
        self._list_kinks()

    def _list_kinks(self) -> None:
        sweeps = self.sweeps
        for k in range(sweeps.column_count, sweeps.count):
            code = sweeps.code[k]
            is_kink = code >= ABS and not (CHOICE <= code <= WHEN or AND <= code <= NOT)
            if code == SQRT or (code == FIXED_POWER and 0 < sweeps.constant[k] < 1):
                is_kink = not self._is_affine(sweeps.operand[sweeps.start[k]])
            self.kinks[self.kink_count] = k
            self.kink_count += is_kink

    def _is_affine(self, k: int) -> bool:
        sweeps = self.sweeps
        for e in range(sweeps.start[k], sweeps.start[k + 1]):
            if sweeps.code[k] != LINEAR or sweeps.operand[e] >= sweeps.column_count:
                return False
        return True

    def gap(self, k: int) -> float:
        """How far a kink's operands are from its tie."""
        sweeps, code = self.sweeps, self.sweeps.code[k]
        a: float = sweeps.value[sweeps.operand[sweeps.start[k]]]
        b: float = sweeps.value[sweeps.operand[sweeps.start[k + 1] - 1]]
        if code == FLOOR or code == CEIL or code == TRUNCATE:
            return abs(a - math.floor(a + 0.5)) if math.isfinite(a) else a
        return abs(a) if code <= ABS or code == SIGN else abs(a - b)

    def gaps(self) -> Reals:
        gaps = allocate.reals(self.kink_count)
        for p in range(self.kink_count):
            gaps[p] = self.gap(self.kinks[p])
        return np.asarray(gaps)

    def find_slopes(self) -> bool:
        """Set the tape's slopes. True if some should be limits instead, as `is_moved` then says."""
        sweeps, has_tie = self.sweeps, False
        is_finite = self.find_plain_slopes()
        for p in range(0 if sweeps.is_smoothed else self.kink_count):
            has_tie = has_tie or self.gap(self.kinks[p]) == 0
        if is_finite and not has_tie:
            return False
        is_tied, is_singular = allocate.codes(sweeps.count), allocate.codes(sweeps.count)
        for p in range(self.kink_count if has_tie else 0):
            k = self.kinks[p]
            if self.gap(k) == 0:
                is_tied[k] = True
                e = sweeps.start[k]
                if sweeps.code[k] < ABS and self._is_level(sweeps.operand[e]):
                    sweeps.slope[e] = sweeps.second[e] = 0.0  # a subgradient at a norm's apex
        for k in range(sweeps.column_count, sweeps.count):
            for e in range(sweeps.start[k], sweeps.start[k + 1]):
                is_singular[k] = is_singular[k] or not math.isfinite(sweeps.slope[e])
        self.mark_operands(is_tied)
        self.mark_operands(is_singular)
        needs_limits = False
        for j in range(sweeps.column_count):
            is_inside = self.lower[j] < sweeps.value[j] < self.upper[j]
            is_moved = is_singular[j] or (is_tied[j] and not is_inside)
            self.is_moved[j] = is_moved and self.lower[j] < self.upper[j]
            needs_limits = needs_limits or self.is_moved[j] != 0
        return needs_limits

    def find_plain_slopes(self) -> bool:
        """With no infinity from a node that has no effect. False if there was any to look at."""
        if self.sweeps.find_slopes():
            return True
        self._silence_still_nodes()
        self._silence_untaken_branches()
        return False

    def mark_operands(self, marks: Codes) -> None:
        """Mark all that the marked nodes depend on."""
        sweeps = self.sweeps
        for k in range(sweeps.count - 1, sweeps.column_count - 1, -1):
            if marks[k]:
                for e in range(sweeps.start[k], sweeps.start[k + 1]):
                    marks[sweeps.operand[e]] = True

    def _is_level(self, k: int) -> bool:
        """Whether a node is a sum of powers without a slope, as squares are at zero."""
        sweeps = self.sweeps
        if sweeps.code[k] != LINEAR:
            is_power = sweeps.code[k] == SQUARE or sweeps.code[k] == FIXED_POWER
            return bool(is_power and sweeps.slope[sweeps.start[k]] == 0)
        for e in range(sweeps.start[k], sweeps.start[k + 1]):
            if not self._is_level(sweeps.operand[e]):
                return False
        return True

    def _silence_still_nodes(self) -> None:
        """Give no slope to a node that no small move can change, such as exp(800) or x / 0."""
        sweeps = self.sweeps
        is_still = allocate.codes(sweeps.count)
        for j in range(sweeps.column_count):
            is_still[j] = self.lower[j] == self.upper[j]
        for k in range(sweeps.column_count, sweeps.count):
            is_still[k] = self._is_still(k, is_still)
            for e in range(sweeps.start[k], sweeps.start[k + 1]):
                is_cut = is_still[k] or is_still[sweeps.operand[e]]
                if is_cut and sweeps.code[k] != LINEAR and sweeps.code[k] < ABS:
                    sweeps.slope[e] = sweeps.second[e] = sweeps.mixed[k] = 0.0
        self.is_still = is_still

    def _is_still(self, k: int, is_still: Codes) -> bool:
        """A pole at this very point is not: 1 / (1 + 1 / x) has a slope at 0."""
        sweeps = self.sweeps
        code, value, c = sweeps.code[k], sweeps.value[k], sweeps.constant[k]
        absorbs = code == MULTIPLY or code == DIVIDE or code == POWER
        is_absorbed = (code == RECIPROCAL or code == FIXED_BASE) and c == 0
        moves, is_pole = False, code == LOG1P or code == ATANH
        for e in range(sweeps.start[k], sweeps.start[k + 1]):
            a = sweeps.value[sweeps.operand[e]]
            if is_still[sweeps.operand[e]]:
                is_absorbed = is_absorbed or math.isinf(a) or (absorbs and a == 0)
            elif code <= ABS or sweeps.slope[e] != 0:
                moves = True
                is_pole = is_pole or math.isinf(a) or (a == 0 and code != LINEAR)
        if math.isinf(value):
            return is_absorbed or not is_pole
        if value == 0 and (code == EXP or code == FIXED_BASE or code == ERFC):  # underflow
            return is_absorbed or not is_pole
        return not moves or (value == 0 and is_absorbed and code < ABS)

    def _silence_untaken_branches(self) -> None:
        """Only these zeros may cancel an infinity: sqrt(x * y) has no gradient at the origin."""
        sweeps = self.sweeps
        taken = allocate.codes(sweeps.count)
        for i in range(len(sweeps.roots)):
            taken[sweeps.roots[i]] = True
        if sweeps.objective >= 0:
            taken[sweeps.objective] = True
        for k in range(sweeps.count - 1, sweeps.column_count - 1, -1):
            for e in range(sweeps.start[k], sweeps.start[k + 1]):
                if taken[k] and not self.is_still[k]:
                    if sweeps.code[k] <= ABS or sweeps.slope[e] != 0:
                        taken[sweeps.operand[e]] = True
                elif sweeps.code[k] != LINEAR:
                    sweeps.slope[e] = 0.0
