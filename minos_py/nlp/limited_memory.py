"""Limited-memory BFGS, for more superbasics than a dense R should hold.

Nocedal and Wright, section 7.2: the two-loop recursion solves, and the unrolled updates multiply.
"""

import math

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import Reals
from minos_py.nlp.reduced_hessian import ReducedHessian

PAIRS = 20  # the most that they suggest
LEAST_COSINE = 1e-6  # between a step and its change of gradient, for a pair to be used


class LimitedMemoryHessian(ReducedHessian):
    """The last few steps and gradient changes, in the coordinates of the present superbasics."""

    def __init__(self, capacity: int) -> None:
        super().__init__(capacity)
        self.steps: Reals = np.zeros((PAIRS, capacity))
        self.changes: Reals = np.zeros((PAIRS, capacity))
        self.inverse_curvature: Reals = allocate.reals(PAIRS)
        self.coefficient: Reals = allocate.reals(PAIRS)
        self.updates = 0
        self.unrolled: tuple[float, Reals, Reals] | None = None

    def append(self, curvature: float) -> None:
        for pair in range(PAIRS):
            self.steps[pair, self.size] = self.changes[pair, self.size] = 0.0
        self.size += 1

    def truncate(self, size: int) -> None:
        self.size = size

    def swap(self, first: int, second: int) -> None:
        steps, changes = self.steps, self.changes
        for pair in range(PAIRS):
            steps[pair, first], steps[pair, second] = steps[pair, second], steps[pair, first]
            held = changes[pair, first]
            changes[pair, first] = changes[pair, second]
            changes[pair, second] = held

    def substitute(self, position: int, weights: Reals) -> None:
        for pair in range(min(self.updates, PAIRS)):
            step, change = self.steps[pair, position], self.changes[pair, position]
            self.steps[pair, position] = self.changes[pair, position] = 0.0
            for k in range(self.size):
                step -= weights[k] * self.steps[pair, k]
                self.changes[pair, k] += weights[k] * change
            self.steps[pair, position] = step / weights[position]

    def solve(self, count: int, vector: Reals) -> None:
        """The two-loop recursion, without the pairs that show no curvature on these coordinates."""
        stored, scale = min(self.updates, PAIRS), 0.0
        for age in range(stored):
            pair = (self.updates - 1 - age) % PAIRS
            curvature = change_size = step_size = overlap = 0.0
            for k in range(count):
                curvature += self.steps[pair, k] * self.changes[pair, k]
                change_size += self.changes[pair, k] * self.changes[pair, k]
                step_size += self.steps[pair, k] * self.steps[pair, k]
                overlap += self.steps[pair, k] * vector[k]
            usable = curvature > LEAST_COSINE * math.sqrt(change_size * step_size)
            self.inverse_curvature[pair] = 1.0 / curvature if usable else 0.0
            if usable and scale == 0.0:
                scale = curvature / change_size
            weight = self.coefficient[pair] = overlap * self.inverse_curvature[pair]
            for k in range(count):
                vector[k] -= weight * self.changes[pair, k]
        if scale == 0.0:
            scale = 1.0 / self.typical_curvature
        for k in range(count):
            vector[k] *= scale
        for age in range(stored - 1, -1, -1):
            pair = (self.updates - 1 - age) % PAIRS
            overlap = 0.0
            for k in range(count):
                overlap += self.changes[pair, k] * vector[k]
            weight = self.coefficient[pair] - overlap * self.inverse_curvature[pair]
            for k in range(count):
                vector[k] += weight * self.steps[pair, k]

    def update(self, step: Reals, change: Reals) -> None:
        pair = self.updates % PAIRS
        for k in range(self.size):
            self.steps[pair, k] = step[k]
            self.changes[pair, k] = change[k]
        self.updates, self.unrolled = self.updates + 1, None

    def times(self, vector: Reals) -> Reals:
        """For coordinates that have not changed since the last update."""
        if self.unrolled is None:
            self._unroll()
        scale, added, removed = self.unrolled  # type: ignore[misc]
        return scale * vector + (added @ vector) @ added - (removed @ vector) @ removed

    def _unroll(self) -> None:
        """A multiple of the identity, and two terms of rank one for each pair."""
        scale, pairs = self.typical_curvature, []
        for update in range(max(self.updates - PAIRS, 0), self.updates):
            step = np.asarray(self.steps[update % PAIRS, : self.size])
            change = np.asarray(self.changes[update % PAIRS, : self.size])
            lengths = float(np.linalg.norm(step)), float(np.linalg.norm(change))
            is_usable = step @ change > LEAST_COSINE * lengths[0] * lengths[1]
            scale = lengths[1] / lengths[0] if is_usable else 0.5 * scale
            pairs += [(step, change)] if is_usable else []
        added, removed = np.zeros((2, len(pairs), self.size))
        self.unrolled = scale, added, removed
        for k, (step, change) in enumerate(pairs):
            modelled = self.times(step)
            if step @ modelled > 0.0:
                added[k] = change / np.sqrt(step @ change)
                removed[k] = modelled / np.sqrt(step @ modelled)
