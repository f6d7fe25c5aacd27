"""The course of a solve as the coordinates of small line charts, which the template draws."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from minos_py.model.arrays import Reals

_WIDE = 1e3  # a ratio of values from which a linear axis hides the small ones
_MOST_TICKS = 5
_LARGEST = 1e150  # an axis cannot span more
_NARROWEST = 1e-6  # a relative change that the labels of an axis can still show


class Axis(NamedTuple):
    """Places run from 0 to 1."""

    places: list[float]
    ticks: list[tuple[float, str]]


class Chart(NamedTuple):
    title: str
    across: Axis
    up: Axis


def charts(history: Sequence[Sequence[float]]) -> list[Chart]:
    """Each point has an iteration, an objective, an infeasibility and a count of superbasics."""
    iterations, *measures = np.array(history, float).reshape(-1, 4).T
    found = []
    for title, values in zip(("Objective", "Infeasibility", "Superbasics"), measures, strict=True):
        known = np.abs(values) < _LARGEST
        if len(set(iterations[known])) > 1 and (title == "Objective" or values[known].any()):
            up = _linear(values[known], 1.0) if title == "Superbasics" else _axis(values[known])
            found.append(Chart(title, _linear(iterations[known], 1.0), up))
    return found


def _axis(values: Reals) -> Axis:
    """Logarithmic away from zero, if the values end far below their largest."""
    sizes = np.abs(values[np.abs(values) > 1 / _LARGEST])
    if len(sizes) == 0 or sizes.max() <= _WIDE * sizes[-1]:
        return _linear(values, _NARROWEST * sizes.max(initial=0.0) or 1.0)
    least = math.floor(math.log10(max(sizes[-1], 1e-16 * sizes.max())))
    exponents = range(least + 1, math.ceil(math.log10(sizes.max())) + 1)
    signs = np.unique(np.sign(values[values != 0]))
    step = math.ceil(len(exponents) * len(signs) / _MOST_TICKS)
    powers = [sign * 10.0**exponent for sign in signs for exponent in exponents[::-step]]
    powers = [power for power in powers if abs(power) >= 10.0 ** (least + step / 2)]
    return _placed(values, np.array([0.0, *powers]), lambda x: np.arcsinh(x / 10.0**least))


def _linear(values: Reals, least_step: float) -> Axis:
    """Ticks at multiples of 1, 2 or 5 times a power of ten."""
    wanted = max(np.ptp(values) / _MOST_TICKS, least_step, 1 / _LARGEST)
    power = 10.0 ** math.floor(math.log10(wanted))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= wanted)
    first, last = math.floor(values.min() / step), math.ceil(values.max() / step)
    return _placed(values, step * np.arange(first, max(last, first + 1) + 1), lambda x: x)


def _placed(values: Reals, ticks: Reals, scale: Callable[[Reals], Reals]) -> Axis:
    scaled = scale(np.concatenate((values, ticks)))
    places = ((scaled - scaled.min()) / np.ptp(scaled)).tolist()
    labels = [f"{tick + 0.0:.7g}" for tick in ticks]
    return Axis(places[: len(values)], list(zip(places[len(values) :], labels, strict=True)))
