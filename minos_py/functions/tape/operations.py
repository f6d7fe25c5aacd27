"""The value and the derivatives of each operation. NaN means undefined.

Compiled, the math functions never raise; the handlers serve a run under a debugger.
"""

import math

from minos_py.functions.tape.opcodes import (
    ABS,
    ACOS,
    ACOSH,
    ADD,
    AND,
    ASIN,
    ASINH,
    ATAN,
    ATAN2,
    ATANH,
    CBRT,
    CEIL,
    CHOICE,
    COS,
    COSH,
    DIVIDE,
    EQUAL,
    ERF,
    ERFC,
    EXP,
    EXPM1,
    FIXED_BASE,
    FIXED_POWER,
    FLOOR,
    IS_NUMBER,
    LESS,
    LESS_EQUAL,
    LOG,
    LOG1P,
    LOG10,
    MAXIMUM,
    MINIMUM,
    MULTIPLY,
    NEGATE,
    NOT,
    OR,
    POWER,
    RECIPROCAL,
    SIGN,
    SIN,
    SINH,
    SQRT,
    SQUARE,
    SUBTRACT,
    TAN,
    TANH,
    WHEN,
)  # fmt: skip

UNDEFINED, INFINITY = float("nan"), float("inf")
LOG_OF_10 = math.log(10)
ERF_SLOPE = 2 / math.sqrt(math.pi)


def apply(code: int, a: float, b: float, c: float) -> float:
    """The operation on operands a and b, with the node's constant c."""
    try:
        if code >= ABS:
            return _piecewise(code, a, b)
        return _arithmetic(code, a, b, c) if code < EXP else _elementary(code, a)
    except (ArithmeticError, ValueError):
        return UNDEFINED


def _power(a: float, c: float) -> float:
    if c == 1:
        return a
    if c == 2:
        return a * a
    if c == 3:
        return a * a * a
    if c == 4:
        return (a * a) * (a * a)
    return INFINITY if a == 0 and c < 0 else math.pow(a, c)


def _arithmetic(code: int, a: float, b: float, c: float) -> float:
    if code == FIXED_POWER:
        return _power(a, c)
    if code == DIVIDE:
        return a / b
    if code == RECIPROCAL:
        return c / a
    if code == FIXED_BASE:
        return a if math.isnan(a) else math.pow(c, a)
    if code == POWER:
        return UNDEFINED if math.isnan(a) or math.isnan(b) else math.pow(a, b)
    if code == MULTIPLY:
        return a * b
    if code == SQUARE:
        return a * a
    if code == ADD:
        return a + b
    if code == SUBTRACT:
        return a - b
    return -a if code == NEGATE else math.atan2(a, b)


def _elementary(code: int, a: float) -> float:
    if code == EXP:
        return math.exp(a)
    if code == LOG:
        return math.log(a)
    if code == SQRT:
        return math.sqrt(a)
    if code == SIN:
        return math.sin(a)
    if code == COS:
        return math.cos(a)
    if code == TAN:
        return math.tan(a)
    if code == ASIN:
        return math.asin(a)
    if code == ACOS:
        return math.acos(a)
    if code == ATAN:
        return math.atan(a)
    if code == SINH:
        return math.sinh(a)
    if code == COSH:
        return math.cosh(a)
    if code == TANH:
        return math.tanh(a)
    if code == ASINH:
        return math.asinh(a)
    if code == ACOSH:
        return math.acosh(a)
    if code == ATANH:
        return math.atanh(a)
    if code == LOG10:
        return math.log10(a)
    if code == LOG1P:
        return math.log1p(a)
    if code == EXPM1:
        return math.expm1(a)
    if code == CBRT:
        return math.cbrt(a)
    return math.erf(a) if code == ERF else math.erfc(a)


def _piecewise(code: int, a: float, b: float) -> float:
    if code == IS_NUMBER:
        return not math.isnan(a)
    if math.isnan(a):
        return a
    if a == 0 and (code == WHEN or code == AND):
        return 0.0
    if a != 0 and code == OR:
        return 1.0
    if code == WHEN or math.isnan(b):
        return b
    if code == ABS:
        return abs(a)
    if code == CHOICE:
        return a + b
    if code == MINIMUM:
        return a if a <= b else b
    if code == MAXIMUM:
        return a if a >= b else b
    if code == LESS:
        return a < b
    if code == LESS_EQUAL:
        return a <= b
    if code == EQUAL:
        return a == b
    if code == AND or code == OR:
        return b != 0
    if code == NOT:
        return a == 0
    if code == SIGN:
        return _sign(a)
    if code == FLOOR:
        return math.floor(a)
    return math.ceil(a) if code == CEIL else math.trunc(a)


def _sign(a: float) -> float:
    return 1.0 if a > 0 else -1.0 if a < 0 else 0.0


def smoothed(code: int, a: float, b: float, c: float, width: float) -> float:
    """A kink as a hyperbola that is within `width` of it. A WHEN always takes its branch."""
    if code == WHEN:
        return b
    if code == ABS:
        return a * (a / (math.hypot(a, width) + width))
    if code == MINIMUM or code == MAXIMUM:
        excess = 0.5 * width * width / (math.hypot(a - b, width) + abs(a - b))
        return _piecewise(code, a, b) + (excess if code == MAXIMUM else -excess)
    if not a >= 0:
        return UNDEFINED
    return width * math.expm1(c * math.log1p(a / math.pow(width, 1 / c)))  # a root, of power c


