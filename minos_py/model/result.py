"""The answer, with the same fields as the JSON file."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.named_table import NamedTable, import_pandas
from minos_py.model.status import Exit, Status

if TYPE_CHECKING:
    from fractions import Fraction


class Iterations(NamedTuple):
    major: int = 0
    minor: int = 0


class Evaluations(NamedTuple):
    objective: int = 0
    constraints: int = 0


class Seconds(NamedTuple):
    read: float = 0.0
    solve: float = 0.0


class Residuals(NamedTuple):
    """The largest relative errors in feasibility and in optimality, on the unscaled problem.

    Where a Result has `extended` values, they are the absolute errors of those.
    """

    primal: float = float("nan")
    dual: float = float("nan")


class Column(NamedTuple):
    """One column, or an array of them. Then all but the name are arrays of its shape."""

    name: str
    value: Any
    reduced_cost: Any
    state: Any


class Row(NamedTuple):
    """One row, or an array of them."""

    name: str
    activity: Any
    dual: Any
    state: Any


class _Columns(NamedTuple):
    name: list[str]
    value: Reals
    reduced_cost: Reals
    state: list[str]


class _Rows(NamedTuple):
    name: list[str]
    activity: Reals
    dual: Reals
    state: list[str]


class Columns(NamedTable, _Columns):
    """A state is LL, UL, EQ or FR for a nonbasic variable, and otherwise BS or SBS."""

    def __getitem__(self, key: Any) -> Any:
        return Column(*self._entry(key)) if isinstance(key, str) else super().__getitem__(key)


class Rows(NamedTable, _Rows):
    """A dual is the change in the objective for a unit increase in the row's limit."""

    def __getitem__(self, key: Any) -> Any:
        return Row(*self._entry(key)) if isinstance(key, str) else super().__getitem__(key)


class Extended(NamedTuple):
    """The answer to a linear program with a tolerance below 1e-11, before it is rounded.

    `digits` is how many significant digits the JSON file gives of each number.
    """

    objective: Fraction
    value: list[Fraction]
    reduced_cost: list[Fraction]
    activity: list[Fraction]
    dual: list[Fraction]
    digits: int


@dataclass(eq=False, repr=False, kw_only=True)
class Result:
    """How a solve ended, with the fields of the JSON file.

    `columns` has `name`, `value`, `reduced_cost` and `state`, and `rows` has `name`, `activity`,
    `dual` and `state`. Both are empty if no point was reached. `columns["x"]` gives those fields
    for one name, or for an array of a Model in its shape. Both also have `to_dataframe()`.
    """

    name: str
    method: str
    message: str
    objective: float = float("nan")
    warnings: list[str] = field(default_factory=list)
    iterations: Iterations = field(default_factory=Iterations)
    evaluations: Evaluations = field(default_factory=Evaluations)
    seconds: Seconds = field(default_factory=Seconds)
    residuals: Residuals = field(default_factory=Residuals)
    columns: Columns = field(default_factory=lambda: Columns([], np.empty(0), np.empty(0), []))
    rows: Rows = field(default_factory=lambda: Rows([], np.empty(0), np.empty(0), []))
    statistics: dict[str, float] = field(default_factory=dict)
    # Plain JSON data: violations, an infeasible subset, a ray, ranges, advice, other optima.
    explanation: dict[str, Any] = field(default_factory=dict)
    extended: Extended | None = None

    _exit: Exit
    _basis: Basis | None = None  # None if no point was reached
    _gradient: Reals | None = None  # of the whole objective, in the user's sense
    _errors: tuple[Reals, Reals] | None = None  # at an optimum: primal and dual, for each variable
    _infeasibilities: int = 0
    _infeasibility_sum: float = 0.0

    @property
    def status(self) -> Status:
        return self._exit.status

    @property
    def inform(self) -> int:
        """MINOS's exit number."""
        return self._exit.inform

    def to_dataframe(self) -> Any:
        """The columns and then the rows as one pandas DataFrame, with the CSV file's headings."""
        columns, rows = self.columns, self.rows
        fields = {
            "kind": ["column"] * len(columns.name) + ["row"] * len(rows.name),
            "name": columns.name + rows.name,
            "state": columns.state + rows.state,
            "value": np.concatenate((columns.value, rows.activity)),
            "marginal": np.concatenate((columns.reduced_cost, rows.dual)),
        }
        return import_pandas().DataFrame(fields)

    def _repr_html_(self) -> str:
        from minos_py.model.notebook import result_html

        return result_html(self)

    def __repr__(self) -> str:
        return f"<Result {self.name!r}: {self.status}, objective {self.objective}>"
