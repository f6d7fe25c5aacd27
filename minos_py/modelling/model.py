"""The Model class."""

from __future__ import annotations

import keyword
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from minos_py.model.arrays import Ints, Reals, as_ints
from minos_py.model.construction import cold_start, distinct_names, summed
from minos_py.model.errors import InputError
from minos_py.model.named_table import element_names
from minos_py.model.problem import Problem
from minos_py.modelling.assembly import with_functions
from minos_py.modelling.function import Function
from minos_py.modelling.variable import Variable, checked_shape, joined, spread

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


class _Constraint(NamedTuple):
    function: Function
    rows: Ints
    lower: Reals
    upper: Reals


class Model:
    """Named variables, with an objective and constraints that are numpy functions of them.

    A function's parameters name the variables that it takes:

        model = Model()
        model.add_variable("x", 2, lower=0)
        model.maximize(lambda x: x.sum())
        model.add_constraint("disc", lambda x: x @ x, upper=8)
        solve(model).columns["x"].value
    """

    def __init__(self, name: str = "") -> None:
        self.name = name
        self._variables: dict[str, Variable] = {}
        self._constraints: dict[str, _Constraint] = {}
        self._objective: Function | None = None
        self._maximizes = False
        self._row_count = self._column_count = 0

    def add_variable(
        self,
        name: str,
        shape: int | tuple[int, ...] = (),
        *,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        start: ArrayLike | None = None,
    ) -> None:
        """A scalar, or an array of this shape. It is free unless it is given bounds."""
        if not (isinstance(name, str) and name.isidentifier()) or keyword.iskeyword(name):
            remedy = "Choose a name that a Python function's parameter can have."
            raise InputError(f"{name!r} cannot be the name of a variable", remedy)
        if name in self._variables:
            raise InputError(f"there is already a variable {name}", "Choose another name.")
        shape = checked_shape(shape, name)
        limits = _limits(lower, upper, shape, name)
        starts = spread(start, shape, f"the start of {name}", np.nan)
        if np.isinf(starts).any():
            raise InputError(f"the start of {name} is infinite", "Give finite numbers.")
        self._variables[name] = Variable(name, shape, self._column_count, *limits, starts)
        self._column_count += len(starts)

    def add_constraint(
        self,
        name: str,
        function: Callable[..., Any],
        *,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        equal: ArrayLike | None = None,
    ) -> None:
        """Hold the function's value, a number or an array, between limits or equal to a value."""
        if not isinstance(name, str) or not name.strip() or name in self._constraints:
            cause = f"the constraint name {name!r} is blank, taken or not text"
            raise InputError(cause, "Choose another.")
        recorded = Function(f"the constraint {name}", function, self._variables)
        if (equal is None) == (lower is None and upper is None):
            cause = "has no limit" if equal is None else "has equal beside another limit"
            raise recorded.fault(cause, "Give lower, upper or both, or else equal.")
        if equal is not None:
            lower = upper = equal
        limits = _limits(lower, upper, recorded.shape, name)
        rows = as_ints(self._row_count + np.arange(recorded.size))
        self._constraints[name] = _Constraint(recorded, rows, *limits)
        self._row_count += recorded.size

    def minimize(self, function: Callable[..., Any]) -> None:
        """Set the objective, in place of any earlier one."""
        self._objective, self._maximizes = self._scalar(function), False

    def maximize(self, function: Callable[..., Any]) -> None:
        """Set the objective, in place of any earlier one."""
        self._objective, self._maximizes = self._scalar(function), True

    def to_problem(self) -> Problem:
        """A new Problem, in which an array x has the columns or rows x[0], x[1] and so on."""
        m, n = self._row_count, self._column_count
        if n == 0:
            raise InputError("the model has no variables", "Add them with add_variable.")
        variables, constraints = self._variables.values(), self._constraints.values()
        columns = [text for each in variables for text in element_names(each.name, each.shape)]
        rows = [
            text
            for name, each in self._constraints.items()
            for text in element_names(name, each.function.shape)
        ]
        start = joined(each.start for each in variables)
        problem = Problem(
            name=self.name,
            maximize=self._maximizes,
            cost=np.zeros(n),
            column_lower=joined(each.lower for each in variables),
            column_upper=joined(each.upper for each in variables),
            row_lower=joined(each.lower for each in constraints),
            row_upper=joined(each.upper for each in constraints),
            column_names=columns,
            row_names=distinct_names(rows, m, "", "the model"),
            _matrix=summed(m, n, [], [], []),
            _start=None if np.isnan(start).all() else cold_start(start, n),
        )
        placed: list[tuple[Function, Ints | None]]
        placed = [(each.function, each.rows) for each in constraints]
        if self._objective is not None:
            placed.append((self._objective, None))
        problem = with_functions(problem, placed)
        problem._validate()
        return problem

    def _scalar(self, function: Callable[..., Any]) -> Function:
        objective = Function("the objective", function, self._variables)
        if objective.size != 1:
            cause = f"returns an array of the shape {objective.shape}"
            raise objective.fault(cause, "Return one number, such as its sum.")
        return objective

    def __repr__(self) -> str:
        return f"<Model {self.name!r}: {self._row_count} rows, {self._column_count} columns>"


def _limits(lower: Any, upper: Any, shape: tuple[int, ...], name: str) -> tuple[Reals, Reals]:
    return (
        spread(lower, shape, f"the lower limit of {name}", -np.inf),
        spread(upper, shape, f"the upper limit of {name}", np.inf),
    )
