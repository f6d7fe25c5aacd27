"""Second derivatives of a routine that is not traced: its own, or from differences."""

from collections.abc import Callable
from typing import Any

import numpy as np

from minos_py.functions.hessian_pattern import Pattern, find_pattern
from minos_py.functions.positions import entry_columns, merge_positions
from minos_py.functions.routines.intervals import CENTRAL, ONE_SIDED, Intervals
from minos_py.functions.routines.python import PythonCaller
from minos_py.functions.routines.samples import Neighbourhood, quartic_through, uneven
from minos_py.model.arrays import Ints, Mask, Reals, as_ints, as_reals
from minos_py.model.options import Options
from minos_py.model.status import Exit, Stop

# Columns. A Hessian from values takes 2n^2 calls: at this size, as many as a quasi-Newton solve.
MOST_UNASKED = 30
MOST_KEPT = 10_000_000  # second derivatives of all the rows at one point
UNCHANGED = 0.01  # of each difference interval: a move that needs no new Hessian
ALWAYS_DENSE = 200  # columns, up to which no pattern is sought, so no later point can upset it
MOST_DENSE_PRODUCTS = 2000  # for one Hessian
GENERIC_MOVE = 1e-3  # of 1 + |x|, to a point where no entry vanishes by chance
ASYMMETRY = 1e-3  # of the largest entry; a Hessian from the user's own differences has less


class Hessian:
    """Entries of the lower triangle, by columns. NaN means undefined."""

    def __init__(self, width: int, rows: Any = None, columns: Any = None) -> None:
        """Without positions, it is dense. `place` gives the entry of each position."""
        if rows is None:
            columns, rows = np.triu_indices(width)
        merged = merge_positions(np.maximum(rows, columns), np.minimum(rows, columns), width, width)
        self.row, self.column, self.place = merged.row, entry_columns(merged.start), merged.place

    def at(self, near: Neighbourhood, entries: Reals, weights: Reals) -> Reals:
        """Of the weighted sum of the routine's values, whose first derivatives are `entries`."""
        raise NotImplementedError


def given_hessian(near: Neighbourhood) -> Hessian | None:
    given, weights = Given(near), 0.5 + uneven(near.layout.shape[0])
    if given.second.is_product or not given.is_matrix(first := given.call(near.x, weights)):
        return Products.of(near, given.products)
    return Matrix(near, given, first)


def differenced_hessian(
    near: Neighbourhood, options: Options, intervals: Intervals | None, is_wanted: bool
) -> Hessian | None:
    """None if it cannot be afforded. `intervals` are those of a differenced routine."""
    height, width = near.layout.shape
    if intervals is not None:
        is_small = width <= MOST_UNASKED and height * width**2 <= MOST_KEPT
        return SecondDifferences(width, intervals) if is_small else None
    if is_wanted or width <= MOST_UNASKED:
        return Products.of(near, GradientChanges(options.function_precision).products)
    return None


class SecondDifferences(Hessian):
    """From the curvature along each column, and along each pair of columns, to fourth order."""

    def __init__(self, width: int, intervals: Intervals) -> None:
        super().__init__(width)
        self.intervals, self.x = intervals, np.full(width, np.nan)
        self.of_values = np.zeros((0, 0))

    def at(self, near: Neighbourhood, entries: Reals, weights: Reals) -> Reals:
        moves = np.abs(near.x[: len(self.x)] - self.x)
        if not (moves <= UNCHANGED * np.nan_to_num(self.intervals.length)).all():
            self.of_values, self.x = self._measure(near.renewed()), near.x[: len(self.x)]
        return as_reals(self.of_values @ weights)

    def _measure(self, near: Neighbourhood) -> Any:
        layout, (height, width) = near.layout, near.layout.shape
        is_free = ~near.is_fixed()
        self.intervals.complete(near)
        length, own = self.intervals.length, np.zeros((width, height))
        own[layout.column, layout.row] = 2 * self.intervals.terms[1] / length[layout.column] ** 2
        own[~is_free] = 0.0
        is_in = np.zeros((width, height), bool)
        is_in[layout.column, layout.row] = is_free[layout.column]
        is_central = np.minimum(near.above, near.below) >= length
        stride = near.one_sided(2 * length) / 2
        found = np.zeros((len(self.row), height))
        for k, pair in enumerate(np.c_[self.row, self.column]):
            if pair[0] == pair[1]:
                found[k] = own[pair[0]]
            elif (is_shared := is_in[pair].all(axis=0)).any():
                nodes, step = (CENTRAL, length) if is_central[pair].all() else (ONE_SIDED, stride)
                terms = quartic_through([(near.change(pair, t * step[pair])[0], t) for t in nodes])
                mixed = (terms[1] - step[pair] ** 2 @ own[pair] / 2) / step[pair].prod()
                found[k, is_shared] = mixed[is_shared]
        return found


