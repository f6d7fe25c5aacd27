"""From the name of a method to its solver."""

import importlib
from collections.abc import Callable
from functools import partial

from minos_py.methods.restarts import Restarts
from minos_py.model.outcome import Outcome
from minos_py.nonlinear.frame import solve_with

# Each name is a module of this package, with this subclass of Method in it.
CLASSES = {
    "rg": "WolfeHuard",
    "robinson": "Robinson",
    "grg": "GeneralizedReducedGradient",
    "slp": "SuccessiveLinear",
    "sqp": "SuccessiveQuadratic",
}


def method_named(name: str) -> Callable[..., Outcome]:
    """It is called with the final check, the monitor and the starting basis."""
    method = getattr(importlib.import_module(f"minos_py.methods.{name}"), CLASSES[name])
    return partial(solve_with, partial(Restarts, method))
