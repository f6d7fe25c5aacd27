"""Change one linear program and solve it again, 1,000 times over, beside highspy.

Each solver goes on from its last basis. The time is CPU time, from making the change to holding
the objective and the column values.
"""

import argparse
import math
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from common import print_head, print_row
from solvers import load_highs, read_minimization

import numpy as np  # isort: skip
import scipy.sparse  # isort: skip

import minos_py  # isort: skip
from minos_py import Problem  # isort: skip

BATCH = 50  # re-solves in one solver's turn, so that both meet the same load on the machine


class Change(NamedTuple):
    """New costs, or else new upper bounds, of some columns."""

    is_cost: bool
    columns: np.ndarray
    values: np.ndarray


Changes = Callable[[Problem, np.ndarray, np.random.Generator], Iterator[Change]]


def flux_network(metabolites: int, rng: np.random.Generator) -> Problem:
    """Steady states of reactions among a few related metabolites, with bounds on each flux."""
    reactions = 2 * metabolites
    columns = np.repeat(np.arange(reactions), 3)
    rows = (columns // 2 + rng.geometric(0.1, len(columns))) % metabolites
    entries = np.tile([-1.0, 1.0, 1.0], reactions) * rng.choice([1, 1, 1, 2], len(columns))
    entries[2::3] *= rng.choice([-1, 0, 1], reactions)
    matrix = scipy.sparse.csc_array((entries, (rows, columns)), (metabolites, reactions))
    upper = rng.choice([10.0, 100.0, 1000.0], reactions)
    lower = -upper * (rng.random(reactions) < 0.3)
    limits = {"row_lower": 0, "row_upper": 0, "column_lower": lower, "column_upper": upper}
    return Problem.from_arrays(rng.normal(size=reactions), matrix, **limits)


def one_cost(problem: Problem, x: np.ndarray, rng: np.random.Generator) -> Iterator[Change]:
    for pair in _pairs(problem, x, rng):
        cost = problem.cost[pair]
        yield Change(True, pair, cost + [0, 1] * (0.5 * np.abs(cost) + 0.1))


def all_costs(problem: Problem, x: np.ndarray, rng: np.random.Generator) -> Iterator[Change]:
    while True:
        yield Change(True, np.arange(len(x)), problem.cost * rng.uniform(0.95, 1.05, len(x)))


def variability(problem: Problem, x: np.ndarray, rng: np.random.Generator) -> Iterator[Change]:
    """The greatest and the least value of one column after another."""
    for _, j in _pairs(problem, x, rng):
        for sign in (-1.0, 1.0):
            yield Change(True, np.arange(len(x)), sign * (np.arange(len(x)) == j))


def one_bound(problem: Problem, x: np.ndarray, rng: np.random.Generator) -> Iterator[Change]:
    for pair in _pairs(problem, x, rng):
        halved = 0.5 * (x[pair[1]] + max(problem.column_lower[pair[1]], 0.0))
        yield Change(False, pair, np.array([problem.column_upper[pair[0]], halved]))


def all_bounds(problem: Problem, x: np.ndarray, rng: np.random.Generator) -> Iterator[Change]:
    upper = np.where(np.isinf(problem.column_upper), np.abs(x) + 1, problem.column_upper)
    while True:
        yield Change(False, np.arange(len(x)), upper + np.abs(upper) * rng.uniform(0, 0.05, len(x)))


def _pairs(problem: Problem, x: np.ndarray, rng: np.random.Generator) -> Iterator[np.ndarray]:
    """The column to put back and the one to change, of those that the first optimum uses."""
    used = np.flatnonzero(x > problem.column_lower.clip(min=0.0) + 1e-6)
    last = used[0]
    while True:
        if (j := rng.choice(used)) != last:
            yield np.array([last, j])
            last = j


KINDS: dict[str, Changes] = {
    "one cost": one_cost,
    "all costs": all_costs,
    "flux variability": variability,
    "one bound": one_bound,
    "all bounds": all_bounds,
}


class Ours:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem.copy()
        self.result = minos_py.solve(self.problem)

    def solve(self, change: Change) -> tuple[float, int]:
        changed = self.problem.cost if change.is_cost else self.problem.column_upper
        changed[change.columns] = change.values
        result = self.result = minos_py.solve(self.problem, start=self.result)
        return result.objective if result.status == "optimal" else math.inf, result.iterations.minor


class Highs:
    def __init__(self, problem: Problem) -> None:
        self.highs, self.lower = load_highs(problem, math.inf), problem.column_lower
        self.highs.run()

    def solve(self, change: Change) -> tuple[float, int]:
        highs, (is_cost, columns, values) = self.highs, change
        if is_cost:
            highs.changeColsCost(len(columns), columns, values)
        else:
            highs.changeColsBounds(len(columns), columns, self.lower[columns], values)
        highs.run()
        self.x, info = highs.getSolution().col_value, highs.getInfo()
        is_optimal = highs.getModelStatus().name == "kOptimal"
        objective = info.objective_function_value if is_optimal else math.inf
        return objective, info.simplex_iteration_count


def measure(problem: Problem, kind: Changes, count: int, seed: int) -> list[object]:
    solvers = Ours(problem), Highs(problem)
    changes = kind(problem, solvers[0].result.columns.value, np.random.default_rng(seed))
    seconds, answers = np.zeros(2), ([], [])
    for done in range(0, count, BATCH):
        batch = [next(changes) for _ in range(min(BATCH, count - done))]
        for k, solver in enumerate(solvers):
            began = time.process_time()
            answers[k].extend(map(solver.solve, batch))
            seconds[k] += time.process_time() - began
    objectives, iterations = np.array(answers).T
    agreed = np.isclose(*objectives.T, rtol=1e-6, atol=1e-6).sum()
    means = [f"{mean:.1f}" for mean in iterations.mean(axis=0)]
    return [f"{agreed}/{count}", *means, *seconds.round(2), f"{seconds[0] / seconds[1]:.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, help="an LP; a flux network unless given")
    parser.add_argument("--count", type=int, default=1000, help="re-solves of each kind")
    parser.add_argument("--metabolites", type=int, default=1500, help="rows of the flux network")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    if arguments.file:
        problem = read_minimization(arguments.file)
    else:
        problem = flux_network(arguments.metabolites, np.random.default_rng(arguments.seed))
    print(f"{problem.row_count} rows, {problem.column_count} columns\n")
    print_head(["Change", "Agree", "Iterations", "HiGHS's", "Seconds", "HiGHS's", "Ratio"])
    for name, kind in KINDS.items():
        print_row([name, *measure(problem, kind, arguments.count, arguments.seed)])


if __name__ == "__main__":
    main()
