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


def degenerate_corner(seed):
    """Products that must vanish, and powers whose curvature is not bounded."""
    random = np.random.default_rng(seed)
    n = int(random.integers(2, 6))
    target, start = random.normal(size=(2, n))
    power, mix = random.choice([1.1, 1.5, 4.0]), random.normal(size=(n, n))

    def objective(x):
        return np.sum(np.abs(mix @ (x - target)) ** power)

    def rows(x):
        return x[:1] * x[1:2] + x[-1:] ** 3

    return model(objective, np.abs(start), 0, 10, rows, [(-INF, 0)])


def exponential_fit(seed):
    """A long curved valley."""
    random = np.random.default_rng(seed)
    times, rates = np.linspace(0, 2, 12), random.uniform(0.5, 3, 3)
    data = np.exp(-np.outer(times, rates)).sum(axis=1) + 1e-4 * random.normal(size=12)

    def squares(x):
        return np.sum((sum(x[k] * np.exp(-x[3 + k] * times) for k in range(3)) - data) ** 2)

    return model(squares, 2 * random.normal(size=6))
