"""Weapon assignment. funobj gives its own gradient, and reads its data from the SPECS file."""

from typing import Any

import numpy as np

data = {}


def funobj(x: np.ndarray, context: Any) -> tuple[float, np.ndarray]:
    """Minus the expected value destroyed. x holds the five weapon types, target by target."""
    if context.nstate == 1:  # the first call
        table = np.loadtxt(context.user_data, comments="*")
        data["value"], data["log_survival"] = table[:, 0], np.log(table[:, 1:])
    value, log_survival = data["value"], data["log_survival"]
    surviving = value * np.exp(np.sum(x.reshape(log_survival.shape) * log_survival, axis=1))
    return np.sum(surviving - value), (surviving[:, None] * log_survival).ravel()
