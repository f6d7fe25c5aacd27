"""The objective or one constraint of a Model: a function whose parameters name variables."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from minos_py.functions.routines.python import is_undefined, place_of
from minos_py.functions.routines.samples import uneven
from minos_py.functions.routines.watched import ROUNDINGS
from minos_py.functions.tape.evaluator import TapeEvaluator
from minos_py.functions.tape.graph import Graph
from minos_py.functions.tape.simplify import whole_tape
from minos_py.functions.tracing.trace import Untraceable, trace
from minos_py.model.arrays import Ints, Reals, as_ints
from minos_py.model.errors import InputError
from minos_py.modelling.variable import Variable, joined

# Relative distances from the start, at which a function that is undefined there is tried.
_DISTANCES = (1e-2, -1e-2, 0.3, -0.3, 3.0, -3.0, 100.0)


class Function:
    """It is traced at once, so a lambda that is made in a loop keeps the values of its own turn.

    Its x holds only the columns of the variables that it takes.
    """

    def __init__(self, name: str, code: Callable[..., Any], known: Mapping[str, Variable]) -> None:
        self.name, self.code = name, code
        self._by_position, self.variables = self._arguments(known)
        spans = (variable.first_column + np.arange(variable.size) for variable in self.variables)
        self.columns = as_ints(joined(spans))
        self._lower = joined(variable.lower for variable in self.variables)
        self._upper = joined(variable.upper for variable in self.variables)
        self._point, self._values = self._first_values()
        self.shape, self.size = self._values.shape, self._values.size
        self.traced = self._trace()

    def __call__(self, x: Any) -> Any:
        arguments, first = {}, 0
        for variable in self.variables:
            piece = x[first : first + variable.size]
            arguments[variable.name] = piece.reshape(variable.shape) if variable.shape else piece[0]
            first += variable.size
        leading = [arguments.pop(name) for name in self._by_position]
        with np.errstate(all="ignore"):
            return self.code(*leading, **arguments)

    def has_changed(self) -> bool:
        """Whether the data that it refers to is no longer what it was."""
        try:
            now = self._evaluate(self._point)
        except InputError:
            return True
        if now is None or now.shape != self.shape:
            return True
        return not np.allclose(now, self._values, rtol=1e-9, atol=0.0, equal_nan=True)

    def fault(self, cause: str, remedy: str) -> InputError:
        code = getattr(inspect.unwrap(self.code), "__code__", None)
        place = (code.co_filename, code.co_firstlineno) if code else (None, None)
        return InputError(f"{self.name} {cause}", remedy, *place)

    def _arguments(self, known: Mapping[str, Variable]) -> tuple[list[str], list[Variable]]:
        """The names that must be passed by position, and all the variables that it takes."""
        try:
            parameters = inspect.signature(self.code).parameters.values()
        except (TypeError, ValueError):
            remedy = "Give a function of the variables, such as `lambda x, y: x + y`."
            raise self.fault("is not a function with named parameters", remedy) from None
        names, by_position = [], []
        for parameter in parameters:
            name, has_default = parameter.name, parameter.default is not parameter.empty
            if parameter.kind is parameter.VAR_KEYWORD:
                names += [other for other in known if other not in names]
            elif has_default and name in known:
                cause = f"gives a default to {name}, which is a variable"
                raise self.fault(cause, "Rename the parameter, or remove its default.")
            elif name in known and parameter.kind is not parameter.VAR_POSITIONAL:
                names.append(name)
                by_position += [name] * (parameter.kind is parameter.POSITIONAL_ONLY)
            elif not has_default:
                remedy = f"Add it first, or take one of: {', '.join(list(known)[:20]) or 'none'}."
                raise self.fault(f"takes {name}, which is not a variable", remedy)
        return by_position, [known[name] for name in names]

    def _points(self) -> Iterator[Reals]:
        """Uneven points near the start and within the bounds, where no term vanishes by chance."""
        start = np.nan_to_num(joined(variable.start for variable in self.variables))
        start = np.clip(start, self._lower, self._upper)
        for seed, distance in enumerate(_DISTANCES):
            length = abs(distance) * (1 + np.abs(start))
            above = np.clip(self._upper - start, 0, length)
            below = np.clip(start - self._lower, 0, length)
            is_upward = above >= below if distance > 0 else above > below
            yield start + np.where(is_upward, above, -below) * (
                0.3 + 0.6 * uneven(len(start), seed)
            )
        yield start

    def _first_values(self) -> tuple[Reals, Reals]:
        found = None
        for point in self._points():
            if (values := self._evaluate(point)) is not None:
                found = point, values
                if np.isfinite(values).all():
                    break
        if found is None:
            remedy = "Give its variables a start, or bounds, at which it is defined."
            raise self.fault("is undefined at the start and near it", remedy)
        return found

    def _evaluate(self, x: Reals) -> Reals | None:
        """None where it is undefined."""
        try:
            answer = self(x.copy())
        except Exception as error:
            if is_undefined(error):
                return None
            cause = f"{self.name} raised {type(error).__name__}: {str(error).rstrip('. ')}"
            raise InputError(cause, "Correct it.", *place_of(error)) from error
        try:
            values = np.array(answer)
        except ValueError:
            remedy = "Join them with np.hstack, or give each a constraint of its own."
            raise self.fault("returns pieces of different shapes", remedy) from None
        if values.dtype.kind == "b":
            remedy = "Return the expression alone, and give its limit as lower, upper or equal."
            raise self.fault("returns the truth of a comparison", remedy)
        if values.dtype.kind not in "iuf" or np.ma.is_masked(answer):
            remedy = "Return a real number, or an array of them."
            raise self.fault(f"returns a value of the type {type(answer).__name__}", remedy)
        return values.astype(float)

    def _trace(self) -> tuple[Graph, Ints] | None:
        """The graph and the nodes of the results, if they agree with real calls."""
        try:
            graph, nodes = trace(self, self.code, self._point, len(self._point))
        except Untraceable:
            return None
        if len(nodes) != self.size:
            return None
        tape = whole_tape(graph, as_ints(np.append(nodes, -1)))
        evaluator = TapeEvaluator(tape, self.size, self._lower, self._upper)
        *_, start = self._points()
        for point in (self._point, (self._point + start) / 2):
            real = self._evaluate(point)
            is_defined = real is not None and bool(np.isfinite(real).all())
            if evaluator.evaluate(point) != is_defined:
                return None
            if real is not None and is_defined:
                evaluator.differentiate()
                allowed = ROUNDINGS * evaluator.rounding()[tape.row_nodes] + 1e-14
                error = np.abs(real.ravel() - evaluator.values)
                if (error > allowed + 1e-13 * np.abs(real.ravel())).any():
                    return None
        return graph, nodes
