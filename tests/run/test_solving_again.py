"""Several solves in one process: one after a change, and two at once."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from command import packing_problem
from pytest import approx
from scipy.optimize import Bounds, LinearConstraint, milp

import minos_py
from minos_py import Options, Problem


def change(problem, random, step):
    n, m = problem.column_count, problem.row_count
    if step % 6 == 0:
        problem.cost += random.normal(0, 0.3, n)
    elif step % 6 == 1:
        problem.row_upper *= random.uniform(0.7, 1.3, m)
    elif step % 6 == 2:
        problem.column_upper = random.uniform(0.2, 3, n)
        problem.column_lower = np.where(random.random(n) < 0.3, -1.0, 0.0)
    elif step % 6 == 3:
        problem.set_coefficient(int(random.integers(m)), int(random.integers(n)), 3.0)
    elif step % 6 == 4:
        problem.add_column(f"new{step}", random.random(m), cost=-3, lower=-np.inf, upper=2)
        problem.add_row(f"floor{step}", {n: -1}, upper=1)
    else:
        problem.add_row(f"cut{step}", random.random(n), upper=1)


def peer_objective(problem):
    rows, columns, values = problem.entries()
    matrix = np.zeros((problem.row_count, problem.column_count))
    matrix[rows, columns] = values
    limits = LinearConstraint(matrix, problem.row_lower, problem.row_upper)
    bounds = Bounds(problem.column_lower, problem.column_upper)
    return milp(problem.cost, constraints=limits, bounds=bounds).fun


@pytest.mark.parametrize("is_quadratic", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_a_changed_problem_solves_again_from_the_last_result(seed, is_quadratic):
    random = np.random.default_rng(seed)
    problem = Problem.from_arrays(
        -random.random(30),
        random.random((15, 30)),
        row_upper=random.uniform(3, 6, 15),
        quadratic=np.diag(random.random(30)) if is_quadratic else None,
    )
    result, warm, cold = minos_py.solve(problem), 0, 0
    for step in range(12):
        change(problem, random, step)
        result, fresh = minos_py.solve(problem, start=result), minos_py.solve(problem)
        truth = fresh.objective if is_quadratic else peer_objective(problem)
        assert (result.status, result.objective) == ("optimal", approx(truth, rel=1e-6))
        warm, cold = warm + result.iterations.minor, cold + fresh.iterations.minor
    assert warm < cold or is_quadratic  # where a cold start takes only a few Newton steps
    assert minos_py.solve(problem, start=result).iterations.minor == 0


def chain(x, weight):
    terms = np.zeros(len(x) - 1)  # tracing stands in for np.zeros, in its own thread alone
    terms[:] = weight * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2
    return terms.sum()


def linear(seed, pause):
    options = Options(print_frequency=1, simplex=("primal", "dual")[seed])
    return minos_py.solve(f"{seed}.mps", options, listener=pause)


def nonlinear(seed, pause, size=8):
    ball = {"type": "ineq", "fun": lambda x: size / 2 + seed - x @ x}
    start = np.full(size, 0.1 * seed)
    return minos_py.minimize(chain, start, 10 + seed, constraints=ball, callback=pause).minos


def large(seed, pause):
    return nonlinear(seed, pause, 310)


@pytest.mark.parametrize("solve", [linear, nonlinear, large])
def test_two_threads_get_exactly_what_each_gets_alone(solve):
    for seed in range(2):
        packing_problem(f"{seed}.mps", 80, seed)
    alone = [solve(seed, lambda _: None) for seed in range(2)]
    barrier, meetings = threading.Barrier(2), []

    def meet(_):
        """The two take their iterations in turn, until one has finished."""
        try:
            meetings.append(barrier.wait(60))
        except threading.BrokenBarrierError:
            pass

    def run(seed):
        try:
            return solve(seed, meet)
        finally:
            barrier.abort()

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(2) as pool:
            together = list(pool.map(run, range(2)))
    finally:
        sys.setswitchinterval(interval)
    assert len(meetings) > 4
    for first, second in zip(alone, together, strict=True):
        assert (second.status, second.iterations) == ("optimal", first.iterations)
        assert second.columns.value.tolist() == first.columns.value.tolist()
