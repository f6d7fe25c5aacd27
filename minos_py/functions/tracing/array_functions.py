"""Rules for numpy's functions on whole arrays, and the methods that go with them."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from minos_py.functions.tracing.elementwise import accumulate, reduce, where
from minos_py.functions.tracing.recording import Unsupported
from minos_py.functions.tracing.traced import (
    BRANCHES,
    CONVERTS,
    METHODS,
    RULES,
    UFUNC_RULES,
    Traced,
    lift,
    plain,
    recording_of,
    values_of,
)  # fmt: skip

# These only move elements about, or fill in zeros, so they do the same to the tags.
_MOVING = """reshape ravel transpose swapaxes moveaxis squeeze expand_dims broadcast_to atleast_1d
    atleast_2d copy roll flip flipud fliplr tile repeat take delete diag diagonal triu tril split
    array_split hsplit vsplit real"""
_JOINING = "concatenate stack hstack vstack column_stack dstack"
_METHODS = """ravel swapaxes squeeze copy repeat take diagonal sum prod max min mean var std cumsum
    cumprod dot clip trace"""


def _move(function: Any, data: tuple[int, ...], *arguments: Any, **keywords: Any) -> Any:
    """`data` gives the positions of the arguments whose elements are moved."""
    recording = recording_of(arguments)
    if "out" in keywords or "dtype" in keywords or len(arguments) <= max(data):
        raise Unsupported
    given = [
        lift(recording, item) if i in data else plain(item, BRANCHES)
        for i, item in enumerate(arguments)
    ]
    keywords = {key: plain(item, BRANCHES) for key, item in keywords.items()}
    value = function(*values_of(given), **keywords)
    tags = function(
        *(item._tags if i in data else item for i, item in enumerate(given)), **keywords
    )
    if isinstance(value, list):
        return [Traced(recording, *pair) for pair in zip(value, tags, strict=True)]
    return Traced(recording, value, tags)


def _join(function: Any, arrays: Any, *rest: Any, **keywords: Any) -> Any:
    def joined(*parts: Any, **keywords: Any) -> Any:
        return function(parts, *rest, **keywords)

    return _move(joined, tuple(range(len(arrays))), *arrays, **keywords)


def _like(function: Any, array: Any, *rest: Any, **keywords: Any) -> Any:
    value = function(values_of(array), *plain(rest, CONVERTS), **keywords)
    return lift(recording_of(array), value) if value.dtype == np.float64 else value


def _reduction(ufunc: Any, a: Any, axis: Any = None, **keywords: Any) -> Any:
    return reduce(ufunc, a, axis, **keywords)


def _running(ufunc: Any, a: Any, axis: int | None = None) -> Any:
    return accumulate(ufunc, np.ravel(a) if axis is None else a, axis or 0)


def _mean(a: Any, axis: Any = None, *, keepdims: bool = False) -> Any:
    total = np.sum(a, axis, keepdims=keepdims)
    return total / (np.size(a) / np.size(total))


def _variance(a: Any, axis: Any = None, *, ddof: int = 0) -> Any:
    total = np.sum((a - _mean(a, axis, keepdims=True)) ** 2, axis)
    return total / (np.size(a) / np.size(total) - ddof)


def _norm(x: Any, ord: Any = None, axis: int | None = None, keepdims: bool = False) -> Any:
    if ord is None or ord == "fro":
        return np.sqrt(np.sum(x * x, axis, keepdims=keepdims))
    if (np.ndim(x) != 1 and not isinstance(axis, int)) or ord <= 0:
        raise Unsupported
    if ord == np.inf:
        return np.max(np.abs(x), axis, keepdims=keepdims)
    return np.sum(x * x if ord == 2 else np.abs(x) ** ord, axis, keepdims=keepdims) ** (1 / ord)


def _diff(a: Any, n: int = 1, axis: int = -1) -> Any:
    a = np.moveaxis(a, axis, 0)
    for _ in range(n):
        a = a[1:] - a[:-1]
    return np.moveaxis(a, 0, axis)


def _trapezoid(y: Any, x: Any = None, dx: Any = 1.0) -> Any:
    y = lift(recording_of(y, x), y)
    return np.sum((dx if x is None else np.diff(x)) * (y[..., 1:] + y[..., :-1]), axis=-1) / 2


def _clip(a: Any, a_min: Any = None, a_max: Any = None) -> Any:
    a = a * 1.0 if a_min is None else np.maximum(a, a_min)
    return a if a_max is None else np.minimum(a, a_max)


def _polyval(p: Any, x: Any) -> Any:
    total = np.zeros(np.shape(x))
    for coefficient in p:
        total = total * x + coefficient
    return total


def _select(conditions: Any, choices: Any, default: Any = 0.0) -> Any:
    for condition, choice in zip(conditions[::-1], choices[::-1], strict=True):
        default = np.where(condition, choice, default)
    return default


def _as_type(array: Traced, dtype: Any, copy: bool = True) -> Any:
    if np.dtype(dtype) != np.float64:
        return array._plain(CONVERTS).astype(dtype)
    return Traced(array._recording, array._value.astype(dtype), array._tags.copy())


def _to_list(array: Traced) -> Any:
    return [_to_list(item) for item in array] if array.ndim else array[()]


_COMPOSED: dict[Any, Callable[..., Any]] = {
    np.where: where,
    np.select: _select,
    np.clip: _clip,
    np.append: partial(_move, np.append, (0, 1)),
    np.insert: partial(_move, np.insert, (0, 2)),
    np.pad: lambda array, pad_width: _move(np.pad, (0,), array, pad_width),
    np.sum: partial(_reduction, np.add),
    np.prod: partial(_reduction, np.multiply),
    **dict.fromkeys((np.max, np.amax), partial(_reduction, np.maximum)),
    **dict.fromkeys((np.min, np.amin), partial(_reduction, np.minimum)),
    np.cumsum: partial(_running, np.add),
    np.cumprod: partial(_running, np.multiply),
    np.mean: _mean,
    np.var: _variance,
    np.std: lambda *arguments, **keywords: np.sqrt(_variance(*arguments, **keywords)),
    np.trace: lambda a: np.sum(np.diagonal(a), axis=-1),
    np.linalg.norm: _norm,
    np.diff: _diff,
    np.trapezoid: _trapezoid,
    np.polyval: _polyval,
    np.shape: lambda a: np.shape(values_of(a)),
    np.ndim: lambda a: np.ndim(values_of(a)),
    np.size: lambda a, axis=None: np.size(values_of(a), axis),
    **{like: partial(_like, like) for like in (np.zeros_like, np.ones_like, np.full_like)},
    np.empty_like: partial(_like, np.zeros_like),
}

RULES.update(_COMPOSED)
for _name in _MOVING.split():
    RULES[getattr(np, _name)] = partial(_move, getattr(np, _name), (0,))
for _name in _JOINING.split():
    RULES[getattr(np, _name)] = partial(_join, getattr(np, _name))

# On an array of objects, numpy's ufuncs look for methods of their own names.
_UFUNCS = [name for name, method in UFUNC_RULES if method == "__call__" and hasattr(np, name)]
METHODS.update({name: getattr(np, name) for name in [*_METHODS.split(), *_UFUNCS]})
METHODS.update(
    reshape=lambda a, *shape, **order: np.reshape(a, shape if shape[1:] else shape[0], **order),
    transpose=lambda a, *axes: np.transpose(a, axes if axes[1:] else axes[0] if axes else None),
    flatten=lambda a, order="C": np.copy(np.ravel(a, order)),
    fill=lambda a, item: a.__setitem__(..., item),
    item=lambda a, *index: a[index] if index[1:] else np.ravel(a)[index[0] if index else 0],
    astype=_as_type,
    tolist=_to_list,
)
