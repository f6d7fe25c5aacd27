"""A Problem from the arguments of scipy.optimize.minimize."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, cast

import numpy as np
import scipy.sparse
from scipy.optimize import Bounds, HessianUpdateStrategy, LinearConstraint, NonlinearConstraint

from minos_py.functions.attach import attach_callable
from minos_py.functions.routines.routine import SecondDerivatives
from minos_py.model import validation
from minos_py.model.arrays import Reals
from minos_py.model.errors import InputError
from minos_py.model.problem import Problem

_DIFFERENCE_SCHEMES = ("2-point", "3-point", "cs")


class Function:
    """A function, its `args` and its derivatives as one callable, which keeps what they raise."""

    def __init__(self, fun: Any, jac: Any, args: Any, name: str) -> None:
        if not callable(fun):
            raise InputError(f"{name} has no function", "Give something that can be called.")
        self.__wrapped__, self.args, self.name = fun, tuple(args), name
        self.jac: Callable[..., Any] | None = jac if callable(jac) else None
        self.second: SecondDerivatives | None = None
        self.intervals: Any = None
        self.calls = self.hessian_calls = 0
        self.error: Exception | None = None

    def __call__(self, x: Any) -> Any:
        self.calls += 1
        # Either function may write on its argument.
        values = self._call(self.__wrapped__, x.copy())
        return values if self.jac is None else (values, self._call(self.jac, x))

    def take_hessian(self, hess: Any, hessp: Any = None) -> None:
        """A HessianUpdateStrategy asks for what is done anyway: quasi-Newton updates."""
        prefix = "" if self.name == "fun" else f"{self.name}."
        if callable(hess) or (hessp is not None and callable(hessp)):
            name, function = ("hess", hess) if callable(hess) else ("hessp", hessp)

            def call(*arguments: Any) -> Any:
                self.hessian_calls += 1
                return self._call(function, *arguments)

            self.second = SecondDerivatives(prefix + name, call, name == "hessp")
        elif isinstance(hess, str) and hess in _DIFFERENCE_SCHEMES:
            self.second = SecondDerivatives(prefix + "hess")
        elif hessp is not None or not isinstance(hess, HessianUpdateStrategy | None):
            name, given = ("hess", hess) if hessp is None else ("hessp", hessp)
            raise InputError(f"{prefix}{name} is {given!r}", "Give something that can be called.")

    def _call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        self.error = None
        try:
            return function(*arguments, *self.args)
        except Exception as error:
            self.error = error
            raise


class Block(NamedTuple):
    """The rows of one constraint."""

    matrix: Any
    lower: Reals
    upper: Reals
    function: Function | None = None
    pattern: Any = None


class Model(NamedTuple):
    problem: Problem
    functions: list[Function]  # the objective is the first
    row_ends: list[int]  # of each constraint
    unused: list[str]  # what was given, but has no effect


def build_model(objective: Function, x0: Any, bounds: Any, constraints: Any, eps: Any) -> Model:
    """`eps` is None, or has the difference interval of each variable."""
    start = np.atleast_1d(validation.real_array(x0, "x0"))
    if start.ndim != 1 or len(start) == 0:
        raise InputError(f"x0 has the shape {start.shape}", "Give a vector.")
    validation.coefficients(start, "x0")
    lower, upper = _bounds(bounds, len(start))
    if isinstance(constraints, Mapping | LinearConstraint | NonlinearConstraint):
        constraints = [constraints]
    unused: list[str] = []
    blocks = [
        _block(constraint, f"constraints[{number}]", np.clip(start, lower, upper), unused)
        for number, constraint in enumerate(() if constraints is None else constraints)
    ]
    problem = Problem.from_arrays(
        np.zeros(len(start)),
        scipy.sparse.vstack([block.matrix for block in blocks]) if blocks else None,
        row_lower=np.concatenate([[], *(block.lower for block in blocks)]),
        row_upper=np.concatenate([[], *(block.upper for block in blocks)]),
        column_lower=lower,
        column_upper=upper,
        start=start,
    )
    ends = np.cumsum([len(block.lower) for block in blocks], dtype=int).tolist()
    functions = [objective, *(block.function for block in blocks if block.function)]
    for function in functions:
        if function.intervals is None and eps is not None:
            function.intervals = _intervals(eps, len(start), "eps")
    for block, end in zip(blocks, ends, strict=True):
        if block.function is not None:
            rows = np.arange(end - len(block.lower), end)
            problem = _attached(problem, block.function, rows, block.pattern)
    return Model(_attached(problem, objective), functions, ends, unused)


def _attached(
    problem: Problem, function: Function, rows: Any = None, pattern: Any = None
) -> Problem:
    more = {"second": function.second, "intervals": function.intervals}
    return attach_callable(problem, function, function.name, rows, pattern, **more)


def _intervals(given: Any, count: int, name: str) -> Reals:
    steps = np.abs(validation.vector(np.squeeze(validation.real_array(given, name)), count, name))
    if not (np.isfinite(steps) & (steps > 0)).all():
        raise InputError(f"{name} has a step that is zero or not finite", "Give steps above 0.")
    return steps


def _bounds(bounds: Any, count: int) -> tuple[Reals, Reals]:
    if isinstance(bounds, Bounds):
        return _limits(bounds.lb, bounds.ub, count, "bounds")
    try:
        pairs = [(None, None)] if bounds is None else [(low, high) for low, high in bounds]
    except (TypeError, ValueError):
        raise InputError(
            "bounds is not made of pairs", "Give Bounds, or (min, max) pairs."
        ) from None
    lower = [-np.inf if low is None else np.squeeze(low) for low, _ in pairs]
    upper = [np.inf if high is None else np.squeeze(high) for _, high in pairs]
    return _limits(lower, upper, count, "bounds")


def _limits(lower: Any, upper: Any, count: int, name: str) -> tuple[Reals, Reals]:
    """NaN is no limit: it is what None becomes in an array of numbers."""

    def spread(given: Any, what: str, none: float) -> Reals:
        limits = np.squeeze(validation.real_array(given, f"the {what} limit of {name}"))
        limits = np.where(np.isnan(limits), none, limits)
        return validation.vector(limits, count, f"the {what} limit of {name}")

    return spread(lower, "lower", -np.inf), spread(upper, "upper", np.inf)


def _block(constraint: Any, name: str, start: Reals, unused: list[str]) -> Block:
    if isinstance(constraint, LinearConstraint):
        matrix = scipy.sparse.coo_array(cast(Any, constraint.A))
        if matrix.shape[1] != len(start):
            cause = f"the matrix of {name} has the shape {matrix.shape}"
            raise InputError(cause, f"Give it {len(start)} columns, one for each variable.")
        return Block(matrix, *_limits(constraint.lb, constraint.ub, matrix.shape[0], name))
    upper: Any
    lower: Any
    if isinstance(constraint, NonlinearConstraint):
        function = Function(constraint.fun, constraint.jac, (), name)
        lower, upper, pattern = constraint.lb, constraint.ub, constraint.finite_diff_jac_sparsity
        function.take_hessian(constraint.hess)
        if (steps := constraint.finite_diff_rel_step) is not None:
            function.intervals = _intervals(steps, len(start), f"{name}.finite_diff_rel_step")
        unused += [f"{name}.keep_feasible"] if np.any(constraint.keep_feasible) else []
    elif isinstance(constraint, Mapping):
        kind = str(constraint.get("type")).lower()
        if kind not in ("eq", "ineq"):
            raise InputError(f"the type of {name} is {kind!r}", "Give 'eq' or 'ineq'.")
        get = constraint.get
        function = Function(get("fun"), get("jac"), get("args", ()), name)
        lower, upper, pattern = 0.0, 0.0 if kind == "eq" else np.inf, None
        unused += [f"{name}[{key!r}]" for key in constraint.keys() - {"type", "fun", "jac", "args"}]
    else:
        remedy = "Give a LinearConstraint, a NonlinearConstraint or a dict."
        raise InputError(f"{name} is a {type(constraint).__name__}", remedy)
    try:
        with np.errstate(all="ignore"):  # only the number of values matters
            count = int(np.size(function.__wrapped__(start.copy(), *function.args)))
    except (ArithmeticError, ValueError):  # the solver moves an undefined start, or raises it again
        count = max(np.size(lower), np.size(upper))
    empty = scipy.sparse.coo_array((count, len(start)))
    return Block(empty, *_limits(lower, upper, count, name), function, pattern)
