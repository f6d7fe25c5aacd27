"""Compiled loops over arrays. In a small solve, numpy's calls would cost more than the work."""

import math
from typing import Any

import numpy as np

from minos_py.model import allocate
from minos_py.model.arrays import INFINITE_BOUND, Codes, Ints, Reals

STATE_WORDS = ("LL", "UL", "SBS", "BS", "FR")
FIXED_WORDS = ("EQ", "EQ", "SBS", "BS", "EQ")


def fill_entry_columns(start: Ints, column: Ints) -> None:
    for j in range(len(start) - 1):
        for k in range(start[j], start[j + 1]):
            column[k] = j


def add_product(start: Ints, row: Ints, value: Reals, x: Reals, product: Reals) -> None:
    for j in range(len(start) - 1):
        multiple = x[j]
        for k in range(start[j], start[j + 1]):
            product[row[k]] += value[k] * multiple


def fill_transposed_product(start: Ints, row: Ints, value: Reals, y: Reals, product: Reals) -> None:
    for j in range(len(start) - 1):
        total = 0.0
        for k in range(start[j], start[j + 1]):
            total += value[k] * y[row[k]]
        product[j] = total


def merge_entries(row: Ints, column: Ints, row_count: int, start: Ints, place: Ints) -> int:
    """Number the distinct positions by column and then row, and return how many there are.

    `start` must be zero, and gets the starts of the columns. `place` gets each entry's number.
    """
    order = _sorted_by(column, len(start), _sorted_by(row, row_count, None))
    count = 0
    for k in range(len(order)):
        entry, previous = order[k], order[k - 1 if k else 0]
        if k == 0 or row[entry] != row[previous] or column[entry] != column[previous]:
            count += 1
            start[column[entry] + 1] += 1
        place[entry] = count - 1
    for j in range(1, len(start)):
        start[j] += start[j - 1]
    return count


def transpose(start: Ints, row: Ints, value: Reals, row_count: int) -> tuple[Ints, Ints, Reals]:
    """The same arrays by rows, each with its columns in order."""
    first, size = allocate.ints(row_count + 2), start[len(start) - 1]
    column, entry = allocate.blank_ints(size), allocate.blank_reals(size)
    for k in range(size):
        first[row[k] + 2] += 1
    for i in range(row_count):
        first[i + 2] += first[i + 1]
    for j in range(len(start) - 1):
        for k in range(start[j], start[j + 1]):
            place = first[row[k] + 1]
            first[row[k] + 1], column[place], entry[place] = place + 1, j, value[k]
    return np.asarray(first[: row_count + 1]), np.asarray(column), np.asarray(entry)


def widen(
    start: Ints, row: Ints, value: Reals, more_start: Ints, more_row: Ints, row_count: int
) -> tuple[Ints, Ints, Reals, Ints]:
    """A matrix with zeros in further positions, and the place of each of those in it."""
    own, rows = len(row), allocate.copy_ints(row, len(more_row))
    columns, places = allocate.blank_ints(len(rows)), allocate.blank_ints(len(rows))
    for k in range(len(more_row)):
        rows[own + k] = more_row[k]
    fill_entry_columns(start, columns[:own])
    fill_entry_columns(more_start, columns[own:])
    wide_start = allocate.ints(len(start))
    count = merge_entries(rows, columns, row_count, wide_start, places)
    wide_row, wide_value = allocate.blank_ints(count), allocate.reals(count)
    for k in range(len(rows)):
        wide_row[places[k]] = rows[k]
    for k in range(own):
        wide_value[places[k]] += value[k]
    return np.asarray(wide_start), np.asarray(wide_row), np.asarray(wide_value), places[own:]


def _sorted_by(key: Ints, key_count: int, earlier: Ints | None) -> Ints:
    """A stable counting sort."""
    first, order = allocate.ints(key_count + 1), allocate.blank_ints(len(key))
    for k in range(len(key)):
        first[key[k] + 1] += 1
    for k in range(key_count):
        first[k + 1] += first[k]
    for k in range(len(key)):
        entry = k if earlier is None else earlier[k]
        order[first[key[entry]]] = entry
        first[key[entry]] += 1
    return order


def are_usable(values: Reals, allowed: float) -> bool:
    """Each is of ordinary size, or is the one infinity that is allowed."""
    limit: float = INFINITE_BOUND
    for k in range(len(values)):
        if not (math.fabs(values[k]) < limit or values[k] == allowed):
            return False
    return True


def are_crossed(lower: Reals, upper: Reals) -> bool:
    """Whether some pair of limits leaves no finite value."""
    for k in range(min(len(lower), len(upper))):
        if not upper[k] - lower[k] >= 0.0:
            return True
    return False


def are_equal(first: Reals, second: Reals) -> bool:
    if len(first) != len(second):
        return False
    for k in range(len(first)):
        if first[k] != second[k]:
            return False
    return True


def are_strings(items: list[Any]) -> bool:
    for item in items:
        if type(item) is not str:
            return False
    return True


def state_words(states: Codes, lower: Reals, upper: Reals) -> list[str]:
    if not len(states) == len(lower) == len(upper):
        raise ValueError("the vectors differ in length")
    words = [""] * len(states)
    for k in range(len(states)):
        words[k] = (FIXED_WORDS if lower[k] == upper[k] else STATE_WORDS)[states[k]]
    return words


def largest_size(values: Reals) -> float:
    """NaN if there is one among the values."""
    largest = 0.0
    for k in range(len(values)):
        if not math.fabs(values[k]) <= largest:
            largest = math.fabs(values[k])
            if math.isnan(largest):
                break
    return largest


def total_size(values: Reals) -> float:
    total = 0.0
    for k in range(len(values)):
        total += math.fabs(values[k])
    return total


def total_product(first: Reals, second: Reals) -> float:
    """The sum of the sizes of the products."""
    total = 0.0
    for k in range(min(len(first), len(second))):
        total += math.fabs(first[k] * second[k])
    return total


def largest_ratio(step: Reals, point: Reals) -> float:
    """Of the size of a step to 1 plus the size of its variable."""
    largest = 0.0
    for k in range(min(len(step), len(point))):
        if not math.fabs(step[k]) <= largest * (1.0 + math.fabs(point[k])):
            largest = math.fabs(step[k]) / (1.0 + math.fabs(point[k]))
            if math.isnan(largest):
                break
    return largest


def moved(point: Reals, length: float, step: Reals) -> Reals:
    if len(point) != len(step):
        raise ValueError("the vectors differ in length")
    end = np.empty(len(point))
    values: Reals = end
    for k in range(len(point)):
        values[k] = point[k] + length * step[k]
    return end


def dot(first: Reals, second: Reals) -> float:
    if len(first) != len(second):
        raise ValueError("the vectors differ in length")
    total = 0.0
    for k in range(len(first)):
        total += first[k] * second[k]
    return total
