"""Loads Python function modules and calls their functions."""

import inspect
import io
import os
import sys
import tokenize
import traceback
from collections.abc import Callable
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np

from minos_py.functions.routines.neighbours import offer_modules_in
from minos_py.functions.routines.routine import Answer, Caller, Routine
from minos_py.model.arrays import Reals
from minos_py.model.encoding import as_utf8
from minos_py.model.errors import InputError, located
from minos_py.model.status import Exit, Stop

# How the math module words a domain error, before Python 3.14 and since.
_DOMAIN_ERRORS = ("math domain error", "expected a positive", "expected a nonneg", "expected a num")
_OUR_FOLDER = os.path.dirname(os.path.dirname(os.path.dirname(__file__))) + os.sep


class Context(NamedTuple):
    """The optional second argument of funobj and funcon."""

    problem_number: int
    nstate: int  # 1 on the first call, 2 + inform on the last, and otherwise 0
    names: tuple[str, ...]  # of the variables in x
    user_data: tuple[str, ...]  # the lines that follow End in the SPECS file


def load_module(path: str) -> ModuleType:
    """Run the file afresh, so that no state passes from one problem to the next."""
    try:
        with open(path, "rb") as stream:
            code = compile(_source(stream.read(), path), path, "exec", dont_inherit=True)
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror})", "Check the path.", path) from None
    except InputError:
        raise
    except (SyntaxError, ValueError) as error:
        cause, line = getattr(error, "msg", str(error)), getattr(error, "lineno", None) or None
        raise InputError(f"this is not valid Python: {cause}", "Correct it.", path, line) from None
    module = ModuleType("minos_functions")
    module.__file__ = os.path.abspath(path)
    sys.modules[module.__name__] = module  # dataclasses look their module up
    offer_modules_in(os.path.dirname(module.__file__))
    # Cached bytecode would hide an edit of the same length that is made within a second.
    kept, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    try:
        exec(code, vars(module))
    except Stop:
        raise
    except (Exception, SystemExit) as error:
        cause = f"loading it raised {_described(error)}"
        raise InputError(cause, "Correct it.", *place_of(error)) from None
    finally:
        sys.dont_write_bytecode = kept
    return module


def _source(data: bytes, path: str) -> str:
    """As Python reads it, or else as an editor on Windows saved it."""
    try:
        text = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
    except (SyntaxError, UnicodeDecodeError):
        text = None
    if text is None or "\0" in text:
        text = as_utf8(data, path).decode()
    return text.rstrip("\x1a")


def takes_context(function: Callable[..., Any]) -> bool:
    """A second parameter with a default other than None is the user's own."""
    try:
        second = list(inspect.signature(function).parameters.values())[1]
    except (IndexError, TypeError, ValueError):
        return False
    positional = second.kind in (second.POSITIONAL_ONLY, second.POSITIONAL_OR_KEYWORD)
    return positional and (second.default is second.empty or second.default is None)


def place_of(error: BaseException) -> tuple[str | None, int | None]:
    """The innermost line of the user's file: the first file of the traceback that is not ours."""
    frames = traceback.extract_tb(error.__traceback__)
    frames[:] = [frame for frame in frames if not frame.filename.startswith(_OUR_FOLDER)]
    own = [frame for frame in frames if frame.filename == frames[0].filename]
    return (own[-1].filename, own[-1].lineno) if own else (None, None)


def is_undefined(error: BaseException) -> bool:
    """Whether an exception in the user's function only means that it has no value there."""
    is_domain_error = isinstance(error, ValueError) and str(error).startswith(_DOMAIN_ERRORS)
    return is_domain_error or isinstance(error, ArithmeticError)


def _described(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}".rstrip(": .")


class PythonCaller(Caller):
    def __init__(self, routine: Routine, context: Context) -> None:
        super().__init__(routine)
        self.context = context

    def run(self, x: Any) -> tuple[Any, Any]:
        """The function's values and derivatives as it gives them. Its exceptions pass."""
        routine = self.routine
        context = [self.context._replace(nstate=self.nstate)] if routine.takes_context else []
        with np.errstate(all="ignore"):
            answer = routine.function(x, *context)
        if isinstance(answer, tuple | list) and len(answer) == 2:
            if routine.value_count != 2 or np.size(answer[0]) > 1:  # else, just two values
                return answer[0], answer[1]
        return answer, None

    def invoke(self, x: Reals, derivatives: bool) -> Answer:
        if (answer := self._guarded(self.routine.name, self.run, x)) is None:
            return self.undefined()
        values, given = answer
        if self.nstate > 1:
            return self.undefined()  # the last call need not return anything
        self.nstate = 0
        values = self.numbers(values, "values").ravel()
        if len(values) != self.routine.value_count:
            if len(values) == 1 and not np.isfinite(values[0]):
                return self.undefined()
            wanted = self.routine.value_count
            raise self._fault(f"returned {len(values)} values in place of {wanted}")
        if given is None or not derivatives:
            return Answer(values)
        if hasattr(given, "tocoo"):
            return Answer(values, given.copy())
        return Answer(values, self.numbers(given, "derivatives"))

    def call_second(self, x: Reals, *rest: Reals) -> Any:
        """What the function for second derivatives returns, or None where it is undefined."""
        second = self.routine.second
        assert second is not None
        with np.errstate(all="ignore"):
            answer = self._guarded(second.name, lambda: [second.function(x, *rest)])  # type: ignore[misc]
        if answer is not None and answer[0] is None:
            raise Stop(
                Exit.USER_STOP, f"{second.name} returned None; it may lack a return statement"
            )
        return None if answer is None else answer[0]

    def _guarded(self, name: str, call: Callable[..., Any], *arguments: Any) -> Any:
        """None if the function is undefined. Any other exception in it ends the solve."""
        try:
            return call(*arguments)
        except (Stop, MemoryError):
            raise
        except (Exception, SystemExit) as error:
            if is_undefined(error):
                return None
            detail = located(f"{name} raised {_described(error)}", *place_of(error))
            raise Stop(Exit.USER_STOP, detail) from error

    def numbers(self, item: Any, what: str) -> Reals:
        """A copy, as the function may use its array again."""
        if item is None:
            raise self._fault("returned None; it may lack a return statement")
        try:
            array = np.asarray(item.filled(np.nan) if hasattr(item, "filled") else item)  # masked
            if array.dtype.kind == "c":  # Python's power of a negative number
                array = np.where(array.imag == 0, array.real, np.nan)
            return np.array(array, np.float64)
        except (TypeError, ValueError, OverflowError):
            raise self._fault(f"returned {what} that do not form an array of numbers") from None

    def _fault(self, text: str) -> Stop:
        code = getattr(inspect.unwrap(self.routine.function), "__code__", None)
        place = (code.co_filename, code.co_firstlineno) if code else (None, None)
        return Stop(Exit.USER_STOP, located(f"{self.routine.name} {text}", *place))
