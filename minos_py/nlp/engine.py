"""The one shape of a nonlinear engine."""

from collections.abc import Callable
from typing import NamedTuple

from minos_py.model.arrays import Reals
from minos_py.model.basis import Basis
from minos_py.model.options import UNLIMITED
from minos_py.model.outcome import Outcome
from minos_py.nlp.progress import Progress
from minos_py.nlp.scaled_model import ScaledModel

TOO_SLOW = "progress is too slow to reach an optimum"
ODD_UNITS = "progress is slow, and the variables differ widely in size"


class StartingPoint(NamedTuple):
    """An unscaled point within the bounds, and the saved basis that it comes from, if any."""

    x: Reals
    basis: Basis | None = None
    majors: int = UNLIMITED  # after which the engine gives way to the next attempt
    review: int = UNLIMITED  # major iterations, after which it gives way if the units are odd
    units: Reals | None = None  # in which an interior-point run is to measure the columns


# It returns its verdict or its failure. A limit or an interruption raises Stop.
Engine = Callable[[ScaledModel, StartingPoint, Progress], Outcome]
