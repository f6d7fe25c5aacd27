"""PUNCH and INSERT files: by name, how a basis differs from the basis of slacks."""

import numpy as np

from minos_py.formats.basis.kinds import PUNCH
from minos_py.formats.basis.named_basis import (
    KEYS,
    PAIR_KEYS,
    NamedReading,
    value_field,
    variable_names,
)
from minos_py.formats.basis.slacks import Saved, final_basis, to_saved
from minos_py.formats.grid import Varying, table, text_grid
from minos_py.formats.names import field_width, printable, printable_names, shown
from minos_py.model.basis import Basis
from minos_py.model.monitor import Monitor
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, BETWEEN, SUPERBASIC


def format_punch(problem: Problem, result: Result) -> str:
    n, basis = problem.column_count, final_basis(result)
    digits, values = to_saved(problem, basis)
    names = printable_names(variable_names(problem))
    loose = n + np.flatnonzero((basis.states[n:] == SUPERBASIC) | (basis.states[n:] == BETWEEN))
    needed = (digits[:n] != AT_LOWER) | (problem.column_lower != 0) | (values[:n] != 0)
    if len(loose):  # a name means the column until the column has had its line
        shared = {names[j].strip() for j in loose}
        needed |= np.array([name.strip() in shared for name in names[:n]], np.bool_)
    listed = np.concatenate([np.flatnonzero(needed), loose])
    partners = n + np.flatnonzero(digits[n:] != BASIC)
    paired = np.flatnonzero(digits[listed] == BASIC)[: len(partners)]
    partners = partners[: len(paired)]
    keys, seconds = np.minimum(digits[listed], SUPERBASIC), np.full(len(listed), -1)
    keys[paired], seconds[paired] = len(KEYS) + (digits[partners] == AT_UPPER), partners

    pattern, spelled = f" %-{field_width(names)}s ", np.array([*names, ""], object)
    lines = table(
        len(listed),
        " ",
        text_grid(KEYS + PAIR_KEYS)[keys],
        Varying(pattern, spelled[listed].tolist()),
        Varying(pattern + " ", spelled[seconds].tolist()),
        value_field(values[listed]),
    )
    return f"NAME          {printable(problem.name):8}  PUNCH/INSERT\n{''.join(lines)}ENDATA\n"


def parse_insert(lines: list[str], file: str, problem: Problem, monitor: Monitor) -> Basis:
    insertion = _Insertion(NamedReading(lines, file, PUNCH, problem))
    for entry in insertion.reading.entries():
        insertion.apply(*entry)
    saved = Saved(np.array(insertion.digits, np.int8), np.array(insertion.values))
    return insertion.reading.finish_named(saved, monitor)


class _Insertion:
    def __init__(self, reading: NamedReading) -> None:
        self.reading = reading
        problem = reading.problem
        self.first_slack, m = problem.column_count, problem.row_count
        row = problem._objective_row
        self.objective = -1 if row is None else self.first_slack + row
        self.digits = [AT_LOWER] * self.first_slack + [BASIC] * m
        self.values = [0.0] * self.first_slack + [float("nan")] * m
        self.mentioned: set[int] = set()

    def apply(self, line: int, key: str, first: str, second: str, value: float) -> None:
        variables, ignore = self.reading.variables, self.reading.ignore
        j = (
            variables[first][0]
            if len(variables[first]) == 1
            else min(variables[first], key=self.rank)
        )
        if self.digits[j] >= SUPERBASIC:
            return ignore(line, f"{shown(first)} is already basic or superbasic")
        if key in PAIR_KEYS:
            slack = next(filter(self.can_leave, variables[second]), None)
            if slack is None:
                return ignore(line, f"{shown(second)} is not a row that can leave")
            self.digits[slack] = PAIR_KEYS.index(key)
        self.digits[j] = BASIC if key in PAIR_KEYS else KEYS.index(key)
        self.values[j] = value
        self.mentioned.add(j)

    def rank(self, j: int) -> tuple[bool, bool]:
        """Of a column and a row with one name, the first that is nonbasic and has had no line."""
        return self.digits[j] >= SUPERBASIC, j in self.mentioned

    def can_leave(self, j: int) -> bool:
        return j >= self.first_slack and self.digits[j] == BASIC and j != self.objective
