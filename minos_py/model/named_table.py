"""What the columns and the rows of a Result share: look-up by name, and pandas."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

_ELEMENT = r"(?as)(.+)\[((?:\d{1,9},)*\d{1,9})\]"  # compiled on first use, to spare start-up


def element_names(name: str, shape: tuple[int, ...]) -> list[str]:
    """x for a scalar, and otherwise x[0], x[1] or x[0,0], x[0,1], in numpy's order."""
    if not shape:
        return [name]
    return [f"{name}[{','.join(map(str, index))}]" for index in np.ndindex(shape)]


class NamedTable:
    """A mixin for a named tuple of names, values, marginals and states."""

    name: list[str]
    _asdict: Callable[[], dict[str, Any]]

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self._find(name) is not None

    def to_dataframe(self) -> Any:
        """A pandas DataFrame with the names as its index."""
        return import_pandas().DataFrame(self._asdict()).set_index("name")

    def _entry(self, name: str) -> tuple[Any, ...]:
        """The fields of one line, or those of an array's elements in its shape."""
        place = self._find(name)
        if place is None:
            import difflib

            close = difflib.get_close_matches(name, [*self._arrays, *self.name], n=1)
            hint = f"; the nearest is {close[0]!r}" if close else ""
            raise KeyError(f"the result has nothing named {name!r}{hint}")
        _, values, marginals, states = self._asdict().values()
        if isinstance(place, int):
            return name, float(values[place]), float(marginals[place]), states[place]
        words = np.reshape([states[k] for k in place.flat], place.shape)
        return name, values[place], marginals[place], words

    def _find(self, name: str) -> Any:
        """An array is known by the names of its elements, so it survives a trip through a file."""
        if name in self._positions:
            return self._positions[name]
        if name not in self._arrays:
            return None
        elements = self._arrays[name]
        shape = tuple(int(index) + 1 for index in max(elements))
        if np.prod(shape, dtype=float) != len(elements):
            return None
        places = [elements.get(index, -1) for index in np.ndindex(shape)]
        return None if -1 in places else np.reshape(places, shape)

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {name: position for position, name in enumerate(self.name)}

    @cached_property
    def _arrays(self) -> dict[str, dict[tuple[int, ...], int]]:
        arrays: dict[str, dict[tuple[int, ...], int]] = {}
        for position, name in enumerate(self.name):
            if match := re.fullmatch(_ELEMENT, name):
                arrays.setdefault(match[1], {})[tuple(map(int, match[2].split(",")))] = position
        return arrays


def import_pandas() -> Any:
    try:
        import pandas
    except ImportError:
        text = "to_dataframe needs pandas. Install it with `pip install pandas`."
        raise ImportError(text) from None
    return pandas
