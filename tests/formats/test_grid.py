"""The writers' numbers, made a column at a time, against Python's own formatting."""

import numpy as np
import pytest

from minos_py.formats.grid import Numbers, Varying, numbering, table
from minos_py.formats.numbers import e_format


def awkward_values():
    random = np.random.default_rng(0)
    powers = 10.0 ** np.arange(-110, 110)
    sizes = np.concatenate(
        [
            random.random(9000) * 10.0 ** random.integers(-12, 12, 9000),
            *(powers * share for share in (1, 1 - 1e-16, 1 + 3e-16, 0.9999995, 0.99999995)),
            np.arange(4000) / 64,  # exact ties
            np.arange(2000) * 1e-5 + 1.000005,  # ties in decimal only
            [5e-324, 1e308, np.inf, np.nan],
        ]
    )
    return np.concatenate([sizes, -sizes])


@pytest.mark.parametrize("letter, width, decimals", [("E", 12, 5), ("E", 16, 6), ("F", 16, 5)])
def test_numbers_are_rounded_correctly(letter, width, decimals):
    def write(value):
        if letter == "F" and abs(value) < 9.9e8:
            return f"{value + 0.0:{width}.{decimals}f}"
        return e_format(value, width, decimals + (letter == "F"))

    values = awkward_values()
    text = "".join(table(len(values), Numbers(values, letter, width, decimals, write)))
    assert text.splitlines() == [write(value) for value in values.tolist()]


@pytest.mark.parametrize("first, stop", [(1, 1), (1, 1000), (95, 105), (990, 1010)])
def test_a_field_that_is_too_narrow_grows(first, stop):
    names = ["é%d" * (k % 3) for k in range(first, stop)]
    text = "".join(table(len(names), numbering(first, stop, 3), "|", Varying("%-4s", names)))
    assert text.splitlines() == [f"{k:3d}|{name:4}" for k, name in enumerate(names, first)]
