"""Long tables of text, made a column at a time, so that an interrupted run can leave at once.

A grid is a field of fixed width: an array of ASCII codes, with a row for each line.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from minos_py.model.arrays import Mask, Reals

Grid: TypeAlias = np.ndarray[Any, np.dtype[np.uint8]]

_BLOCK = 8192  # lines made at a time, to stay in the cache
_BLANK, _PLUS, _MINUS, _POINT, _ZERO, _LETTER_E = b" +-.0E"
_POWERS = np.array([float(f"1e{power}") for power in range(-100, 101)])


class Varying(NamedTuple):
    """A field that may outgrow its width, such as a name. `pattern` is a %-format."""

    pattern: str
    items: Sequence[Any]


class Numbers(NamedTuple):
    """A field of Fortran's Ew.d or Fw.d, for up to 6 decimals. What is too large for F is Ew.d+1.

    `write` gives the text of 0, 1 and -1, and of any number that is extreme or hard to round.
    """

    values: Reals
    letter: str
    width: int
    decimals: int
    write: Callable[[float], str]


def table(count: int, *fields: str | Grid | Varying | Numbers) -> Iterator[str]:
    """`count` lines, in pieces. A str is the same on every line."""
    varying = [field.items for field in fields if isinstance(field, Varying)]
    for begin in range(0, count, _BLOCK):
        part, size = slice(begin, begin + _BLOCK), min(_BLOCK, count - begin)
        grids = [_grid(field, part, size) for field in (*fields, "\n")]
        items: list[Any] = [None] * (size * len(varying))
        for position, column in enumerate(varying):
            items[position :: len(varying)] = column[part]
        yield np.hstack(grids).tobytes().decode("ascii") % tuple(items)


def text_grid(texts: Sequence[str]) -> Grid:
    """The texts are of one length, and have no `%`."""
    codes = np.frombuffer("".join(texts).encode("ascii"), np.uint8)
    return codes.reshape(len(texts), len(texts[0]) if texts else 0)


def numbering(first: int, stop: int, width: int) -> Grid | Varying:
    """The positive integers of range(first, stop), as Fortran's Iw."""
    if stop > 10**width:
        return Varying(f"%{width}d", range(first, stop))
    grid = np.empty((stop - first, width), np.uint8)
    _put_digits(grid, -1, width, np.arange(first, stop, dtype=np.int32))
    for digits in range(1, width):
        grid[: max(10**digits - first, 0), -digits - 1] = _BLANK
    return grid


def _grid(field: str | Grid | Varying | Numbers, part: slice, size: int) -> Grid:
    if isinstance(field, np.ndarray):
        return field[part]
    if isinstance(field, Numbers):
        return _number_grid(field._replace(values=field.values[part]))
    text = field if isinstance(field, str) else field.pattern
    return np.broadcast_to(text_grid([text]), (size, len(text)))


def _number_grid(field: Numbers) -> Grid:
    values, size = field.values, abs(field.values)
    cells = np.empty(len(values), f"V{field.width}")  # whole fields are quicker to move than codes
    done = np.zeros(len(values), np.bool_)
    styles = [(_fill_exponential, field.decimals, 1e-90, 1e90)]
    if field.letter == "F":
        room = 10.0 ** (field.width - field.decimals - 2)
        styles = [
            (_fill_fixed, field.decimals, 1e-90, 0.9 * room),
            (_fill_exponential, field.decimals + 1, room, 1e90),
        ]
    for fill, decimals, least, most in styles:
        chosen = np.flatnonzero((size > least) & (size < most) & (size != 1))
        if len(chosen):
            grid = np.full((len(chosen), field.width), _BLANK, np.uint8)
            done[chosen] = fill(grid, size[chosen], values[chosen] < 0, decimals)
            cells[chosen] = grid.view(cells.dtype)[:, 0]
    if len(rest := np.flatnonzero(~done)):
        ordered = np.sort(values[rest])  # np.unique would first spend time importing numpy.ma
        distinct = ordered[np.append(True, ordered[1:] != ordered[:-1])]
        texts = text_grid([field.write(value) for value in distinct.tolist()])
        cells[rest] = texts.view(cells.dtype)[:, 0].take(np.searchsorted(distinct, values[rest]))
    return cells.view(np.uint8).reshape(len(values), field.width)


def _fill_exponential(grid: Grid, size: Reals, negative: Mask, decimals: int) -> Mask:
    """Return where the digits are sure."""
    exponent = np.floor(np.log10(size)).astype(np.int32)
    digits, sure = _rounded(size * _POWERS[100 + decimals - exponent])
    point = grid.shape[1] - decimals - 5
    _put_digits(grid, -1, 2, abs(exponent))
    grid[:, -3], grid[:, -4] = np.where(exponent < 0, _MINUS, _PLUS), _LETTER_E
    first = _put_digits(grid, -5, decimals, digits.astype(np.int32))
    grid[:, point], grid[:, point - 1] = _POINT, _ZERO + first
    grid[negative, point - 2] = _MINUS
    return np.asarray(sure & (first >= 1) & (first <= 9))


def _fill_fixed(grid: Grid, size: Reals, negative: Mask, decimals: int) -> Mask:
    """Return where the digits are sure."""
    digits, sure = _rounded(size * 10.0**decimals)
    point = grid.shape[1] - decimals - 1
    whole = _put_digits(grid, -1, decimals, digits)
    grid[:, point] = _POINT
    lines, column = np.arange(len(grid)), point - 1
    while len(lines):
        whole, digit = np.divmod(whole, 10)
        grid[lines, column] = _ZERO + digit
        column -= 1
        grid[lines[(whole == 0) & negative[lines]], column] = _MINUS
        lines, whole = lines[whole > 0], whole[whole > 0]
    return sure


def _rounded(scaled: Reals) -> tuple[Any, Mask]:
    """Next to a tie, the rounding error of the scaling could decide."""
    nearest = np.rint(scaled)
    return nearest.astype(np.int64), abs(scaled - nearest) < 0.5 - 1e-15 * scaled


def _put_digits(grid: Grid, last: int, count: int, numbers: Any) -> Any:
    """Write the final `count` digits up to column `last`, and return the leading ones."""
    for column in range(last, last - count, -1):
        leading = numbers // 10
        grid[:, column] = _ZERO + numbers - 10 * leading
        numbers = leading
    return numbers
