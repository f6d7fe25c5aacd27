"""Real steps from an optimum that derivatives cannot vouch for: at ties, plateaus and inflections.

With the duals that passed the final check, a Lagrangian that no step lowers shows that no feasible
step lowers the objective. So the steps need not keep to the rows.
"""

from collections.abc import Iterator
from itertools import combinations, product
from typing import Any

import numpy as np

from minos_py.model.arrays import Mask, Reals
from minos_py.model.loops import dot
from minos_py.model.matrix import SparseMatrix
from minos_py.model.outcome import Outcome
from minos_py.nlp.falls import Falls
from minos_py.nlp.firmness import FLAT, MOST_DENSE, is_firm
from minos_py.nlp.inflection import try_level_directions
from minos_py.nlp.origin import Origin
from minos_py.nlp.scaled_model import ScaledModel
from minos_py.optimality.curvature import hessian_of
from minos_py.simplex.noise import noise

TIED = 1e-7  # of its terms: a tie that is this near may lie within the error of the optimum
LENGTHS = (1e-4, 1e-9)  # of a variable's size; the second serves one that is tiny by nature
MOST_BLOCKS = 100  # of columns that move together; with fewer columns, each moves alone
MOST_PAIRED = 6  # columns, up to which each two also move together
MIXTURES = 2  # moves of all the columns, at uneven rates
MOST_EXAMINED = 30  # columns, whose Hessian is searched for a plateau
ROUNDING = 1e-14  # of the largest curvature
MOSTLY = 0.9  # a column's part in the flat directions; with less, parameters may only be redundant
SHRINKINGS = (0.3, 0.1, 1e-2, 1e-3, 1e-5, 1e-8)  # of a variable on a plateau
RETREATS = (0.3, 0.6, 1.0)  # the shares of the way back to its start, by ratio
VANISHED = 1e-9  # of its terms, and of its first value: a norm that has reached zero


def lower_points(model: ScaledModel, optimum: Outcome, origin: Origin) -> list[Reals]:
    """Points where the Lagrangian is lower than its slopes predict, the lowest first."""
    problem, evaluator, x, duals = model.problem, model.evaluator, optimum.x, optimum.duals
    if evaluator.is_quadratic and len(model.nonlinear_rows) == 0:
        return []
    falls = Falls(model, optimum)
    if not (evaluator.evaluate(x) and evaluator.differentiate()):
        return []
    tied = doubtful = evaluator.doubtful_columns()
    if evaluator.has_kinks:
        tied = tied | evaluator.kinked_columns(model.check.probes.sizes(x), TIED)
    hessian = hessian_of(evaluator, model.sign, duals) if model.has_hessian else None
    fall = abs(origin.objective - model.sign * falls.check.objective)
    fall, flat = fall if 0.0 < fall < np.inf else 1.0, np.zeros(len(x), bool)
    is_small = hessian is not None and len(x) <= MOST_DENSE
    if not (is_small and is_firm(model, falls.check, x, origin.x, fall)):
        flat = _flat_columns(model, optimum, hessian, origin.x)
        try_level_directions(model, hessian, falls, fall)
    if np.count_nonzero(tied | flat):
        tied = tied & (problem.column_lower < problem.column_upper)
        for move in _short_moves(model, x, tied, LENGTHS):
            falls.measure(x + move)
        for point in _far_points(model, x, flat | (doubtful & evaluator.is_differenced), origin.x):
            falls.measure(point)
    return falls.lowest()


def has_vanished(model: ScaledModel, x: Reals, first_objective: float) -> bool:
    """Whether the objective has fallen to zero, and rises from there on every side, as a norm does.

    It is no chance that a method stops at that value, so we take zero for the objective's limit.
    """
    problem, scale = model.problem, np.asarray(model.column_scale)
    if not model.evaluate(x / scale):
        return False
    least, tolerance = model.sign * model.user_objective(), model.check.tolerances.dual
    if not 0.0 <= least < min(tolerance, VANISHED * first_objective):
        return False
    terms, is_free = np.inf, problem.column_lower < problem.column_upper
    for move in _short_moves(model, x, is_free, LENGTHS[:1]):
        point = (x + move).clip(problem.column_lower, problem.column_upper)
        if model.evaluate(point / scale):
            if (value := model.sign * model.user_objective()) < 0.0:
                return False
            terms = min(terms, value / LENGTHS[0]) if value != least else terms
    return least <= VANISHED * terms < np.inf


