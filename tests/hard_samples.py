"""Seeded small problems that are hard for a local method in different ways."""

import numpy as np
from method_samples import INF, model


def wavy_equations(seed):
    """As many equations as unknowns, or fewer, with a planted root and many folds."""
    random = np.random.default_rng(seed)
    n = int(random.integers(1, 5))
    m = max(1, n - int(random.integers(0, 2)))
    linear, cubic, waves = random.normal(size=(3, m, n))
    root, start = 3 * random.normal(size=(2, n))

    def rows(x):
        return linear @ x + 0.1 * cubic @ x**3 + 3 * np.sin(waves @ x)

    limits = [(value, value) for value in rows(root)]
    return model(lambda x: 0.1 * x @ x, start, rows=rows, limits=limits)


def steep_rows(seed):
    """Exponential rows of very different sizes, which a planted point satisfies."""
    random = np.random.default_rng(seed)
    n, m = int(random.integers(2, 6)), int(random.integers(1, 4))
    rates, linear = 4 * random.normal(size=(2, m, n))
    planted, target, start = random.normal(size=(3, n))
    weights = 10.0 ** random.uniform(-4, 4, n)

    def rows(x):
        return np.exp(rates @ x) + (linear @ x) ** 2

    limits = [(value if random.random() < 0.6 else -INF, value) for value in rows(planted)]
    return model(lambda x: weights @ (x - target) ** 2, 5 * start, -20, 20, rows, limits)


def winding_valley(length):
    """Every attempt makes steady progress, but runs out of iterations."""
    return model(lambda x: 1e3 * (x[1] - np.sin(x[0])) ** 2 - x[0], [0, 0], upper=[length, INF])


def winding_valley_in_odd_units(length):
    """It is no shorter in other units."""
    return model(
        lambda x: 1e3 * (1e-6 * x[1] - np.sin(x[0])) ** 2 - x[0], [0, 0], upper=[length, INF]
    )


def rounded_thirds(start):
    """The row can hold only within its tolerance."""
    return model(
        lambda x: np.sum(np.exp(x)), [start] * 3, upper=0.333333, linear=[([1, 1, 1], 1, INF)]
    )


def wells_in_odd_units(n):
    """The least value is 0, where each variable times its unit is 2."""
    units = 10.0 ** np.random.default_rng(0).integers(-4, 5, n)

    def objective(y):
        x = y * units
        return np.sum(np.log(1 + (x - 2) ** 2)) + np.sum(np.log(1 + np.diff(x) ** 2))

    return model(objective, (5 + np.sin(np.arange(n))) / units)