# At a point, with its first derivatives and the weights: what multiplies a direction of 0s and 1s.
Multiplier = Callable[[Neighbourhood, Reals, Reals], tuple[Callable[[Mask], Reals], Reals]]


class Products(Hessian):
    """From a product for each group of columns that share no row (Curtis, Powell and Reid, 1974).

    A multiplier also returns the step that it takes in each column.
    """

    def __init__(self, width: int, multiplier: Multiplier, pattern: Pattern) -> None:
        super().__init__(width, pattern.row, pattern.column)
        self.multiplier, self.pattern = multiplier, pattern

    @classmethod
    def of(cls, near: Neighbourhood, multiplier: Multiplier) -> "Products | None":
        width = near.layout.shape[1]
        pattern = _sparse_pattern(near, multiplier) if width > ALWAYS_DENSE else None
        if pattern is None and width <= MOST_DENSE_PRODUCTS:
            row, column = np.divmod(np.arange(width**2), width)
            pattern = Pattern(as_ints(row), as_ints(column), as_ints(np.arange(width)))
        return None if pattern is None else cls(width, multiplier, pattern)

    def at(self, near: Neighbourhood, entries: Reals, weights: Reals) -> Reals:
        row, column, group = self.pattern
        times, steps = self.multiplier(near.renewed(), entries, weights)
        changes = np.array([times(group == number) for number in range(group.max() + 1)])
        # Of an entry's two estimates, that from the longer step has the smaller rounding error.
        total = np.bincount(self.place, changes[group[column], row] * steps[column])
        squares = np.bincount(self.place, steps[column] ** 2)
        return as_reals(total / np.where(squares > 0.0, squares, np.inf))


class GradientChanges:
    def __init__(self, precision: float) -> None:
        self.interval = precision**0.5

    def products(
        self, near: Neighbourhood, entries: Reals, weights: Reals
    ) -> tuple[Callable[[Mask], Reals], Reals]:
        layout, x = near.layout, near.x[: len(near.size)]
        size = np.where(x == 0.0, GENERIC_MOVE, np.maximum(np.abs(x), self.interval))
        moved = near.moved(near.one_sided(self.interval * size))

        def times(columns: Mask) -> Reals:
            answer = near.answer_at(np.flatnonzero(columns), moved[columns], derivatives=True)
            changes = (layout.entries(answer.derivatives) - entries) * weights[layout.row]
            return as_reals(np.bincount(layout.column, changes, len(x)))

        return times, moved - x