def _flat_columns(
    model: ScaledModel, optimum: Outcome, hessian: SparseMatrix | None, start: Reals
) -> Mask:
    """Those in which the objective has no curvature, where no row has a say."""
    problem, x, flat = model.problem, optimum.x, np.zeros(model.column_count, bool)
    if len(x) > MOST_EXAMINED or model.evaluator.is_quadratic:
        return flat
    if np.count_nonzero(optimum.duals):
        return flat
    if not (is_inside := (problem.column_lower < x) & (x < problem.column_upper)).any():
        return flat
    least = FLAT * abs(model.evaluator.objective + dot(problem.cost, x))
    if hessian is None and not model.evaluator.is_differenced:  # the final check's own probe
        terms = model.check.probes.at(x, np.abs(x), optimum.duals).columns * np.abs(x)
        flat[:] = is_inside & (x != 0.0) & (np.asarray(model.is_nonlinear_column) > 0)
        flat[terms >= least] = False
    if hessian is None:
        return flat
    dense, sizes = np.zeros((len(x), len(x))), np.maximum(np.abs(x), np.abs(start) + (start == 0))
    dense[hessian.row, hessian.entry_columns()] = hessian.value
    curvatures, directions = np.linalg.eigh(
        (dense * sizes * sizes[:, None])[is_inside][:, is_inside]
    )
    is_flat = np.maximum(curvatures, 0.0) + ROUNDING * curvatures[-1] < least
    flat[is_inside] = np.linalg.norm(directions[:, is_flat], axis=1) > MOSTLY
    return flat


def _short_moves(
    model: ScaledModel, x: Reals, tied: Mask, lengths: tuple[float, ...]
) -> Iterator[Reals]:
    columns, sizes = np.flatnonzero(tied), model.check.probes.sizes(x)
    if len(columns) == 0:
        return
    blocks = np.array_split(columns, min(len(columns), MOST_BLOCKS))
    directions: list[Any] = [
        sign * np.isin(columns, each) for each in blocks for sign in (1.0, -1.0)
    ]
    if len(columns) <= MOST_PAIRED:
        pairs = product(combinations(np.eye(len(columns)), 2), (1.0, -1.0), (1.0, -1.0))
        directions += [sign * first + other * second for (first, second), sign, other in pairs]
    if len(columns) > 2:
        rates = np.array([noise(k) - 0.5 for k in range(MIXTURES * len(columns))])
        mixtures = [np.ones(len(columns)), *np.split(2 * rates, MIXTURES)]
        directions += [sign * each for each in mixtures for sign in (1.0, -1.0)]
    for direction, length in product(directions, lengths):
        move = np.zeros(len(x))
        move[columns] = length * sizes[columns] * direction
        yield move


def _far_points(model: ScaledModel, x: Reals, flat: Mask, start: Reals) -> Iterator[Reals]:
    """A variable can grow until it has no effect, so it is tried nearer zero, and at its start."""
    matrix, is_free = model.problem._matrix, flat.copy()
    is_linear = np.asarray(model.is_nonlinear_row)[matrix.row] == 0
    is_free[matrix.entry_columns()[is_linear]] = False  # the functions may rely on those rows
    if not is_free.any():
        return
    ratio = np.where(start * x > 0.0, start / x, np.nan)
    targets = [np.where(ratio > 0.0, x * ratio**t, x + t * (start - x)) for t in RETREATS]
    targets += [share * x for share in SHRINKINGS]
    for block in np.array_split(np.flatnonzero(is_free), min(is_free.sum(), MOST_BLOCKS)):
        for target in targets:
            point = x.copy()
            point[block] = target[block]
            yield point
    for target in targets:  # each may hide the effect of the others
        yield np.where(is_free, target, x)
