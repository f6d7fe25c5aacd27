"""The operations of an expression. Their order matters: ranges of codes share a property."""

VARIABLE = 0
CONSTANT = 1

# A graph has these three; on a tape they have merged into LINEAR, a constant plus a weighted sum.
ADD = 2
SUBTRACT = 3
NEGATE = 4
LINEAR = 5

# Smooth, with two operands.
MULTIPLY = 6
DIVIDE = 7
POWER = 8
ATAN2 = 9

# Smooth, with one operand. The three after SQUARE exist only on a tape, and use its constant c.
SQUARE = 10
FIXED_POWER = 11  # a ** c
FIXED_BASE = 12  # c ** a
RECIPROCAL = 13  # c / a
EXP = 14
LOG = 15
SQRT = 16
SIN = 17
COS = 18
TAN = 19
ASIN = 20
ACOS = 21
ATAN = 22
SINH = 23
COSH = 24
TANH = 25
ASINH = 26
ACOSH = 27
ATANH = 28
LOG10 = 29
LOG1P = 30
EXPM1 = 31
CBRT = 32
ERF = 33
ERFC = 34

# From here on, piecewise linear.
ABS = 35
MINIMUM = 36
MAXIMUM = 37
CHOICE = 38  # a + b, which are the two WHENs of an if and its else
WHEN = 39  # b if a is true, and otherwise 0 even if b is undefined

# From here on, piecewise constant. Truth is 1 or 0.
LESS = 40
LESS_EQUAL = 41
EQUAL = 42
AND = 43
OR = 44
IS_NUMBER = 45  # and not NaN
NOT = 46
FLOOR = 47
CEIL = 48
TRUNCATE = 49
SIGN = 50
