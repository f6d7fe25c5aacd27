"""One attempt at tracing: the graph so far, or why there is none."""

import sys
from types import FrameType
from typing import Any

import numpy as np

from minos_py.functions.tape.graph import Graph
from minos_py.functions.tape.opcodes import CONSTANT

MOST_NODES = 20_000_000
_LIBRARIES = ("minos_py", "numpy", "scipy")


class Unsupported(Exception):
    """This use of an operation has no counterpart on the tape."""


class Recording:
    """Nodes are handled in arrays of any shape, and their operands are broadcast."""

    def __init__(self, column_count: int) -> None:
        self.graph = Graph(column_count)
        self.active = True
        self.failure = ""

    def abandon(self, reason: str) -> None:
        """The call goes on with plain numbers, so the user's code never stops halfway."""
        if not self.active:
            return
        frame: FrameType | None = sys._getframe()
        while frame and frame.f_globals.get("__name__", "").partition(".")[0] in _LIBRARIES:
            frame = frame.f_back
        place = f" ({frame.f_code.co_filename}, line {frame.f_lineno})" if frame else ""
        self.active, self.failure = False, reason + place

    def _reserve(self, shape: tuple[int, ...]) -> Any:
        count = int(np.prod(shape))
        self.check_room(count)
        first = self.graph.reserve(count)
        return np.arange(first, first + count, dtype=np.int32).reshape(shape)

    def check_room(self, count: int) -> None:
        if self.graph.count + count > MOST_NODES:
            self.abandon(f"takes more than {MOST_NODES:,} operations")
            raise Unsupported

    def _fill(self, nodes: Any, code: int, left: Any, right: Any) -> Any:
        np.asarray(self.graph.code)[nodes] = code
        np.asarray(self.graph.left)[nodes] = left
        np.asarray(self.graph.right)[nodes] = right
        return nodes

    def numbers(self, values: Any) -> Any:
        nodes = self._fill(self._reserve(np.shape(values)), CONSTANT, -1, -1)
        np.asarray(self.graph.constant)[nodes] = values
        return nodes

    def apply(self, code: int, left: Any, right: Any = -1) -> Any:
        shape = np.broadcast_shapes(np.shape(left), np.shape(right))
        return self._fill(self._reserve(shape), code, left, right)

    def accumulate(self, code: int, terms: Any, begins: Any) -> Any:
        """Running results along the flat `terms`, starting afresh wherever `begins` is true."""
        later = np.flatnonzero(~begins)
        results = terms.copy()
        results[later] = self._reserve(later.shape)
        self._fill(results[later], code, results[later - 1], terms[later])
        return results
