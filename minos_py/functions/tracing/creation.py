"""Lets traced code fill an array from np.zeros, or call np.asarray(x, float).

numpy offers no hook for these. So for the length of one call, the names in the function's own
module stand for versions that make traced arrays. Other threads see no difference in them.
"""

import inspect
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from types import ModuleType
from typing import Any

import numpy as np

from minos_py.functions.tracing.recording import Recording
from minos_py.functions.tracing.traced import CONVERTS, leaves, lift, plain

_FILLING = ("zeros", "ones", "empty", "full", "zeros_like", "ones_like", "empty_like", "full_like")
_CONVERTING = ("array", "asarray", "asanyarray", "ascontiguousarray")
_ONE_AT_A_TIME = threading.RLock()


class _Numpy(ModuleType):
    def __getattr__(self, name: str) -> Any:
        return getattr(np, name)


def namespace_of(function: Any) -> dict[str, Any]:
    """The globals of the user's own code, under any wrappers."""
    function = inspect.unwrap(function)
    if isinstance(function, partial):
        return namespace_of(function.func)
    code = function if inspect.isroutine(function) else type(function).__call__
    return getattr(code, "__globals__", {})


@contextmanager
def traced_creation(function: Any, recording: Recording) -> Iterator[None]:
    stand_in, thread = _Numpy("numpy"), threading.get_ident()
    substitutes: dict[int, Any] = {id(np): stand_in}
    for name in (*_FILLING, *_CONVERTING):
        original = getattr(np, name)
        maker = _filled if name in _FILLING else _converted
        substitutes[id(original)] = _guarded(original, maker, recording, thread)
        setattr(stand_in, name, substitutes[id(original)])
    namespace = namespace_of(function)
    with _ONE_AT_A_TIME:
        originals = {key: item for key, item in list(namespace.items()) if id(item) in substitutes}
        namespace.update({key: substitutes[id(item)] for key, item in originals.items()})
        try:
            yield
        finally:
            namespace.update(originals)


def _guarded(original: Any, maker: Any, recording: Recording, thread: int) -> Callable[..., Any]:
    def create(*arguments: Any, **keywords: Any) -> Any:
        if recording.active and threading.get_ident() == thread and arguments:
            return maker(original, recording, *arguments, **keywords)
        return original(*arguments, **keywords)

    return create


def _filled(original: Any, recording: Recording, *arguments: Any, **keywords: Any) -> Any:
    array = original(*arguments, **keywords)
    is_real = isinstance(array, np.ndarray) and array.dtype == np.float64
    return lift(recording, array) if is_real else array


def _converted(
    original: Any, recording: Recording, items: Any, dtype: Any = None, **keywords: Any
) -> Any:
    if not any(True for _ in leaves(items)):
        return original(items, dtype, **keywords)
    if keywords.keys() - {"copy"} or (dtype is not None and np.dtype(dtype) != np.float64):
        return original(plain(items, CONVERTS), dtype, **keywords)
    array = lift(recording, items)
    if dtype is not None and array.dtype != np.float64:
        return array.astype(dtype)
    return array.copy() if keywords.get("copy", original.__name__ == "array") else array
