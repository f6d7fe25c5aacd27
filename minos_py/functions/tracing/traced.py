"""The array that a function is called with while it is traced."""

from __future__ import annotations

import operator
import sys
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from minos_py.functions.tape import opcodes as op
from minos_py.functions.tracing.recording import MOST_NODES, Recording, Unsupported

BRANCHES = "branches on the value of a variable"
CONVERTS = "needs a variable as a plain number, as the math module does"

# The modules beside this one fill these in. A rule takes what its function takes.
RULES: dict[Any, Callable[..., Any]] = {}  # by numpy function
UFUNC_RULES: dict[tuple[str, str], Callable[..., Any]] = {}  # by the ufunc's name and method
METHODS: dict[str, Callable[..., Any]] = {}


class Traced:
    """Numbers that know their nodes. A tag is the node plus 1, or 0 for a constant.

    Tags are indexed, shared and overwritten just as the values are. Once the recording is over,
    the object acts as its values, so one that the user's code has kept does no harm.
    """

    __slots__ = ("_recording", "_tags", "_value")

    def __init__(self, recording: Recording, value: Any, tags: Any) -> None:
        self._recording, self._value, self._tags = recording, value, tags

    def _nodes(self) -> Any:
        nodes = np.array(self._tags, np.int32)
        nodes -= 1
        constant = nodes < 0
        if constant.any():
            nodes[constant] = self._recording.numbers(np.asarray(self._value)[constant])
        return nodes

    def _plain(self, reason: str) -> Any:
        if self._recording.active and np.any(self._tags):
            self._recording.abandon(reason)
        return self._value

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **keywords: Any) -> Any:
        target = keywords.get("out", (None,))[0]
        if method == "__call__" and len(keywords) == 1 and isinstance(target, Traced):
            target[...] = ufunc(*inputs)
            return target
        rule = UFUNC_RULES.get((ufunc.__name__, method))
        return dispatch(getattr(ufunc, method), ufunc.__name__, rule, inputs, keywords)

    def __array_function__(self, function: Any, types: Any, arguments: Any, keywords: Any) -> Any:
        return dispatch(function, function.__name__, RULES.get(function), arguments, keywords)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """numpy gets an array of traced scalars, unless it insists on numbers."""
        if not self._recording.active or dtype not in (None, object) or not np.any(self._tags):
            return np.array(self._plain(CONVERTS), dtype, copy=copy)
        # A sparse matrix leaves a product to its other operand if that looks like one object.
        whole = sys._getframe(1).f_globals.get("__name__", "").startswith("scipy.sparse")
        items = np.empty(() if whole else np.shape(self._value), object)
        flat = items.reshape(-1)
        for i, item in enumerate([self] if items.ndim == 0 else self.ravel()):
            flat[i] = item
        return items

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if not self._recording.active or name in ("shape", "ndim", "size", "dtype"):
            return getattr(self._value, name)
        if name in ("T", "real"):
            return self.transpose() if name == "T" else self
        if name in METHODS:
            return lambda *arguments, **keywords: METHODS[name](self, *arguments, **keywords)
        attribute = getattr(self._value, name)
        self._recording.abandon(f"uses the array's {name}")  # even a constant may be written to
        return attribute

    def __len__(self) -> int:
        return len(self._value)

    def __iter__(self) -> Iterator[Any]:
        return (self[i] for i in range(len(self)))

    def __getitem__(self, index: Any) -> Any:
        if type(index) is not int:
            index = plain(index, BRANCHES)
        value = self._value[index]
        if not self._recording.active:
            return value
        return Traced(self._recording, value, self._tags[index])

    def __setitem__(self, index: Any, item: Any) -> None:
        index = plain(index, BRANCHES)
        if self._recording.active and self._value.dtype == np.float64:
            item = lift(self._recording, item)
            self._value[index], self._tags[index] = item._value, item._tags
        else:
            self._plain(CONVERTS)
            self._value[index] = plain(item, CONVERTS)

    def __bool__(self) -> bool:
        return bool(self._plain(BRANCHES))

    def __copy__(self, memo: Any = None) -> Any:
        return self.copy()

    __deepcopy__ = __copy__


def leaves(item: Any) -> Iterator[Traced]:
    if isinstance(item, Traced):
        yield item
    elif isinstance(item, list | tuple):
        for part in item:
            yield from leaves(part)
    elif isinstance(item, np.ndarray) and item.dtype == object:
        yield from leaves(item.tolist())


def replaced(item: Any, change: Callable[[Traced], Any]) -> Any:
    """The same nest of lists and tuples, with each traced array changed."""
    if isinstance(item, Traced):
        return change(item)
    if type(item) in (list, tuple):
        return type(item)(replaced(part, change) for part in item)
    if isinstance(item, np.ndarray) and item.dtype == object and any(True for _ in leaves(item)):
        return np.array(replaced(item.tolist(), change))
    return item


def plain(item: Any, reason: str) -> Any:
    """The values alone. If any depends on a variable, the recording ends for this reason."""
    return replaced(item, lambda traced: traced._plain(reason))


def values_of(item: Any) -> Any:
    return replaced(item, lambda traced: traced._value)


