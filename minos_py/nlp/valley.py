"""Looks for the floor of a narrow valley, in which a quasi-Newton method has stopped early.

This is one truncated Newton step, whose conjugate gradients take their products with the Hessian
from differences of gradients. See O'Leary, "A discrete Newton algorithm" (1982).
"""

from collections.abc import Callable

import numpy as np

from minos_py.model.arrays import Reals, as_reals
from minos_py.model.outcome import Outcome
from minos_py.nlp.falls import Falls
from minos_py.nlp.progress import Progress
from minos_py.nlp.tangent import Tangent
from minos_py.optimality.assessment import Assessment

VANISHED = 1e-11  # of its terms: an objective below this counts as this large
STEP, ROUGH_STEP = 1e-6, 1e-5  # of the sizes, for products from given and differenced gradients
FEWEST_PRODUCTS, MOST_PRODUCTS = 30, 200  # between these, no more than the solve took steps
SOLVED = 1e-6  # of the first slopes; the products have no more digits
SHARES = (1.0, 0.3, 0.1, 0.01)  # of the step, which may leave a valley that bends
GROWTH = 4.0  # of a whole step that gains, since it falls short where the curvature fades


def least_gain(check: Assessment) -> float:
    """The final check may hold a gain against the objective's terms, but a good fit is far less."""
    size = max(abs(check.objective), VANISHED * check.stationarity.objective_size)
    return check.tolerances.gap * size


def down_the_valley(progress: Progress, optimum: Outcome) -> Reals | None:
    """A clearly lower point. It costs nothing if the slopes are too small to promise one."""
    model, x = progress.model, optimum.x
    check = model.assess(x, optimum.duals)
    if abs(check.objective) <= (least := least_gain(check)):
        return None
    tangent = Tangent(model, x, check, np.where(x == 0.0, model.check.probes.sizes(x), np.abs(x)))
    slopes = tangent.slopes(check.reduced_costs)
    length = ROUGH_STEP if model.evaluator.is_differenced else STEP

    def times(direction: Reals) -> Reals:
        progress.monitor.check()
        step = length / np.abs(direction).max()
        there = model.check.first_order(tangent.point(step * direction))
        gradient = model.sign * there.gradient - there.jacobian.transposed_times(check.duals)
        return as_reals((tangent.slopes(gradient) - slopes) / step)

    budget = min(max(progress.minors, FEWEST_PRODUCTS), MOST_PRODUCTS)
    with np.errstate(all="ignore"):
        step = _newton_step(times, slopes, least, min(tangent.dimension, budget))
    if not -(slopes @ step) > least:
        return None
    falls = Falls(model, optimum)
    for share in SHARES:
        if (fall := falls.at(tangent.point(share * step))) > max(least, falls.least):
            while share >= 1.0 and GROWTH * share * np.abs(step).max() < 1.0:
                if not (further := falls.at(tangent.point(GROWTH * share * step))) > fall:
                    break
                share, fall = GROWTH * share, further
            return tangent.point(share * step)
    return None


def _newton_step(times: Callable[[Reals], Reals], slopes: Reals, least: float, most: int) -> Reals:
    """It ends when the slopes that are left could not gain `least`, or at a length of 1."""
    step, residual, direction = np.zeros(len(slopes)), slopes, -slopes
    earlier, enough = np.zeros((0, len(slopes))), max(least, SOLVED * np.abs(slopes).sum())
    while len(earlier) < most and np.abs(residual).sum() > enough:
        product, square = times(direction), residual @ residual
        if not np.isfinite(curvature := direction @ product):
            break
        if curvature <= square * (size := np.abs(direction).max()):
            return as_reals(step + direction / size)
        step = step + square / curvature * direction
        earlier = np.vstack([earlier, residual / np.sqrt(square)])
        residual = residual + square / curvature * product
        residual -= (earlier @ residual) @ earlier  # rounding would bring old directions back
        direction = (residual @ residual) / square * direction - residual
    return step
