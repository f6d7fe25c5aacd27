"""How a run of minor iterations can end."""

from enum import Enum, auto


class Finish(Enum):
    RUNNING = auto()
    OPTIMAL = auto()
    ENOUGH = auto()  # the objective asked to stop, or the point is running away
    LIMIT = auto()  # of this run's iterations
    STALLED = auto()
    UNBOUNDED = auto()
    UNDEFINED = auto()  # at the first point


class TooManySuperbasics(Exception):
    """They have passed the Hessian dimension, and the caller has asked to hear of that."""
