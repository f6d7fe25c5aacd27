"""Nested dissection by METIS (Karypis and Kumar 1998), which beats minimum degree on large meshes.

METIS cannot be interrupted. So a graph that would keep it long goes to a process of its own, which
runs this module.
"""

import math
import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from minos_py.model.arrays import Ints, as_ints

LONG_RUN = 700_000  # neighbours, counting a node as ten; METIS takes about half a second on them
POLL_SECONDS = 0.05


class Graph(NamedTuple):
    start: Any
    neighbour: Any


def nested_dissection(size: int, rows: Ints, columns: Ints, poll: Callable[[], None]) -> Ints:
    """The variables in the order of elimination. Entries may repeat, in either triangle."""
    keys = np.concatenate([rows * np.int64(size) + columns, columns * np.int64(size) + rows])
    keys.sort()
    poll()
    node, neighbour = np.divmod(keys[np.diff(keys, prepend=-1) != 0], size)
    # As in the minimum degree order, dense rows come last.
    is_dense = np.bincount(node, minlength=size) > max(16.0, 10.0 * math.sqrt(size))
    is_edge = (node != neighbour) & ~is_dense[node] & ~is_dense[neighbour]
    graph = Graph(np.searchsorted(node[is_edge], np.arange(size + 1)), neighbour[is_edge])
    order = np.arange(size)
    if len(graph.neighbour):
        apart = _order_apart(graph, poll) if len(graph.neighbour) + 10 * size > LONG_RUN else None
        poll()
        order = _order(graph) if apart is None else apart
    return as_ints(np.concatenate([order[~is_dense[order]], np.flatnonzero(is_dense)]))


def _order(graph: Graph) -> Any:
    import pymetis

    order, _ = pymetis.nested_dissection(pymetis.CSRAdjacency(*graph))
    return np.array(order)


def _order_apart(graph: Graph, poll: Callable[[], None]) -> Any:
    """None if that cannot be done, as when Python is embedded in another program."""
    if getattr(sys, "frozen", False) or "python" not in os.path.basename(sys.executable or ""):
        return None
    command = [sys.executable, "-P", "-m", __name__]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    with suppress(OSError), tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as found:
        pickle.dump(tuple(graph), given)
        given.seek(0)
        child = subprocess.Popen(
            command, stdin=given, stdout=found, stderr=subprocess.DEVNULL, env=environment
        )
        try:
            while child.returncode is None:
                poll()
                with suppress(subprocess.TimeoutExpired):
                    child.wait(POLL_SECONDS)
        finally:
            child.kill()
            child.wait()
        found.seek(0)
        order = found.read()
        if child.returncode == 0 and len(order) == 4 * (len(graph.start) - 1):
            return np.frombuffer(order, np.int32)
    return None


if __name__ == "__main__":
    sys.stdout.buffer.write(as_ints(_order(Graph(*pickle.load(sys.stdin.buffer)))).tobytes())
