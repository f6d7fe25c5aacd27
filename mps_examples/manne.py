"""Manne's growth model, for any number of periods. Both functions are traced."""

import numpy as np


def funobj(x: np.ndarray) -> float:
    """The discounted utility of consumption. x holds capital and then consumption."""
    periods = len(x) // 2
    discount = 0.95 ** np.arange(1, periods + 1)
    discount[-1] /= 0.05  # the last period stands for all that follow
    return discount @ np.log(x[periods:])


def funcon(capital: np.ndarray) -> np.ndarray:
    """Output in each period, as labor grows by 3%."""
    labor = 1.03 ** np.arange(1, len(capital) + 1)
    return labor**0.75 * (capital / 3) ** 0.25
