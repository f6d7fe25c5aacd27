"""Turn a saved basis into a point of a program, with a guess of its active set and duals."""

import math

import numpy as np

from minos_py.interior.constants import INTERIOR
from minos_py.interior.iterates import Iterates
from minos_py.interior.program import Point, Program
from minos_py.interior.projection import pushed_inside
from minos_py.model.arrays import Codes, Mask, Reals
from minos_py.model.basis import Basis
from minos_py.model.loops import largest_size
from minos_py.model.problem import Problem
from minos_py.model.state import AT_LOWER, AT_UPPER, BASIC, SUPERBASIC


def saved_columns(problem: Problem, basis: Basis, guess: Reals) -> Reals:
    """Nonbasics go to their bounds, which may have moved. The guess fills unknown values."""
    n, lower, upper = problem.column_count, problem.column_lower, problem.column_upper
    values = basis.values[:n]
    x = np.where(
        np.isfinite(values), values, pushed_inside(guess, lower, upper, INTERIOR.bound_push)
    )
    active_set = _active_set(basis.states[:n], lower, upper)
    held = np.where(active_set < 0, lower, upper)
    return np.where(active_set == 0, np.clip(x, lower, upper), held)


def _active_set(states: Codes, lower: Reals, upper: Reals) -> Codes:
    active_set = np.zeros(len(states), np.int8)
    active_set[(states == AT_UPPER) & (upper < math.inf)] = 1
    active_set[((states == AT_LOWER) & (lower > -math.inf)) | (lower == upper)] = -1
    return active_set


def first_columns(program: Program, iterates: Iterates, basis: Basis, x: Reals) -> Reals | None:
    """The saved columns, moved onto the linear rows of an unscaled program."""
    n = program.n
    states = iterates.own(basis.states)
    active_set = _active_set(states, program.lower, program.upper)
    v = np.concatenate([x, np.zeros(program.m)])
    v[n:] = program.row_change(v)
    v = program.on_bounds(program.clipped(v), active_set)
    is_held = active_set != 0
    if not np.isfinite(basis.values[:n][~is_held[:n]]).all():
        is_held[:n] |= np.isfinite(basis.values[:n])
    moved = program.on_linear_rows(v, is_held, iterates.options.feasibility_tolerance)
    return None if moved is None else moved[:n]


def warm_point(program: Program, iterates: Iterates, basis: Basis, x: Reals) -> Point | None:
    """None if the functions are undefined there."""
    n = program.n
    states = iterates.own(basis.states)
    values = iterates.own(basis.values)
    active_set = _active_set(states, program.lower, program.upper)
    is_basic_row = states[n:] == BASIC
    v = np.concatenate([x / program.unit[:n], np.zeros(program.m)])
    if not program.evaluate(v):
        return None
    is_saved = (states[n:] == SUPERBASIC) & np.isfinite(values[n:])
    v[n:] = np.where(is_saved, values[n:] / program.unit[n:], program.residual)
    active_set[:n][v[:n] != program.on_bounds(v, active_set)[:n]] = 0  # the linear rows moved them
    v = program.on_bounds(v, active_set)
    unknown = (active_set == 0) & ~np.isfinite(values)
    if unknown[:n].any():
        unknown[n:] |= is_basic_row
        v = _completed(program, iterates, v, unknown)
    if not program.move_to(v):
        return None
    if basis.duals is not None and np.all(np.isfinite(basis.duals)):
        y = iterates.scaled_duals(basis.duals)
    else:
        y = _fitted_duals(program, v, (active_set == 0) | (states == BASIC))
    return Point(v, y, active_set)


def _completed(program: Program, iterates: Iterates, v: Reals, unknown: Mask) -> Reals:
    """Basis files leave out the values that the rows determine. Newton's method finds them."""
    diagonal = np.where(unknown, 1.0, math.inf)
    diagonal[program.n :][unknown[program.n :]] = 0.0
    best, least = v, math.inf
    for _ in range(INTERIOR.completion_steps):
        if not program.move_to(v):
            break
        error = largest_size(program.residual / np.maximum(1.0, program.row_sizes(v)))
        is_slow = not error < 0.5 * least
        if error < least:
            best, least = v, error
        if error <= INTERIOR.completion_residual or is_slow:
            break
        iterates.progress.monitor.check()
        program.system.factorize(diagonal, INTERIOR.completion_regularization, False)
        step, _ = program.system.solve(
            np.zeros(len(v)), program.residual, INTERIOR.finest_tolerance
        )
        v = program.clipped(v + step)
        if program.on_linear_rows(v, ~unknown, iterates.options.feasibility_tolerance) is not v:
            break
    return best


def _fitted_duals(program: Program, v: Reals, is_free: Mask) -> Reals:
    """The duals that leave the least reduced costs on the basics and superbasics.

    Each counts in proportion to the room that its variable has, as it does in the duality gap.
    """
    if not program.m:
        return np.zeros(0)
    size = np.maximum(1.0, np.concatenate([np.abs(v[: program.n]), program.row_sizes(v)]))
    room = np.minimum(np.minimum(v - program.lower, program.upper - v), size)
    room = np.where(room > INTERIOR.degenerate_room * size, room, size)
    program.system.factorize(np.where(is_free, 1e-4 / room**2, math.inf), 1e-30, False)
    _, y = program.system.solve(-program.gradient, np.zeros(program.m), INTERIOR.finest_tolerance)
    return y
