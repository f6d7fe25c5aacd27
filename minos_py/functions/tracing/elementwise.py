"""Rules for ufuncs, with their reductions and running forms."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from minos_py.functions.tape import opcodes as op
from minos_py.functions.tracing.recording import Unsupported
from minos_py.functions.tracing.traced import UFUNC_RULES, Traced, lift, recording_of, result

_DIRECT = {
    "add": op.ADD, "subtract": op.SUBTRACT, "multiply": op.MULTIPLY, "divide": op.DIVIDE,
    "negative": op.NEGATE, "power": op.POWER, "float_power": op.POWER, "square": op.SQUARE,
    "sqrt": op.SQRT, "cbrt": op.CBRT, "exp": op.EXP, "expm1": op.EXPM1, "log": op.LOG,
    "log10": op.LOG10, "log1p": op.LOG1P, "sin": op.SIN, "cos": op.COS, "tan": op.TAN,
    "arcsin": op.ASIN, "arccos": op.ACOS, "arctan": op.ATAN, "arctan2": op.ATAN2, "sinh": op.SINH,
    "cosh": op.COSH, "tanh": op.TANH, "arcsinh": op.ASINH, "arccosh": op.ACOSH,
    "arctanh": op.ATANH, "absolute": op.ABS, "fabs": op.ABS, "minimum": op.MINIMUM,
    "maximum": op.MAXIMUM, "floor": op.FLOOR,
    "ceil": op.CEIL, "trunc": op.TRUNCATE, "sign": op.SIGN, "less": op.LESS,
    "less_equal": op.LESS_EQUAL, "equal": op.EQUAL, "logical_and": op.AND, "logical_or": op.OR,
    "logical_not": op.NOT,
}  # fmt: skip
_ON_TRUTH_VALUES = {"bitwise_and": op.AND, "bitwise_or": op.OR, "invert": op.NOT}


def _direct(ufunc: Any, code: int, *operands: Any) -> Traced:
    recording = recording_of(operands)
    lifted = [lift(recording, operand) for operand in operands]
    value = ufunc(*(operand._value for operand in lifted))
    # Arithmetic on truth values is logic to numpy, and bitwise operators on integers are not.
    if (value.dtype == bool) != (op.LESS <= code <= op.NOT) or not recording.active:
        raise Unsupported
    nodes = recording.apply(code, *(operand._nodes() for operand in lifted))
    if op.LESS <= code <= op.EQUAL:  # to numpy, a comparison with NaN is false
        nodes = recording.apply(op.AND, recording.apply(op.IS_NUMBER, nodes), nodes)
    return result(recording, value, nodes)


def where(condition: Any, if_true: Any, if_false: Any) -> Traced:
    """The branch that is not taken may be undefined."""
    recording = recording_of(condition, if_true, if_false)
    test, first, second = (lift(recording, item) for item in (condition, if_true, if_false))
    value = np.where(test._value, first._value, second._value)
    if not np.any(test._tags):
        return Traced(recording, value, np.where(test._value, first._tags, second._tags))
    truth = test._nodes()
    taken = recording.apply(op.WHEN, truth, first._nodes())
    otherwise = recording.apply(op.WHEN, recording.apply(op.NOT, truth), second._nodes())
    return result(recording, value, recording.apply(op.CHOICE, taken, otherwise))


def _product(a: Any, b: Any) -> Traced:
    """A product with a truth value or a sign is recorded as a choice, whose kink can be rounded."""
    product = _direct(np.multiply, op.MULTIPLY, a, b)
    are_traced = isinstance(a, Traced) and isinstance(b, Traced)
    for factor, switch in ((a, b), (b, a)) if are_traced else ():
        if factor._value.dtype != np.float64 or not np.all(switch._tags):
            continue
        if switch._value.dtype == bool:
            chosen = where(switch, factor, 0.0 * factor)
        elif (np.asarray(switch._recording.graph.code)[switch._nodes()] == op.SIGN).all():
            recording = switch._recording
            inner: Any = result(
                recording, switch._value, np.asarray(recording.graph.left)[switch._nodes()]
            )
            chosen = where(inner > 0.0, factor, where(inner < 0.0, -factor, switch * 0.0 * factor))
        else:
            continue
        return result(product._recording, product._value, chosen._nodes())
    return product


def _running_nodes(code: int, array: Traced, axes: tuple[int, ...]) -> Any:
    """The running results over these axes, which become one last axis."""
    nodes = np.moveaxis(array._nodes(), axes, range(-len(axes), 0))
    nodes = nodes.reshape(*nodes.shape[: nodes.ndim - len(axes)], -1)
    begins = np.arange(nodes.size) % nodes.shape[-1] == 0
    return array._recording.accumulate(code, nodes.ravel(), begins).reshape(nodes.shape)


def reduce(ufunc: Any, array: Any, axis: Any = 0, dtype: Any = None, keepdims: bool = False) -> Any:
    array = lift(recording_of(array), array)
    value = ufunc.reduce(array._value, axis, dtype, keepdims=keepdims)
    if array.size == 0:
        return value
    if value.dtype == bool:
        raise Unsupported
    axes = tuple(range(array.ndim)) if axis is None else tuple(np.atleast_1d(axis))
    nodes = _running_nodes(_DIRECT[ufunc.__name__], array, axes)[..., -1]
    return result(array._recording, value, nodes.reshape(value.shape))


def accumulate(ufunc: Any, array: Any, axis: int = 0, dtype: Any = None) -> Any:
    array = lift(recording_of(array), array)
    value = ufunc.accumulate(array._value, axis, dtype)
    if array.size == 0:
        return value
    if value.dtype == bool:
        raise Unsupported
    nodes = _running_nodes(_DIRECT[ufunc.__name__], array, (axis,))
    return result(array._recording, value, np.moveaxis(nodes, -1, axis))


def _outer(ufunc: Any, a: Any, b: Any) -> Any:
    return ufunc(np.reshape(a, np.shape(a) + (1,) * np.ndim(b)), b)


def _log_add_exp(a: Any, b: Any) -> Any:
    larger = np.maximum(a, b)  # its own derivative cancels, so a tie is no kink
    return larger + np.log(np.exp(a - larger) + np.exp(b - larger))


def _ignoring_nan(ufunc: Any, a: Any, b: Any) -> Any:
    def is_number(item: Any) -> Any:
        if not isinstance(item, Traced):
            return ~np.isnan(item)
        return _direct(lambda value: ~np.isnan(value), op.IS_NUMBER, item)

    return np.where(is_number(a), np.where(is_number(b), ufunc(a, b), a), b)


def _x_log_y(a: Any, b: Any) -> Any:
    return np.where(np.equal(a, 0.0), 0.0, a * np.log(b))


def _special(name: str, code: int, a: Any) -> Any:
    import scipy.special

    return _direct(getattr(scipy.special, name), code, a)


_COMPOSED: dict[str, Callable[..., Any]] = {
    "positive": lambda a: a * 1.0,
    "conjugate": lambda a: a * 1.0,
    "reciprocal": lambda a: 1.0 / a,
    "exp2": lambda a: 2.0**a,
    "log2": lambda a: np.log(a) / math.log(2),
    "hypot": lambda a, b: np.sqrt(np.square(a) + np.square(b)),
    "fmin": partial(_ignoring_nan, np.minimum),
    "fmax": partial(_ignoring_nan, np.maximum),
    "logaddexp": _log_add_exp,
    "deg2rad": lambda a: a * (math.pi / 180),
    "radians": lambda a: a * (math.pi / 180),
    "rad2deg": lambda a: a * (180 / math.pi),
    "degrees": lambda a: a * (180 / math.pi),
    "greater": lambda a, b: np.less(b, a),
    "greater_equal": lambda a, b: np.less_equal(b, a),
    "not_equal": lambda a, b: np.logical_not(np.equal(a, b)),
    # From scipy.special.
    "erf": partial(_special, "erf", op.ERF),
    "erfc": partial(_special, "erfc", op.ERFC),
    "ndtr": lambda a: 0.5 * _special("erfc", op.ERFC, a * -math.sqrt(0.5)),
    "expit": lambda a: 1.0 / (1.0 + np.exp(-a)),
    "log_expit": lambda a: -_log_add_exp(0.0, -a),
    "xlogy": _x_log_y,
    "entr": lambda a: -_x_log_y(a, a),
    "rel_entr": lambda a, b: _x_log_y(a, a / b),
    "logit": lambda a: np.log(a / (1 - a)),
}

for _name, _code in (_DIRECT | _ON_TRUTH_VALUES).items():
    UFUNC_RULES[_name, "__call__"] = partial(_direct, getattr(np, _name), _code)
for _name, _rule in _COMPOSED.items():
    UFUNC_RULES[_name, "__call__"] = _rule
UFUNC_RULES["multiply", "__call__"] = _product
for _ufunc in (np.add, np.multiply, np.minimum, np.maximum):
    UFUNC_RULES[_ufunc.__name__, "reduce"] = partial(reduce, _ufunc)
    UFUNC_RULES[_ufunc.__name__, "accumulate"] = partial(accumulate, _ufunc)
for _name in ("add", "subtract", "multiply", "divide", "power"):
    UFUNC_RULES[_name, "outer"] = partial(_outer, getattr(np, _name))