def lift(recording: Recording, item: Any) -> Traced:
    """Numbers, traced arrays and nests of them as one traced array."""
    if isinstance(item, Traced) and item._recording is recording:
        return item
    value = np.asarray(values_of(item))
    if value.dtype == object and all(isinstance(part, float | int) for part in value.flat):
        value = value.astype(float)
    is_subclass = isinstance(item, np.ndarray) and type(item) is not np.ndarray  # such as a matrix
    if value.dtype.kind not in "biuf" or is_subclass:
        recording.abandon("uses values that are not plain real numbers")
    if not recording.active or not any(True for _ in leaves(item)):
        return Traced(recording, value, np.zeros(value.shape, np.int32))
    if isinstance(item, Traced):  # left over from an earlier recording
        return lift(recording, value)
    parts = item.tolist() if isinstance(item, np.ndarray) else item
    if isinstance(parts, Traced):
        return lift(recording, parts)
    return Traced(recording, value, np.array([lift(recording, p)._tags for p in parts], np.int32))


def recording_of(*items: Any) -> Recording:
    for traced in leaves(items):
        if traced._recording.active:
            return traced._recording
    raise Unsupported


def result(recording: Recording, value: Any, nodes: Any) -> Traced:
    if value.dtype != np.float64 and value.dtype.kind not in "bi":
        raise Unsupported
    tags = np.empty_like(value, np.int32)  # the same layout, so that the same reshapes are views
    tags[...] = nodes + 1
    return Traced(recording, value, tags)


def dispatch(function: Any, name: str, rule: Any, arguments: Any, keywords: dict[str, Any]) -> Any:
    """Follow the rule if there is one that fits; otherwise give up, and call on plain numbers."""
    given = leaves((arguments, [*keywords.values()]))
    active = [traced._recording for traced in given if traced._recording.active]
    if active and rule is not None:
        try:
            return rule(*arguments, **keywords)
        except (Unsupported, TypeError):  # a TypeError is an argument that the rule lacks
            pass
    reason = f"calls {name}" if rule is None else f"calls {name} in a form that is not traced"
    if active and "out" in keywords:
        active[0].abandon(f"stores the result of {name} in a plain array")
    keywords = {key: plain(item, reason) for key, item in keywords.items()}
    return function(*plain(tuple(arguments), reason), **keywords)


def _scalar_node(recording: Recording, item: Any) -> int:
    """-1 unless the item is one real number."""
    if type(item) is Traced:
        if type(item._value) is not np.float64 or item._recording is not recording:
            return -1
        return int(item._tags) - 1 if item._tags else recording.graph.number(item._value)
    return recording.graph.number(item) if type(item) in (float, int, np.float64) else -1


def _has_sign(recording: Recording, left: int, right: int) -> bool:
    codes = recording.graph.code
    return op.SIGN in (codes[left], codes[right])


def _define_operator(name: str, ufunc: Any, code: int | None = None) -> None:
    plain_operator = getattr(operator, f"__{name}__")

    def operate(self: Traced, a: Any, b: Any) -> Any:
        recording = self._recording
        if not recording.active:
            if not any(traced._recording.active for traced in leaves((a, b))):
                return plain_operator(values_of(a), values_of(b))
        # Loops over single elements are common, and numpy's machinery would dominate them.
        elif code and type(self._value) is np.float64 and recording.graph.count < MOST_NODES:
            left, right = _scalar_node(recording, a), _scalar_node(recording, b)
            if (
                left >= 0
                and right >= 0
                and not (code == op.MULTIPLY and _has_sign(recording, left, right))
            ):
                value = plain_operator(getattr(a, "_value", a), getattr(b, "_value", b))
                node = recording.graph.add(code, left, right)
                return Traced(recording, value, np.int32(node + 1))
        return dispatch(plain_operator, name, UFUNC_RULES.get((ufunc, "__call__")), (a, b), {})

    def in_place(self: Traced, other: Any) -> Any:
        if not isinstance(self._value, np.ndarray):
            return operate(self, self, other)
        self[...] = operate(self, self, other)
        return self

    setattr(Traced, f"__{name}__", lambda self, other: operate(self, self, other))
    if name not in ("lt", "le", "gt", "ge", "eq", "ne"):
        setattr(Traced, f"__r{name}__", lambda self, other: operate(self, other, self))
        setattr(Traced, f"__i{name}__", in_place)


def _define_conversion(name: str, convert: Callable[..., Any], reason: str) -> None:
    setattr(Traced, f"__{name}__", lambda self, *rest: convert(self._plain(reason), *rest))


for _entry in (
    ("add", "add", op.ADD), ("sub", "subtract", op.SUBTRACT), ("mul", "multiply", op.MULTIPLY),
    ("truediv", "divide", op.DIVIDE), ("pow", "power", op.POWER), ("matmul", "matmul"),
    ("floordiv", "floor_divide"), ("mod", "remainder"), ("and", "bitwise_and"),
    ("or", "bitwise_or"), ("xor", "bitwise_xor"), ("lt", "less"), ("le", "less_equal"),
    ("gt", "greater"), ("ge", "greater_equal"), ("eq", "equal"), ("ne", "not_equal"),
):  # fmt: skip
    _define_operator(*_entry)
for _name, _ufunc in (
    ("neg", np.negative),
    ("pos", np.positive),
    ("abs", np.abs),
    ("invert", np.invert),
):
    setattr(Traced, f"__{_name}__", lambda self, ufunc=_ufunc: ufunc(self))
for _convert in (float, int, complex, round, hash, operator.index):
    _define_conversion(_convert.__name__, _convert, CONVERTS)
for _show in (str, repr, format):
    _define_conversion(_show.__name__, _show, "prints a variable")
