"""Make the explanation of a Result: plain JSON data, which `wording` puts into words."""

from __future__ import annotations

from typing import Any

import numpy as np

from minos_py.explain.advice import advise
from minos_py.explain.variables import label, plain
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options
from minos_py.model.outcome import Outcome
from minos_py.model.problem import Problem
from minos_py.model.result import Result
from minos_py.model.status import Exit, Status

WORST_COUNT = 10


def explain(
    problem: Problem, options: Options, monitor: Monitor, outcome: Outcome | None, result: Result
) -> dict[str, Any]:
    """Empty for an optimum, unless ranges are asked for. `outcome` is None without a point."""
    if result.status is Status.OPTIMAL:
        return _ranges(problem, monitor, result) if options.ranging else {}
    if result.status is Status.REJECTED:
        return {}
    explanation: dict[str, Any] = {
        "feasibility": plain(result.residuals.primal),
        "optimality": plain(result.residuals.dual),
    }
    if result._infeasibilities:
        explanation["violation_count"] = result._infeasibilities
        explanation["violation_sum"] = plain(result._infeasibility_sum)
        explanation["violations"] = _worst_violations(problem, result)
    if outcome is not None and result._exit is Exit.UNBOUNDED:
        from minos_py.explain.ray import find_ray

        explanation |= find_ray(problem, options, monitor, result, outcome.ray)
    if outcome is not None and result._exit is Exit.INFEASIBLE and options.explain:
        from minos_py.explain.subset import find_subset

        explanation |= find_subset(problem, options, monitor, outcome)
    explanation["cause"], explanation["advice"] = advise(problem, options, result, explanation)
    return explanation


def _ranges(problem: Problem, monitor: Monitor, result: Result) -> dict[str, Any]:
    if problem._nonlinear:
        return {"note": "Ranges are found only for linear programs."}
    from minos_py.explain.ranging import find_ranges

    return find_ranges(problem, monitor, result)


def _worst_violations(problem: Problem, result: Result) -> list[dict[str, Any]]:
    lower, upper = np.add(problem._bounds(), problem._constants())
    values = np.concatenate((result.columns.value, result.rows.activity))
    with np.errstate(invalid="ignore"):
        below, above = lower - values, values - upper
    amounts = np.fmax(below, above)
    worst = np.argsort(-amounts, kind="stable")[: min(WORST_COUNT, result._infeasibilities)]
    return [
        {
            **label(problem, variable),
            "value": plain(values[variable]),
            "side": "lower" if below[variable] >= above[variable] else "upper",
            "limit": plain((lower if below[variable] >= above[variable] else upper)[variable]),
            "amount": plain(amounts[variable]),
        }
        for variable in worst.tolist()
    ]
