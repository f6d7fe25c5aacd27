"""How a run of minor iterations reports, and how it can end."""

from enum import Enum, auto
from typing import Any, Protocol


class Finish(Enum):
    OPTIMAL = auto()
    ENOUGH = auto()  # the objective asked to stop, or the point is running away
    LIMIT = auto()  # of this run's iterations
    STALLED = auto()
    UNBOUNDED = auto()
    UNDEFINED = auto()  # at the first point
    FULL = auto()  # only the superbasics limit stands in the way
    CROWDED = auto()  # past the Hessian dimension, and the caller has a method for that


class Observer(Protocol):
    """Is given the ReducedGradient round each iteration, and may raise Stop."""

    def before_minor(self, minor: Any) -> None: ...
    def after_minor(self, minor: Any) -> None: ...
