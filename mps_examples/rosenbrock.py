"""Rosenbrock's curved valley. Its minimum is 0, at (1, 1)."""

import numpy as np


def funobj(x: np.ndarray) -> float:
    return 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2