class Derivatives:
    """The first and second derivatives of one operation by its operands a and b."""

    def __init__(self) -> None:
        self.a = self.b = self.aa = self.ab = self.bb = 0.0

    def find(self, code: int, a: float, b: float, c: float, value: float) -> None:
        self.a = self.b = self.aa = self.ab = self.bb = 0.0
        try:
            if code >= ABS:
                self._piecewise(code, a, b, value)
            elif code < SQUARE:
                self._binary(code, a, b, value)
            elif code < EXP:
                self._with_constant(code, a, c, value)
            elif code <= ATAN:
                self._common(code, a, value)
            else:
                self._rare(code, a, value)
        except (ArithmeticError, ValueError):
            self.a = self.aa = UNDEFINED

    def find_smoothed(self, code: int, a: float, b: float, c: float, width: float) -> None:
        self.a = self.b = self.aa = self.ab = self.bb = 0.0
        if code == WHEN:
            self.b = 1.0
        elif code < ABS:
            shifted = a + math.pow(width, 1 / c)
            self._with_constant(FIXED_POWER, shifted, c, math.pow(shifted, c))
        elif code == ABS:
            length = math.hypot(a, width)
            self.a, self.aa = a / length, _power(width / length, 2) / length
        else:
            half, length = 0.5 if code == MAXIMUM else -0.5, math.hypot(a - b, width)
            self.a = 0.5 + half * (a - b) / length
            self.b = 1.0 - self.a
            self.aa = self.bb = half * _power(width / length, 2) / length
            self.ab = -self.aa

    def _piecewise(self, code: int, a: float, b: float, value: float) -> None:
        if code == ABS:
            self.a = _sign(a)
        elif code == CHOICE:
            self.a = self.b = 1.0
        elif code == WHEN:
            self.b = a != 0
        elif code == MINIMUM or code == MAXIMUM:
            self.a = value == a
            self.b = value != a

    def _binary(self, code: int, a: float, b: float, value: float) -> None:
        if code == DIVIDE:
            self.a = 1 / b
            self.b = -value * self.a
            self.ab = -self.a * self.a
            self.bb = -2 * self.b * self.a
        elif code == ATAN2:
            self.a = b / (a * a + b * b)
            self.b = -a / (a * a + b * b)
            self.aa = 2 * self.a * self.b
            self.ab = self.b * self.b - self.a * self.a
            self.bb = -self.aa
        else:
            self._with_constant(FIXED_POWER, a, b, value)
            if a != 0 or b <= 1:  # otherwise the limits of all three are 0
                self.ab = math.pow(a, b - 1) * (1 + b * math.log(a))
            if a != 0 or b <= 0:
                self.b = value * math.log(a)
                self.bb = self.b * math.log(a)

    def _with_constant(self, code: int, a: float, c: float, value: float) -> None:
        if code == RECIPROCAL:
            self.a = -value / a
            self.aa = -2 * self.a / a
        elif code == FIXED_BASE:
            if c != 0 or a <= 0:
                self.a = value * math.log(c)
                self.aa = self.a * math.log(c)
        elif abs(value) > 1e-290:  # no underflow, so dividing is as good as another power
            self.a = c * value / a
            self.aa = (c - 1) * self.a / a
        else:
            self.a = c * _power(a, c - 1)
            self.aa = 0.0 if c == 1 else c * (c - 1) * _power(a, c - 2)

    def _common(self, code: int, a: float, value: float) -> None:
        if code == EXP:
            self.a = self.aa = value
        elif code == LOG:
            self.a = 1 / a
            self.aa = -self.a * self.a
        elif code == SQRT:
            self.a = 0.5 / value
            self.aa = -0.5 * self.a / a
        elif code == SIN or code == COS:
            self.a = math.cos(a) if code == SIN else -math.sin(a)
            self.aa = -value
        elif code == TAN:
            self.a = 1 + value * value
            self.aa = 2 * value * self.a
        elif code == ASIN or code == ACOS:
            self.a = (1.0 if code == ASIN else -1.0) / math.sqrt((1 - a) * (1 + a))
            self.aa = a * self.a * self.a * self.a
        else:
            self.a = 1 / (1 + a * a)
            self.aa = -2 * a * self.a * self.a

    def _rare(self, code: int, a: float, value: float) -> None:
        if code == SINH or code == COSH:
            self.a = math.cosh(a) if code == SINH else math.sinh(a)
            self.aa = value
        elif code == TANH:
            self.a = 1 / _power(math.cosh(a), 2)
            self.aa = -2 * value * self.a
        elif code == ASINH or code == ACOSH:
            self.a = 1 / math.sqrt(a * a + 1 if code == ASINH else (a - 1) * (a + 1))
            self.aa = -a * self.a * self.a * self.a
        elif code == ATANH:
            self.a = 1 / ((1 - a) * (1 + a))
            self.aa = 2 * a * self.a * self.a
        elif code == LOG10:
            self.a = 1 / (a * LOG_OF_10)
            self.aa = -self.a / a
        elif code == LOG1P:
            self.a = 1 / (1 + a)
            self.aa = -self.a * self.a
        elif code == EXPM1:
            self.a = self.aa = math.exp(a)
        elif code == CBRT:
            self.a = 1 / (3 * value * value)
            self.aa = -2 * self.a / (3 * a)
        else:
            self.a = (-ERF_SLOPE if code == ERFC else ERF_SLOPE) * math.exp(-a * a)
            self.aa = -2 * a * self.a
