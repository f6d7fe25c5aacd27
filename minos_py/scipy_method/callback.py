"""Hands each new point to scipy's `callback`, in whichever style it is written."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import OptimizeResult

from minos_py.model.arrays import Reals
from minos_py.model.events import Checkpoint, Event
from minos_py.model.monitor import Monitor
from minos_py.run.run import Run


class Callback:
    """scipy passes a custom method the user's own callback, not its wrapper."""

    def __init__(self, function: Callable[..., Any], start: Reals) -> None:
        self.function, self.last = function, start
        self.monitor = Monitor()
        try:
            parameters = inspect.signature(function).parameters
        except (TypeError, ValueError):  # a builtin may have no signature
            parameters = inspect.Signature().parameters
        self.takes_result = set(parameters) == {"intermediate_result"}
        required = [
            each
            for each in parameters.values()
            if each.default is each.empty and each.kind <= each.POSITIONAL_OR_KEYWORD
        ]
        self.takes_state = len(required) == 2  # as for trust-constr

    def watch(self, run: Run) -> None:
        """Checkpoints are the only events that hold a point."""
        self.monitor = run.monitor
        self.monitor.save_frequency = 1
        self.monitor.listeners.append(self._hear)

    def _hear(self, event: Event) -> None:
        if isinstance(event, Checkpoint):
            self.tell(event.basis.values[: len(self.last)], event.objective, event.iteration)

    def tell(self, x: Reals, objective: float, iteration: int) -> None:
        if self.monitor.interrupted or np.array_equal(x, self.last):
            return
        self.last = x.copy()
        fields = {"x": x.copy(), "fun": float(objective), "nit": int(iteration)}
        state = OptimizeResult(**fields)
        try:
            if self.takes_result:
                self.function(intermediate_result=state)
            elif not self.takes_state:
                self.function(x.copy())
            elif self.function(x.copy(), state):
                self.monitor.interrupted = True
        except StopIteration:
            self.monitor.interrupted = True
