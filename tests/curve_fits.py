"""Least-squares fits in the manner of the certified regression problems, with made-up data."""

from typing import NamedTuple

import numpy as np
from numpy import arctan, cos, exp, linspace, pi, sin
from scipy.optimize import least_squares


class Fit(NamedTuple):
    curve: object
    t: np.ndarray
    true: list
    scatter: float
    far: list
    near: list

    def residuals(self):
        noise = np.random.default_rng(len(self.t)).normal(0, self.scatter, len(self.t))
        data = self.curve(np.array(self.true, float), self.t) + noise
        return lambda p: self.curve(p, self.t) - data

    def best(self, start=None):
        """By Levenberg and Marquardt, from the parameters that made the data unless given."""
        residuals, true = self.residuals(), np.array(self.true if start is None else start, float)
        tolerances = dict.fromkeys(("xtol", "ftol", "gtol"), 1e-15)
        found = least_squares(
            lambda q: residuals(q * true), true**0, "cs", method="lm", **tolerances
        )
        return found.x * true, 2 * found.cost


def rise(p, t):
    return p[0] * (1 - exp(-p[1] * t))


def decays(p, t):
    return sum(p[k] * exp(-p[k + 1] * t) for k in range(0, len(p), 2))


def peaks(p, t):
    return decays(p[:2], t) + sum(p[k] * exp(-(((t - p[k + 1]) / p[k + 2]) ** 2)) for k in (2, 5))


def rational(p, t):
    top = (len(p) + 1) // 2
    above = sum(p[k] * t**k for k in range(top))
    return above / (1 + sum(p[top + k] * t ** (k + 1) for k in range(top - 1)))


def seasons(p, t):
    waves = ((12, p[1], p[2]), (p[3], p[4], p[5]), (p[6], p[7], p[8]))
    return p[0] + sum(a * cos(2 * pi * t / s) + b * sin(2 * pi * t / s) for s, a, b in waves)


