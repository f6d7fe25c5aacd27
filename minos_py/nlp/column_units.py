"""Guess the unit of each column: the size in which a change of 1 is neither huge nor negligible.

As in Curtis and Reid (1972), the logarithms of the scales are fitted by least squares and conjugate
gradients. We add the Hessian and the starting values as evidence, and discount outliers, since a
derivative may be tiny by chance.
"""

from typing import NamedTuple

import numpy as np

from minos_py.functions.positions import entry_columns
from minos_py.model.arrays import Ints, Reals, as_reals
from minos_py.nlp.scaled_model import ScaledModel

ODD_SPREAD = 4.0  # of the binary logarithms. Models in natural units seldom deviate by more than 3
GRADIENT_WEIGHT = 0.3  # a slope also depends on the distance from the optimum
PRIOR_WEIGHT = 0.003  # of the user's own unit, which decides only if nothing else does
OUTLIER = 4.0  # the misfit of a binary logarithm at which its weight is halved
FITS, STEPS = 4, 15  # only the order of magnitude is wanted
WIDEST_RANGE = 1e9  # wider bounds stand for none
LARGEST_EXPONENT = 30


class Equations(NamedTuple):
    """Each asks that two unknown logarithms add up to a target. The last unknown is held at 0."""

    first: Ints
    second: Ints
    target: Reals
    weight: Reals


def odd_units(model: ScaledModel, guess: Reals) -> Reals | None:
    """Powers of two, or None if they are all much alike. The derivatives are the latest ones."""
    if model.check.options.scale_option < 2:
        return None
    equations = _equations(model, guess)
    fitted, weight = np.zeros(model.column_count + model.row_count + 3), equations.weight
    for _ in range(FITS):
        misfit = _fit(equations._replace(weight=weight), fitted)
        weight = equations.weight / (1.0 + (misfit / OUTLIER) ** 2)
    exponents = np.clip(fitted[: model.column_count], -LARGEST_EXPONENT, LARGEST_EXPONENT)
    return np.exp2(np.rint(exponents)) if exponents.std() >= ODD_SPREAD else None


def _equations(model: ScaledModel, guess: Reals) -> Equations:
    """A column's unit times each of its sizes should be 1, once the size's row is scaled too."""
    n, evaluator, jacobian = model.column_count, model.evaluator, model.matrix()
    gradient_row, hessian_row, unscaled = n + model.row_count + np.arange(3)
    columns, scale = np.arange(n), np.asarray(model.column_scale)
    diagonal = entry_columns(np.asarray(evaluator.hessian_start))
    curvature = np.abs(evaluator.hessian) * (np.asarray(evaluator.hessian_row) == diagonal)
    widths = model.problem.column_upper - model.problem.column_lower
    values = np.where(guess != 0.0, guess, np.where(widths < WIDEST_RANGE, widths, 0.0))
    entries = jacobian.entry_columns()
    evidence = (
        (entries, n + jacobian.row, jacobian.value / scale[entries], 1.0),
        (columns, gradient_row, np.asarray(model.gradient) / scale, GRADIENT_WEIGHT),
        (diagonal, hessian_row, np.sqrt(curvature), 1.0),
        (columns, unscaled, 1.0 / np.where(values == 0.0, np.inf, values), 1.0),
        (columns, unscaled, 1.0, PRIOR_WEIGHT),
    )
    parts = zip(*(np.broadcast_arrays(*part) for part in evidence), strict=True)
    first, second, size, weight = map(np.concatenate, parts)
    known = np.isfinite(size) & (size != 0.0)
    return Equations(first[known], second[known], -np.log2(np.abs(size[known])), weight[known])


def _fit(equations: Equations, fitted: Reals) -> Reals:
    """Improve `fitted` in place, and return the misfit of each equation."""
    first, second, target, weight = equations

    def gathered(terms: Reals) -> Reals:
        total = np.bincount(first, terms, len(fitted)) + np.bincount(second, terms, len(fitted))
        total[-1] = 0.0
        return as_reals(total)

    diagonal = np.maximum(gathered(weight), np.finfo(float).tiny)
    residual = gathered(weight * (target - fitted[first] - fitted[second]))
    direction, previous = np.zeros(len(fitted)), np.inf
    for _ in range(STEPS):
        size = float(residual @ (residual / diagonal))
        if size < PRIOR_WEIGHT**2:
            break
        direction, previous = residual / diagonal + size / previous * direction, size
        product = gathered(weight * (direction[first] + direction[second]))
        length = size / float(direction @ product)
        fitted += length * direction
        residual -= length * product
    misfit: Reals = target - fitted[first] - fitted[second]
    return misfit
