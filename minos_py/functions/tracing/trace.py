"""Record one call of a function."""

from collections.abc import Callable
from typing import Any

import numpy as np

# Importing these two fills the tables of rules.
import minos_py.functions.tracing.array_functions
import minos_py.functions.tracing.products  # noqa: F401
from minos_py.functions.tape.graph import Graph
from minos_py.functions.tracing.creation import traced_creation
from minos_py.functions.tracing.recording import Recording
from minos_py.functions.tracing.traced import Traced, lift
from minos_py.model.arrays import Ints, Reals, as_ints
from minos_py.model.status import Stop


class Untraceable(Exception):
    """The message completes the sentence "The function ..."."""


def trace(
    call: Callable[[Any], Any], owner: Any, x: Reals, column_count: int
) -> tuple[Graph, Ints]:
    """The graph of call(x), and the nodes of its results. `owner` is the user's function in it."""
    recording = Recording(column_count)
    variables = Traced(recording, x.copy(), np.arange(1, len(x) + 1, dtype=np.int32))
    try:
        with traced_creation(owner, recording):
            answer = call(variables)
        nodes = as_ints(lift(recording, answer)._nodes()).ravel()
    except Stop:
        raise
    except (Exception, SystemExit) as error:  # it has run on plain numbers, so the fault is ours
        reason = f"needs a plain numpy array ({type(error).__name__})"
        raise Untraceable(recording.failure or reason) from None
    finally:
        recording.active = False
    if recording.failure:
        raise Untraceable(recording.failure)
    return recording.graph, nodes
