"""`scipy.optimize.minimize(..., method=minos_py.minimize)`."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy.optimize import OptimizeResult, OptimizeWarning

from minos_py.api import solve_watched
from minos_py.model.option_names import is_option_name
from minos_py.model.options import OPTIONS, UNLIMITED, Options
from minos_py.model.result import Result
from minos_py.model.status import Exit, Status
from minos_py.optimality.assessment import FINEST_TOLERANCE
from minos_py.scipy_method.callback import Callback
from minos_py.scipy_method.problem import Function, Model, build_model

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

_SYNONYMS = {"maxiter": "iterations_limit", "eps": "difference_interval"}
_TOLERANCES = ("gtol", "ftol")  # both stand for the optimality tolerance
_STOPPED_BY_CALLBACK = 99  # the status that scipy's own methods give


def minimize(
    fun: Callable[..., Any],
    x0: ArrayLike,
    args: Any = (),
    *,
    jac: Any = None,
    hess: Any = None,
    hessp: Any = None,
    bounds: Any = None,
    constraints: Any = (),
    callback: Callable[..., Any] | None = None,
    tol: float | None = None,
    **options: Any,
) -> OptimizeResult:
    """A `method` for scipy.optimize.minimize, which may also be called directly.

    Functions are called only within the bounds. NaN, an ArithmeticError or a math domain error
    shortens the step, and any other exception reaches the caller.

    Args:
        fun: The objective, called as `fun(x, *args)`.
        x0: The starting point.
        args: Further arguments for `fun` and its derivatives.
        jac: The gradient's function, or True if `fun` returns it too. Without it, `fun` is
            traced, or else differenced. The same holds for each constraint.
        hess: Gives a dense or sparse Hessian, or a LinearOperator. "2-point" asks for differences
            of the gradient. A traced `fun` needs none.
        hessp: Gives the Hessian times a vector. Past 2,000 variables it is used only if the
            Hessian is sparse.
        bounds: Bounds, or pairs in which None or NaN is no limit.
        constraints: LinearConstraints, NonlinearConstraints and dicts, in any mix. A nonlinear
            one's `finite_diff_jac_sparsity` and `finite_diff_rel_step` are used, but its
            `keep_feasible` is not.
        callback: Any of scipy's three forms, called for each minor iteration that moves the
            point. It may raise StopIteration to end the solve.
        tol: The optimality tolerance. Below 1e-6 it is the feasibility tolerance too, and below
            1e-11 it counts as 1e-11.
        **options: Attributes of Options, or scipy's `maxiter` (minor iterations), `gtol` and
            `ftol` (the optimality tolerance), `eps`, `finite_diff_rel_step` and `disp`. Any other
            gives an OptimizeWarning.

    Returns:
        An OptimizeResult with scipy's usual fields, the `duals` of each constraint, and the whole
            Result as `minos`. `status` is MINOS's exit number, or 99 if the callback ended the
            solve. `nfev` counts real calls, of which a traced function gets only a few.
    """
    if (relative := options.pop("finite_diff_rel_step", None)) is not None:
        options["eps"] = relative
    intervals = options.pop("eps") if np.ndim(options.get("eps", 0)) else None
    settings, unknown = _options(options, tol)
    objective = Function(fun, jac, args if isinstance(args, tuple) else (args,), "fun")
    objective.take_hessian(hess, hessp)
    model = build_model(objective, x0, bounds, constraints, intervals)
    if unknown:
        _warn(f"Unknown solver options: {', '.join(unknown)}", OptimizeWarning)
    if model.unused:
        _warn(f"minos_py.minimize does not use {', '.join(model.unused)}.")

    watcher = None if callback is None else Callback(callback, np.array(x0, float, ndmin=1))
    result = solve_watched(
        model.problem, settings, None, watcher.watch if watcher else lambda _: None
    )
    for function in model.functions:
        if function.error is not None and result._exit is Exit.USER_STOP:
            raise function.error
    for text in result.warnings:
        _warn(text, OptimizeWarning)
    if watcher is not None and result._basis is not None:
        watcher.tell(result.columns.value, result.objective, result.iterations.minor)
    return _optimize_result(model, result, has_gradient=callable(jac) or jac is True)


def _warn(text: str, category: type[Warning] = RuntimeWarning) -> None:
    warnings.warn(text, category, stacklevel=4)  # at the call of scipy's minimize


def _options(given: dict[str, Any], tol: float | None) -> tuple[Options, list[str]]:
    """The Options, and the names that are none. A loose `tol` does not loosen feasibility."""
    settings: dict[str, Any] = {}
    if tol is not None:
        tol = _attainable(tol)
        feasibility = min(tol, Options().feasibility_tolerance)
        settings = dict.fromkeys(("feasibility_tolerance", "row_tolerance"), feasibility)
        settings["optimality_tolerance"] = tol
    given = {name: value for name, value in given.items() if value is not None}
    if given.pop("disp", False):
        settings["summary_file"] = "-"
    if tolerances := [given.pop(name) for name in _TOLERANCES if name in given]:
        # To scipy, a 0 beside another tolerance turns its own test off.
        settings["optimality_tolerance"] = _attainable(min(filter(None, tolerances), default=0.0))
    if isinstance(limit := given.get("maxiter"), float) and limit >= 0:  # such as 1e4, or inf
        given["maxiter"] = int(min(limit, UNLIMITED))
    settings |= {ours: given.pop(name) for name, ours in _SYNONYMS.items() if name in given}
    settings |= {name: given.pop(name) for name in list(given) if is_option_name(name, OPTIONS)}
    return Options(**settings), list(given)


def _attainable(tolerance: float) -> float:
    """Zero often stands for the finest."""
    return max(tolerance, FINEST_TOLERANCE) if tolerance >= 0 else tolerance


def _optimize_result(model: Model, result: Result, has_gradient: bool) -> OptimizeResult:
    problem, calls = model.problem, model.functions[0].calls
    assert problem._start is not None
    x, duals, violation = problem._start.values, np.full(problem.row_count, np.nan), math.nan
    if result._basis is not None:
        x, duals, activities = result.columns.value, result.rows.dual, result.rows.activity
        excesses = [problem.column_lower - x, x - problem.column_upper]
        excesses += [problem.row_lower - activities, activities - problem.row_upper]
        violation = float(np.concatenate(excesses).max(initial=0.0))
    stopped = result.status is Status.INTERRUPTED
    fields = {
        "x": x.copy(),
        "fun": float(result.objective),
        "jac": np.full(len(x), np.nan) if result._gradient is None else result._gradient.copy(),
        "success": result.status is Status.OPTIMAL,
        "status": _STOPPED_BY_CALLBACK if stopped else result.inform,
        "message": "`callback` raised `StopIteration`." if stopped else result.message,
        "nit": result.iterations.minor,
        "nfev": calls,
        "njev": calls if has_gradient else 0,
        "nhev": model.functions[0].hessian_calls,
        "maxcv": violation,
        "duals": np.split(duals.copy(), model.row_ends)[:-1],
        "minos": result,
    }
    return OptimizeResult(**fields)
