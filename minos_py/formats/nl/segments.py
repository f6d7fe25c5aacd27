"""Reads the segments that follow the header of a .nl file."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from minos_py.formats.nl.expressions import ExpressionReader
from minos_py.formats.nl.header import Header
from minos_py.formats.nl.scanner import Scanner
from minos_py.functions.tape import opcodes
from minos_py.model.arrays import Codes, Ints, Reals

INFINITY = math.inf
ROW, OBJECTIVE, DEFINED, ROW_TERMS, OBJECTIVE_TERMS, DIGIT_ZERO = b"COVJG0"
SUFFIX_TARGETS = ("variable", "constraint", "objective", "problem")


class Segments:
    """Functions are numbered with the rows first and the objectives after them."""

    def __init__(self, data: bytes, path: str, header: Header, poll: Callable[[], None]) -> None:
        self.scanner = Scanner(data, path, header.size, header.byte_order, poll)
        self.expressions = ExpressionReader(self.scanner, header.columns, header.defined_variables)
        self.columns, self.rows, self.objectives = header.columns, header.rows, header.objectives
        self.roots: Ints = np.full(self.rows + self.objectives, -1, np.int32)
        self.has_terms: Codes = np.zeros(self.rows + self.objectives, np.int8)
        self.maximize: Codes = np.zeros(self.objectives, np.int8)
        size = header.row_entries + header.objective_entries
        self.term_function: Ints = np.zeros(size, np.int32)
        self.term_column: Ints = np.zeros(size, np.int32)
        self.term_coefficient: Reals = np.zeros(size)
        self.term_count = self.objective_term_count = 0
        self.objective_entries = header.objective_entries
        self.missing_terms = 0
        self.has_column_counts = False
        # By segment letter: the limits (b, r), and the starting values (x, d), NaN where missing.
        self.vectors: dict[str, Any] = {}
        self.suffixes: dict[tuple[str, str], Reals] = {}  # by target and name

    def read(self) -> None:
        scanner = self.scanner
        letter = 0
        while not scanner.at_end():
            letter = scanner.letter()
            if letter == ROW or letter == OBJECTIVE:
                self._function(letter == OBJECTIVE)
            elif letter == ROW_TERMS or letter == OBJECTIVE_TERMS:
                self._terms(letter == OBJECTIVE_TERMS)
            elif letter == DEFINED:
                self._defined_variable()
            else:
                self._other(chr(letter))
        self._check_complete()
        self.missing_terms = len(self.term_column) - self.term_count
        if self.missing_terms > 0 and not self._lacks_only_nonlinear_terms(letter):
            raise scanner.error("the file ends with fewer linear terms than it declares")

    def _other(self, letter: str) -> None:
        scanner = self.scanner
        what, size = ("variable", self.columns) if letter in "bx" else ("constraint", self.rows)
        if letter in self.vectors:
            raise scanner.error(f"there is a second {letter} segment")
        if letter in "br":
            self.vectors[letter] = self._limits(size)
        elif letter in "xd":
            self.vectors[letter] = self._pairs(scanner.count(), np.full(size, np.nan), what, True)
        elif letter in "kK":  # the column counts, which the J segments imply
            self.has_column_counts = True
            for _ in range(scanner.count()):
                scanner.end_line()
                scanner.integer()
            scanner.end_line()
        elif letter == "S":
            self._suffix()
        elif letter in "FL":
            what = "external functions" if letter == "F" else "logical constraints"
            raise scanner.error(f"{what} are not supported", "Write the model without them.")
        else:
            raise scanner.error(f"no segment begins with {letter!r}")

    def _function_index(self, is_objective: bool) -> int:
        if is_objective:
            return self.rows + self.scanner.index(self.objectives, "objective")
        return self.scanner.index(self.rows, "constraint")

    def _function(self, is_objective: bool) -> None:
        i = self._function_index(is_objective)
        if self.roots[i] >= 0:
            raise self.scanner.error("this function is given twice")
        if is_objective:
            self.maximize[i - self.rows] = self.scanner.integer() != 0
        self.scanner.end_line()
        self.roots[i] = self.expressions.read()

    def _terms(self, is_objective: bool) -> None:
        scanner = self.scanner
        i = self._function_index(is_objective)
        count = scanner.count()
        if self.has_terms[i]:
            raise scanner.error("this function's linear terms are given twice")
        if count > len(self.term_column) - self.term_count:
            raise scanner.error("there are more linear terms than the header declares")
        scanner.end_line()
        for p in range(self.term_count, self.term_count + count):
            self.term_function[p] = i
            self.term_column[p] = scanner.index(self.columns, "variable")
            self.term_coefficient[p] = scanner.real()
            scanner.end_line()
        self.term_count += count
        if is_objective:
            self.objective_term_count += count
        self.has_terms[i] = True

    def _defined_variable(self) -> None:
        scanner = self.scanner
        index = scanner.index(len(self.expressions.node_of), "variable")
        if self.expressions.node_of[index] >= 0:
            raise scanner.error(f"variable {index} is already defined")
        count = scanner.count()
        scanner.integer()  # where it is used
        scanner.end_line()
        self.expressions.define(index, count)

    def _limits(self, size: int) -> tuple[Reals, Reals]:
        scanner = self.scanner
        lower, upper = np.full(size, -INFINITY), np.full(size, INFINITY)
        scanner.end_line()
        for i in range(size):
            kind = scanner.letter() - DIGIT_ZERO
            if kind == 5:
                remedy = "Write the model without them."
                raise scanner.error("complementarity constraints are not supported", remedy)
            if kind < 0 or kind > 4:
                raise scanner.error("a kind of limit from 0 to 4 is missing")
            if kind == 0 or kind == 2 or kind == 4:
                lower[i] = scanner.real()
            if kind == 0 or kind == 1 or kind == 4:
                upper[i] = lower[i] if kind == 4 else scanner.real()
            scanner.end_line()
        return np.asarray(lower), np.asarray(upper)

    def _pairs(self, count: int, values: Reals, what: str, real: bool) -> Reals:
        scanner = self.scanner
        scanner.end_line()
        for _ in range(count):
            i = scanner.index(len(values), what)
            values[i] = scanner.real() if real else scanner.integer()
            scanner.end_line()
        return np.asarray(values)

    def _suffix(self) -> None:
        kind, count, name = self.scanner.integer(), self.scanner.count(), self.scanner.name()
        if len(self.suffixes) == 100:  # each takes memory for all its targets
            raise self.scanner.error("there are over 100 suffixes", "Declare fewer.")
        target = SUFFIX_TARGETS[kind & 3]
        values = np.zeros((self.columns, self.rows, self.objectives, 1)[kind & 3])
        self.suffixes[target, name] = self._pairs(count, values, target, kind & 4 != 0)

    def _check_complete(self) -> None:
        for i in range(len(self.roots)):
            if self.roots[i] < 0:
                what = f"constraint {i}" if i < self.rows else f"objective {i - self.rows}"
                raise self.scanner.error(f"the file ends without {what}")
        if self.columns > 0 and "b" not in self.vectors:
            raise self.scanner.error("the file ends without the variables' bounds")
        if self.rows > 0 and "r" not in self.vectors:
            raise self.scanner.error("the file ends without the constraints' limits")

    def _lacks_only_nonlinear_terms(self, last_letter: int) -> bool:
        """SCIP counts the Jacobian entries of nonlinear rows, but writes no J segments for them.

        Such a file still ends as a whole one does: with G or, if there is none, with the terms of
        every linear row. SCIP writes no k segment, which other writers put before the first J.
        """
        if self.objective_term_count < self.objective_entries:
            return False
        if self.missing_terms > self.expressions.mentions:
            return False
        if self.objective_entries > 0:
            return bool(last_letter == OBJECTIVE_TERMS)
        if self.has_column_counts or last_letter not in (ROW, OBJECTIVE, ROW_TERMS):
            return False
        codes = np.asarray(self.expressions.graph.code)[np.asarray(self.roots)[: self.rows]]
        return bool(np.asarray(self.has_terms)[: self.rows][codes == opcodes.CONSTANT].all())
