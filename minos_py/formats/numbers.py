"""Numbers as Fortran programs read and write them."""

import re
from collections.abc import Callable

import numpy as np

from minos_py.model.arrays import Reals

_NUMBER = re.compile(
    r"([+-]?) *(?:(\d+\.\d*|\.\d+)([+-]\d+)"
    r"|(\d+(?:\.\d*)?|\.\d+)(?: *[ed] *([+-]?\d+))?|(inf(?:inity)?))",
    re.IGNORECASE | re.ASCII,
)
_WITH_COMMA = re.compile(r"[+-]?[\d.]*,[\d.,]+([ed][+-]?\d+)?", re.IGNORECASE)
# Word processors and typeset pages have these in place of a minus.
DASHES = "\u2010\u2011\u2012\u2013\u2212\uff0d"
_PLAIN_SIGNS = str.maketrans(DASHES, "-" * len(DASHES))
_TYPESET_NUMBER = (
    rf"(?i)(?<![^\s,:=])n?[-+{DASHES}]?(?:[0-9.]+(?:[ed][-+{DASHES}]?[0-9]+)?|inf|infinity)"
    r"(?![^\s,*#])"
)


def with_plain_signs(text: str) -> str:
    """Names keep their dashes. A .nl file puts the letter n before a number."""
    if text.isascii() or not any(dash in text for dash in DASHES):
        return text
    return re.sub(_TYPESET_NUMBER, lambda number: number[0].translate(_PLAIN_SIGNS), text)


def parse_number(word: str) -> float:
    """NaN unless it is a number. `1.0D-6` and `1.0-6` are numbers, and so is `-Inf`."""
    match = _NUMBER.fullmatch(word)
    if match is None:
        return float("nan")
    sign, pointed, bare_exponent, mantissa, exponent, infinity = match.groups()
    return float(sign + (infinity or f"{pointed or mantissa}e{bare_exponent or exponent or 0}"))


def is_number(word: str) -> bool:
    return _NUMBER.fullmatch(word) is not None


def has_comma(word: str) -> bool:
    """Whether this would be a number but for a decimal comma or a thousands separator."""
    return _WITH_COMMA.fullmatch(word) is not None


def not_a_number(word: str) -> tuple[str, str]:
    """The cause and the remedy."""
    if has_comma(word):
        cause = f"the comma in {word[:40]!r} may be a decimal comma or a thousands separator"
        return cause, "Write a decimal point, and no separators."
    if not word.isascii():
        return f"{word[:40]!a} is not a number", "Write it with plain digits and a plain minus."
    return f"{word[:40]!r} is not a number", "Write a number such as 12, -0.5 or 1.5e-3."


def e_format(value: float, width: int, decimals: int) -> str:
    """Fortran's Ew.d. An exponent of three digits takes the place of the letter."""
    text = f"{value + 0.0:.{decimals}E}"
    if text[-5:-4] == "E":
        text = text.replace("E", "")
    return text.rjust(width)


def formatted(values: Reals, pattern: str, write: Callable[[float], str]) -> list[str]:
    """What `write` makes of each value. For ordinary sizes it must agree with the faster `pattern`.

    Solutions repeat few values, so each is written only once.
    """
    distinct, places = np.unique(values, return_inverse=True)
    texts = np.array(list(map(pattern.__mod__, distinct.tolist())), dtype=object)
    size = abs(distinct)
    unusual = ~((size > 1e-90) & (size < 9e8)) | (size == 1)
    texts[unusual] = np.array([write(value) for value in distinct[unusual].tolist()], dtype=object)
    return list(texts[places].tolist())


def e_fields(values: Reals, width: int, decimals: int) -> list[str]:
    pattern = f"%{width}.{decimals}E"
    return formatted(values, pattern, lambda value: e_format(value, width, decimals))