class Given:
    """Calls the user's function, and checks the form of what it returns."""

    def __init__(self, near: Neighbourhood) -> None:
        routine = near.layout.routine
        assert routine.second is not None and isinstance(near.caller, PythonCaller)
        self.caller, self.second, self.width = near.caller, routine.second, routine.column_count
        self.is_objective = routine.rows is None

    def call(self, x: Reals, weights: Reals, *vector: Reals) -> Any:
        """The objective's comes without its weight. None means undefined."""
        rest = vector if self.is_objective else (*vector, weights.copy())
        return self.caller.call_second(x[: self.width].copy(), *rest)

    def weight(self, weights: Reals) -> float:
        return float(weights[0]) if self.is_objective else 1.0

    def is_matrix(self, given: Any) -> bool:
        return not hasattr(given, "matvec")

    def products(
        self, near: Neighbourhood, entries: Reals, weights: Reals
    ) -> tuple[Callable[[Mask], Reals], Reals]:
        operator = None if self.second.is_product else self.call(near.x, weights)

        def times(columns: Mask) -> Reals:
            if (exit := near.monitor.poll()) is not None:
                raise Stop(exit)
            vector = columns.astype(np.float64)
            if self.second.is_product:
                product = self.call(near.x, weights, vector)
            else:
                product = None if operator is None else operator.matvec(vector)
            return as_reals(self.weight(weights) * self.numbers(product, (self.width,)))

        return times, np.ones(self.width)

    def numbers(self, given: Any, shape: tuple[int, ...]) -> Any:
        if given is None:
            return np.full(shape, np.nan)
        if not hasattr(given, "tocoo"):
            given = self.caller.numbers(given, "second derivatives")
            if given.size == self.width == np.prod(shape):  # a vector, or a single number
                given = given.reshape(shape)
        if given.shape != shape:
            raise self.fault(f"returned the shape {given.shape} in place of {shape}")
        return given

    def fault(self, text: str) -> Stop:
        return Stop(Exit.USER_STOP, f"{self.second.name} {text}")


class Matrix(Hessian):
    """A large sparse one keeps the positions that it stores at the start and at a point near it."""

    def __init__(self, near: Neighbourhood, given: Given, first: Any) -> None:
        width = given.width
        self.given, self.shape = given, (width, width)
        seen = [first]
        if width > ALWAYS_DENSE and (first is None or hasattr(first, "tocoo")):
            seen = [] if first is None else seen
            seen.append(given.call(_generic_point(near), 0.5 + uneven(near.layout.shape[0])))
        if width > ALWAYS_DENSE and all(hasattr(matrix, "tocoo") for matrix in seen):
            seen = [given.numbers(matrix, self.shape).tocoo() for matrix in seen]
            super().__init__(width, *np.hstack([(matrix.row, matrix.col) for matrix in seen]))
        else:
            super().__init__(width)
        self.keys = np.append(self.column.astype(np.int64) * width + self.row, -1)

    def at(self, near: Neighbourhood, entries: Reals, weights: Reals) -> Reals:
        given = self.given
        if (matrix := given.call(near.x, weights)) is None:
            return np.full(len(self.row), np.nan)
        matrix = given.numbers(matrix, self.shape)
        matrix = matrix.tocsr() if hasattr(matrix, "tocoo") else matrix
        if abs(matrix - matrix.T).max() > ASYMMETRY * abs(matrix).max():
            raise given.fault("returned a matrix that is not symmetric; give both triangles")
        row, column = matrix.nonzero()
        row, column = row[row >= column], column[row >= column]
        keys = column.astype(np.int64) * given.width + row
        places = np.searchsorted(self.keys[:-1], keys)
        if len(missing := np.flatnonzero(self.keys[places] != keys)):
            where = f"({row[missing[0]]}, {column[missing[0]]})"
            raise given.fault(f"has a new entry at {where}; store it also where it is zero")
        found = np.zeros(len(self.row))
        if len(places):
            found[places] = np.ravel(matrix[row, column])
        return given.weight(weights) * found


def _generic_point(near: Neighbourhood) -> Reals:
    point, width = near.x.copy(), len(near.size)
    point[:width] = near.moved(near.one_sided(GENERIC_MOVE * near.size) * (1 + uneven(width)) / 2)
    return point


def _sparse_pattern(near: Neighbourhood, multiplier: Multiplier) -> Pattern | None:
    layout, point = near.layout, _generic_point(near)
    answer = near.caller(point, derivatives=True)
    there = Neighbourhood(near.caller, layout, near.monitor, point, answer.values)
    weights = 0.5 + uneven(layout.shape[0])
    times, _ = multiplier(there, layout.entries(answer.derivatives), weights)

    def probe(moving: Ints) -> Mask | None:
        product = times(np.bincount(moving, minlength=layout.shape[1]) > 0)
        return product != 0.0 if np.isfinite(product).all() else None

    return find_pattern(layout.shape[1], probe)
