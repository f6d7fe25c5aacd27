"""A mass on a spring with drag, for any number of periods. Both functions are traced."""

import numpy as np


def funobj(x: np.ndarray) -> float:
    """x holds the velocities and then the positions."""
    position = x[len(x) // 2 :]
    return np.sum(position**2) / 2


def funcon(velocity: np.ndarray) -> np.ndarray:
    """Every term in the velocities belongs here, the linear ones too."""
    return velocity[1:] - velocity[:-1] + 0.01 * velocity[:-1] ** 2
