"""The range of each cost, and of each row's limit, over which an optimal basis stays optimal."""

from __future__ import annotations

from typing import Any

import numpy as np

from minos_py.explain.tableau import Tableau
from minos_py.explain.variables import plain
from minos_py.linalg.lu import LU
from minos_py.linalg.pivots import PivotRules
from minos_py.model.arrays import Codes, Reals, as_ints
from minos_py.model.monitor import Monitor
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC
from minos_py.model.status import Exit, Stop
from minos_py.simplex.scaling import scale_factors, scaled_matrix


def find_ranges(problem: Problem, monitor: Monitor, result: Result) -> dict[str, Any]:
    assert result._basis is not None
    try:
        ranger = _Ranger(problem, monitor, result._basis.states)
        return {"ranges": {"columns": ranger.costs(result), "rows": ranger.limits(result)}}
    except Stop as stop:
        return {"note": f"The ranges were not found: {stop.exit.message}."}


class _Ranger:
    """The tableau is that of the scaled problem, where a small entry can be told from noise."""

    def __init__(self, problem: Problem, monitor: Monitor, states: Codes) -> None:
        self.problem, self.monitor, self.states = problem, monitor, states
        self.lower, self.upper = np.add(problem._bounds(), problem._constants())
        row_scale, column_scale = scale_factors(problem._matrix)
        matrix = scaled_matrix(problem._matrix, row_scale, column_scale)
        self.units = np.concatenate((column_scale, 1 / row_scale))
        self.basic = as_ints(np.flatnonzero(states == BASIC))
        factors = LU(problem.row_count, PivotRules(4.0, 1e-14), 1)
        if factors.factorize(matrix.start, matrix.row, matrix.value, self.basic):
            raise Stop(Exit.SINGULAR)
        self.tableau = Tableau(matrix, factors, self.basic)

    def costs(self, result: Result) -> dict[str, Any]:
        problem, states, units = self.problem, self.states, self.units
        n, sign = problem.column_count, -1.0 if problem.maximize else 1.0
        reduced = sign * np.concatenate((result.columns.reduced_cost, result.rows.dual))
        is_held = (states == BASIC) | (self.lower == self.upper)
        may_fall = np.where(is_held | (states == AT_UPPER), np.inf, np.maximum(reduced, 0.0))
        may_rise = np.where(is_held | (states == AT_LOWER), np.inf, np.maximum(-reduced, 0.0))
        down, up = -may_fall[:n], may_rise[:n].copy()
        may_fall, may_rise = may_fall * units, may_rise * units
        for position, column in enumerate(self.basic.tolist()):
            if column < n:
                self.tableau.vary_cost(position, may_fall, may_rise)
                down[column], up[column] = self._change(1 / units[column])
        if problem.maximize:
            down, up = -up, -down
        cost = problem.cost
        return {"name": list(problem.column_names), **_fields("cost", cost, down, up)}

    def limits(self, result: Result) -> dict[str, Any]:
        """The limit is the binding one, or else the nearer. An equation's two move together."""
        n, units = self.problem.column_count, self.units
        values = np.concatenate((result.columns.value, result.rows.activity))
        above, below = np.maximum(values - self.lower, 0.0), np.maximum(self.upper - values, 0.0)
        lower, upper, states = self.lower[n:], self.upper[n:], self.states[n:]
        is_binding = (states == AT_LOWER) | (states == AT_UPPER)
        on_lower = np.where(is_binding, states == AT_LOWER, above[n:] <= below[n:])
        is_equation, is_free = lower == upper, np.isinf(lower) & np.isinf(upper)
        down = np.where(is_equation, 0.0, np.where(on_lower, -np.inf, -below[n:]))
        up = np.where(is_equation, 0.0, np.where(on_lower, above[n:], np.inf))
        may_fall, may_rise = above / units, below / units
        for row in np.flatnonzero(is_binding).tolist():
            self.tableau.vary_limit(row, may_fall, may_rise)
            down[row], up[row] = self._change(units[n + row])
        # One limit of a range cannot pass the other.
        width = np.where(is_equation, np.inf, upper - lower)
        down = np.where(on_lower, down, np.maximum(down, -width))
        up = np.where(on_lower, np.minimum(up, width), up)
        sides = np.where(is_equation, "both", np.where(on_lower, "lower", "upper")).astype(object)
        sides[is_free] = None
        limit = np.where(is_free, np.nan, np.where(on_lower, lower, upper))
        names = list(self.problem.row_names)
        return {"name": names, "side": sides.tolist(), **_fields("limit", limit, down, up)}

    def _change(self, unit: float) -> tuple[float, float]:
        if stop := self.monitor.poll():
            raise Stop(stop)
        return self.tableau.down * unit, self.tableau.up * unit


def _fields(key: str, now: Reals, down: Reals, up: Reals) -> dict[str, Any]:
    arrays = {key: now, "from": now + down, "to": now + up}
    return {name: [plain(number) for number in array.tolist()] for name, array in arrays.items()}
