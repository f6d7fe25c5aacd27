"""The ten lines of text that begin every .nl file."""

import re
import sys
from typing import NamedTuple

from minos_py.formats.nl.scanner import DAMAGED
from minos_py.model.errors import InputError

LINE_COUNT = 10
_LEAST_NUMBERS = (3, 2, 2, 2, 2, 2, 2, 2, 5)  # on lines 2 to 10; old writers leave out the rest
_LINE = re.compile(rb"([^\n#]{0,1000})(?:#[^\n]*)?\n")


class Header(NamedTuple):
    options: tuple[int, ...]  # a .sol file repeats these
    bound_tolerance: float | None  # and this, which follows them if the second is 3
    byte_order: str | None  # None for text
    columns: int
    rows: int
    objectives: int
    defined_variables: int
    integers: int
    row_entries: int
    objective_entries: int
    size: int  # in bytes


def read_header(data: bytes, path: str) -> Header:
    if data[:1] not in (b"g", b"b"):
        remedy = "Write it in AMPL's text (g) or binary (b) format."
        raise InputError("this is not a .nl file", remedy, path, 1)
    lines, position = [], 1
    for number in range(1, LINE_COUNT + 1):
        match = _LINE.match(data, position)
        if match is None:
            raise InputError("the header is incomplete", DAMAGED, path, number)
        lines.append(match[1].split())
        position = match.end()
    sizes, nonlinear, _, _, kinds, discrete, entries, _, defined = (
        _counts(words, least, path, number)
        for number, (words, least) in enumerate(zip(lines[1:], _LEAST_NUMBERS, strict=True), 2)
    )
    for count, what, line in (
        (sizes[5], "logical constraints", 2),
        (nonlinear[2] + nonlinear[3], "complementarity constraints", 3),
        (kinds[1], "external functions", 6),
    ):
        if count:
            remedy = "Write the model without them, or use a solver that has them."
            raise InputError(f"{what} are not supported", remedy, path, line)
    # Each of these takes at least a byte, so nothing larger than the file is ever allocated.
    declared = sum(sizes[:3]) + sum(defined[:5]) + sum(entries[:2])
    if declared > min(len(data), 2**31 - 1000):
        raise InputError("the header declares more than the file holds", DAMAGED, path, 2)
    order = {1: "little", 2: "big"}.get(kinds[2], sys.byteorder) if data[:1] == b"b" else None
    return Header(
        *_options(lines[0], path),
        byte_order=order,
        columns=sizes[0],
        rows=sizes[1],
        objectives=sizes[2],
        defined_variables=sum(defined[:5]),
        integers=sum(discrete[:5]),
        row_entries=entries[0],
        objective_entries=entries[1],
        size=position,
    )


def _counts(words: list[bytes], least: int, path: str, line: int) -> list[int]:
    if len(words) < least or not all(word.isdigit() for word in words):
        raise InputError(f"this line of the header needs {least} counts", DAMAGED, path, line)
    return [int(word) for word in words] + [0] * 6


def _options(words: list[bytes], path: str) -> tuple[tuple[int, ...], float | None]:
    try:
        count = max(int(words[0]), 0) if words else 0
        options = tuple(int(word) for word in words[1 : count + 1])
        has_tolerance = options[1:2] == (3,) and len(words) > count + 1
        return options, float(words[count + 1]) if has_tolerance else None
    except ValueError:
        raise InputError("the header's options are not numbers", DAMAGED, path, 1) from None