FITS = {
    "rise": Fit(rise, linspace(80, 760, 14), [240, 5.5e-4], 0.1, [500, 1e-4], [250, 5e-4]),
    "oxygen": Fit(rise, np.array([1., 2, 3, 5, 7, 10]), [210, 0.55], 15, [1, 1], [100, 0.75]),
    "slow rise": Fit(rise, linspace(1e8, 3e9, 20), [3e5, 1.2e-9], 2e3, [1e5, 1e-10], [2e5, 1e-9]),
    "square law": Fit(lambda p, t: p[0] * (1 - (1 + p[1] * t / 2) ** -2), linspace(80, 760, 15),
        [340, 3.9e-4], 0.08, [500, 1e-4], [300, 2e-4]),
    "root law": Fit(lambda p, t: p[0] * (1 - (1 + 2 * p[1] * t) ** -0.5), linspace(80, 760, 16),
        [640, 2.1e-4], 0.06, [500, 1e-4], [600, 2e-4]),
    "saturation": Fit(lambda p, t: p[0] * p[1] * t / (1 + p[1] * t), linspace(80, 760, 13),
        [440, 3e-4], 0.07, [500, 1e-4], [450, 3e-4]),
    "binding": Fit(lambda p, t: p[0] * t / (p[1] + t), np.geomspace(1e-10, 1e-7, 18), [8e5, 3e-9],
        5e3, [1e5, 1e-7], [6e5, 1e-9]),
    "damped": Fit(lambda p, t: exp(-p[0] * t) / (p[1] + p[2] * t), linspace(0.5, 6, 54),
        [0.17, 5e-3, 0.012], 3, [0.1, 0.01, 0.02], [0.15, 0.008, 0.01]),
    "power": Fit(lambda p, t: p[0] * t ** p[1], linspace(1.3, 1.7, 6), [0.77, 3.9], 0.03, [1, 5],
        [0.7, 4]),
    "three decays": Fit(decays, linspace(0, 1.15, 24), [0.095, 1, 0.86, 3, 1.56, 5], 3e-5,
        [1.2, 0.3, 5.6, 5.5, 6.5, 7.6], [0.5, 0.7, 3.6, 4.2, 4, 6.3]),
    "fine decays": Fit(decays, linspace(0, 1.15, 25), [0.095, 1, 0.86, 3, 1.56, 5], 1e-6,
        [1.2, 0.3, 5.6, 5.5, 6.5, 7.6], [0.5, 0.7, 3.6, 4.2, 4, 6.3]),
    "lifetimes": Fit(lambda p, t: p[0] * exp(-t / p[1]) + p[2] * exp(-t / p[3]),
        linspace(0, 4e-8, 60), [9e4, 1.5e-9, 2e4, 9e-9], 100, [1e4, 5e-10, 1e4, 3e-8],
        [8e4, 1e-9, 3e4, 1e-8]),
    "offset decays": Fit(lambda p, t: p[0] + p[1] * exp(-t * p[3]) + p[2] * exp(-t * p[4]),
        linspace(0, 320, 33), [0.375, 1.94, -1.46, 0.0129, 0.0221], 1.4e-3, [50, 150, -100, 1, 2],
        [0.5, 1.5, -1, 0.01, 0.02]),
    "two peaks": Fit(peaks, linspace(1, 250, 125), [99, 0.0105, 100, 67, 23, 72, 179, 18], 2.4,
        [97, 0.009, 100, 65, 20, 70, 178, 16.5], [94, 0.0105, 99, 63, 25, 71, 180, 20]),
    "blended peaks": Fit(peaks, linspace(1, 250, 126), [99, 0.011, 101, 112, 23, 74, 148, 20], 2.4,
        [95, 0.009, 90, 113, 20, 74, 140, 20], [96, 0.0096, 80, 110, 25, 74, 139, 25]),
    "line shape": Fit(lambda p, t: p[0] / p[1] * exp(-0.5 * ((t - p[2]) / p[1]) ** 2),
        linspace(400, 500, 35), [1.55, 4.1, 451.5], 7e-3, [1, 10, 500], [1.5, 5, 450]),
    "resonance": Fit(lambda p, t: p[0] / (1 + ((t - p[1]) / p[2]) ** 2), 1e6 + linspace(-9, 9, 40),
        [2e-6, 1e6 + 0.7, 1.5], 2e-8, [1e-6, 1e6 - 2, 4], [1.5e-6, 1e6, 1]),
    "quadratic ratio": Fit(rational, linspace(10, 370, 75), [1.7, -0.14, 2.6e-3, -1.7e-3, 2.2e-5],
        0.16, [2, -0.1, 3e-3, -1e-3, 1e-5], [1.5, -0.15, 2.5e-3, -1.5e-3, 2e-5]),
    "cubic ratio": Fit(rational, linspace(15, 850, 118),
        [1.08, -0.123, 4.09e-3, -1.43e-6, -5.76e-3, 2.4e-4, -1.23e-7], 0.08,
        [10, -1, 0.05, -1e-5, -0.05, 1e-3, -1e-6], [1, -0.1, 5e-3, -1e-6, -5e-3, 1e-4, -1e-7]),
    "mobility": Fit(rational, linspace(-3, 2.2, 37), [1290, 1490, 583, 75.4, 0.966, 0.398, 0.0497],
        13, [1000, 1000, 400, 40, 0.7, 0.3, 0.03], [1300, 1500, 500, 75, 1, 0.4, 0.05]),
    "enzyme": Fit(lambda p, t: p[0] * (t**2 + t * p[1]) / (t**2 + t * p[2] + p[3]),
        1 / np.array([0.25, 0.5, 1, 2, 4, 6, 8, 10, 12, 14, 16]), [0.19, 0.19, 0.12, 0.14], 4e-3,
        [25, 39, 41.5, 39], [0.25, 0.39, 0.415, 0.39]),
    "thermistor": Fit(lambda p, t: p[0] * exp(p[1] / (t + p[2])), linspace(50, 125, 16),
        [5.6e-3, 6180, 345], 2.6, [2, 4e5, 2.5e4], [0.02, 4000, 250]),
    "breakdown": Fit(lambda p, t: p[0] - p[1] * (1 + t % 7 * 9) * exp(-p[2] * t),
        linspace(180, 275, 64), [2.6, 5.6e-9, -0.058], 0.17, [2, 1e-4, -0.01], [2.5, 5e-9, -0.05]),
    "arctangent": Fit(lambda p, t: p[0] - p[1] * t - arctan(p[2] / (t - p[3])) / pi,
        linspace(-4900, -460, 25), [0.2, -6.2e-6, 1200, -180], 5e-3, [0.1, -1e-5, 1000, -100],
        [0.2, -5e-6, 1200, -150]),
    "seasons": Fit(seasons, linspace(1, 168, 168),
        [10.5, 3.1, 0.53, 44.3, -1.6, 0.53, 26.9, 0.21, 1.5], 2.2,
        [11, 3, 0.5, 40, -0.7, -1.3, 25, -0.3, 1.4], [10, 3, 0.5, 44, -1.5, 0.5, 26, -0.1, 1.5]),
    "logistic": Fit(lambda p, t: p[0] / (1 + exp(p[1] - p[2] * t)), linspace(9, 79, 9),
        [72, 2.6, 0.067], 1.2, [100, 1, 0.1], [75, 2.5, 0.07]),
    "growth": Fit(lambda p, t: p[0] / (1 + exp(p[1] - p[2] * t)) ** (1 / p[3]), linspace(1, 15, 15),
        [700, 5.3, 0.76, 1.28], 28, [100, 10, 1, 1], [700, 5, 0.75, 1.3]),
    "magnetization": Fit(lambda p, t: p[0] * (p[1] + t) ** (-1 / p[2]), linspace(7.4, 12.3, 77),
        [-2520, 46.7, 0.932], 1.9e-3, [-2000, 50, 0.8], [-1500, 45, 0.85]),
}  # fmt: skip
