"""Recognize a run that heads for infinity with an objective that never levels off."""

import math
from typing import NamedTuple

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.nonlinear.scaled_model import ScaledModel

GROWTH = 10.0
STAGES = 3


class Stage(NamedTuple):
    x: Reals
    size: float
    objective: float


class Divergence:
    """Compares what the objective gains each time the point grows tenfold.

    That finds -log x, and curved rays, where no single step is long and straight.
    """

    def __init__(self, model: ScaledModel, least_size: float) -> None:
        self.model, self.least_size = model, least_size
        self.stages: list[Stage] = []

    def is_steady(self) -> bool:
        """Take in the point last evaluated, which should be feasible or nearly so."""
        model, stages = self.model, self.stages
        size = model.size()
        if size < (GROWTH * stages[-1].size if stages else GROWTH):
            return False
        stages.append(Stage(np.array(model.x), size, model.objective / model.objective_scale))
        if len(stages) < STAGES or size < self.least_size:
            return False
        first, second, third = stages[-STAGES:]
        return _rate(second, third) >= (1.0 - 1e-6) * _rate(first, second) > 0.0

    def last_move(self) -> Reals:
        return self.stages[-1].x - self.stages[-2].x


def _rate(earlier: Stage, later: Stage) -> float:
    return (earlier.objective - later.objective) / math.log(later.size / earlier.size)
