"""Moving the bounds of one variable to another, of which it is an affine function.

A singleton row gives its limits to its column, a parallel row to its twin, and one column of a
doubleton equation to the other. The giver is then free, and its caller removes it.
"""

from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC
from minos_py.presolve.constants import INFINITY, TOLERANCE, TRANSFER
from minos_py.presolve.point import Point, mirrored
from minos_py.presolve.trail import Trail
from minos_py.presolve.working import WorkingProblem, cancelling_sum


def transfer_bounds(
    work: WorkingProblem, giver: int, taker: int, ratio: float, offset: float, link: int
) -> bool:
    """Here giver = ratio * taker + offset. False if the bounds of the two contradict each other.

    `link` is the taker's entry in the equation that says so, or -1 if it is an identity.
    """
    from_lower = cancelling_sum(work.lower[giver], -offset) / ratio
    from_upper = cancelling_sum(work.upper[giver], -offset) / ratio
    floor, ceiling = min(from_lower, from_upper), max(from_lower, from_upper)
    lower, upper = work.lower[taker], work.upper[taker]
    tolerance = TOLERANCE / max(1.0, abs(ratio))
    if max(floor - upper, lower - ceiling) > TOLERANCE * max(1.0, 1 / abs(ratio)):
        work.has_no_optimum = True
        return False
    takes_lower, takes_upper = floor > lower + tolerance, ceiling < upper - tolerance
    if not takes_lower and not takes_upper:
        return True
    if takes_lower:
        lower = floor if floor < upper - tolerance else upper
    if takes_upper:
        upper = ceiling if ceiling > lower + tolerance else lower
    if lower == INFINITY or upper == -INFINITY:  # the division overflowed
        return False

    trail = work.trail
    trail.begin(TRANSFER)
    trail.put(giver)
    trail.put(taker)
    trail.put(ratio)
    trail.put(takes_lower)
    trail.put(takes_upper)
    trail.put(lower == upper)
    trail.put(work.columns.across[link] if link >= 0 else -1)
    trail.put(work.value[link] if link >= 0 else 0.0)
    work.set_bounds(taker, lower, upper)
    return True


def undo_transfer(trail: Trail, point: Point) -> None:
    """If the taker rests on a bound that was the giver's, the two change places in the basis.

    A barrier may leave a multiplier on a variable that is only near its bound. That moves too.
    """
    giver = trail.take_index()
    taker = trail.take_index()
    ratio = trail.take()
    took_lower = trail.take() != 0
    took_upper = trail.take() != 0
    side = point.side(taker, trail.take() != 0)
    row = trail.take_index()
    coefficient = trail.take()
    point.state[taker] = side
    is_held = side in (AT_LOWER, AT_UPPER)
    is_low = side == AT_LOWER if is_held else point.dual[taker] > 0.0
    if took_lower if is_low else took_upper:
        if row >= 0:
            point.dual[point.first_row + row] += point.dual[taker] / coefficient
        point.dual[giver] = point.dual[taker] / ratio
        point.dual[taker] = 0.0
        if is_held:
            point.state[giver] = mirrored(side, ratio)
            point.state[taker] = BASIC
