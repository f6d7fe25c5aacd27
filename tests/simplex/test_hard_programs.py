import numpy as np
import pytest
import scipy.sparse as sp
from planted_programs import planted_program

import minos_py
from minos_py import Options, Problem
from minos_py.model.events import Checkpoint, Factorization, MinorIteration, Vector
from minos_py.model.monitor import Monitor
from minos_py.model.status import Exit
from minos_py.simplex.solve import solve_linear

pytestmark = pytest.mark.parametrize("simplex", ["primal", "dual"])


def solve(problem, simplex, **settings):
    settings = {"presolve": False, "iterations_limit": 20_000, **settings}
    return minos_py.solve(problem, Options(simplex=simplex, **settings))


def assignment(size):
    """Row i prefers column 7i, and all else ties."""
    ones, eye = np.ones((1, size)), sp.eye_array(size)
    cost = np.ones((size, size))
    cost[np.arange(size), 7 * np.arange(size) % size] = 0.5
    matrix = sp.vstack([sp.kron(eye, ones), sp.kron(ones, eye)])
    return Problem.from_arrays(cost.ravel(), matrix, row_lower=1, row_upper=1)


def packing(rows=40, columns=60):
    rng = np.random.default_rng(0)
    matrix = rng.random((rows, columns)) * (rng.random((rows, columns)) < 0.3)
    return Problem.from_arrays(rng.random(columns), matrix, row_upper=1, maximize=True)


def test_beales_example_does_not_cycle(simplex):
    matrix = [[0.25, -60, -0.04, 9], [0.5, -90, -0.02, 3], [0, 0, 1, 0]]
    problem = Problem.from_arrays([-0.75, 150, -0.02, 6], matrix, row_upper=[0, 0, 1])
    assert solve(problem, simplex, scale_option=0).objective == pytest.approx(-0.05)


def test_a_degenerate_assignment_does_not_stall(simplex):
    result = solve(assignment(60), simplex)
    assert result.objective == pytest.approx(30) and result.iterations.minor < 1000


def test_a_growth_model_is_not_called_infeasible_or_unbounded(simplex):
    for size, rate in ((10, 10.0), (25, 10.0), (300, 1.1)):
        matrix, eye = np.eye(size) - rate * np.eye(size, k=-1), np.eye(size)
        capped = solve(
            Problem.from_arrays(eye[-1], matrix, row_upper=eye[0], maximize=True), simplex
        )
        assert capped.objective == pytest.approx(rate ** (size - 1))
        exact = Problem.from_arrays(eye[-1], matrix, row_lower=eye[0], row_upper=eye[0])
        assert solve(exact, simplex).objective == pytest.approx(rate ** (size - 1))


def test_a_thin_wedge_has_its_far_corner_found(simplex):
    matrix = [[1, -1], [-1, 1 + 2.0**-28]]
    for problem in (
        Problem.from_arrays([1, 0], matrix, row_upper=[0, 1], maximize=True),
        Problem.from_arrays([1, 0], matrix, row_lower=[0, 1]),
    ):
        assert solve(problem, simplex).objective == pytest.approx(2.0**28)


def test_huge_bounds_in_place_of_infinity_cost_no_digits(simplex):
    for seed in range(40):
        problem, _, status, objective = planted_program(seed, 15, 1)
        for bounds in (problem.column_lower, problem.column_upper):
            bounds.clip(-1e15, 1e15, out=bounds)
        if status == "optimal":
            assert solve(problem, simplex).objective == pytest.approx(objective, abs=1e-7), seed


def test_a_huge_bound_still_binds(simplex):
    problem = Problem.from_arrays([-1, -1], [[1, -1]], row_upper=5, column_upper=[np.inf, 1e12])
    assert solve(problem, simplex).objective == -2e12 - 5


def test_the_crash_avoids_a_triangle_whose_inverse_overflows(simplex):
    size = 1200  # marching along the rows would multiply each error by nearly 4
    matrix = sp.diags_array([-1.0, 4, -1], offsets=[0, 1, 2], shape=(size, size + 2))
    problem = Problem.from_arrays(np.zeros(size + 2), matrix, row_lower=2, row_upper=2)
    start = solve(problem, simplex, iterations_limit=0)
    assert abs(start.columns.value).max() < 1e6
    assert solve(problem, simplex).status == "optimal"


def test_the_feasibility_tolerance_decides_a_near_miss(simplex):
    problem = Problem.from_arrays([1], [[1], [1]], row_lower=[1.0001, 0], row_upper=[2, 1])
    assert solve(problem, simplex).status == "infeasible"
    assert solve(problem, simplex, feasibility_tolerance=2e-4).status == "optimal"


def test_crossing_bounds_are_infeasible(simplex):
    problem = Problem.from_arrays([1, 1], [[1, 1]], row_upper=4)
    problem.column_lower[0], problem.column_upper[0] = 2, 1
    assert solve_linear(problem, Options(simplex=simplex), Monitor()).exit is Exit.INFEASIBLE


@pytest.mark.parametrize("limit", [0, 1, 7])
def test_the_iterations_limit_is_exact_and_a_restart_carries_on(simplex, limit):
    stopped = solve(packing(), simplex, iterations_limit=limit)
    assert stopped.status == "limit" and stopped.iterations.minor == limit
    finished = minos_py.solve(packing(), start=stopped)
    assert finished.objective == pytest.approx(solve(packing(), simplex).objective)


def test_a_limit_that_just_suffices_is_no_failure(simplex):
    needed = solve(packing(), simplex).iterations.minor
    assert solve(packing(), simplex, iterations_limit=needed).status == "optimal"


def test_an_interruption_stops_the_solve(simplex):
    monitor = Monitor()
    monitor.interrupted = True
    outcome = solve_linear(packing(), Options(simplex=simplex), monitor)
    assert outcome.exit is Exit.INTERRUPTED and outcome.minor_iterations == 0


def test_events_are_sent_as_asked_and_do_not_change_the_path(simplex):
    events = []
    options = Options(simplex=simplex, print_level=1, scale_print=True, factorization_frequency=5)
    watched = solve_linear(packing(), options, Monitor([events.append], 3, 4))
    unwatched = solve_linear(packing(), options, Monitor())
    assert (watched.x == unwatched.x).all()

    def iterations(kind):
        return [event.iteration for event in events if isinstance(event, kind)]

    end = unwatched.minor_iterations + 1
    assert iterations(MinorIteration) == [1, *range(3, end, 3)]
    assert iterations(Checkpoint) == list(range(4, end, 4))
    assert np.diff(iterations(Factorization)).max() == 5
    assert [len(event.values) for event in events if isinstance(event, Vector)] == [40, 60]
    for event in events:
        if isinstance(event, Checkpoint):
            x, rows = np.split(event.basis.values, [60])
            assert packing()._matrix.times(x) == pytest.approx(rows)
            assert packing().cost @ x == pytest.approx(event.objective)


def test_a_violation_that_scaling_makes_invisible_is_still_mended(simplex):
    problem = Problem.from_arrays(
        [1], [[1e12], [1]], row_lower=[2e-6, -np.inf], row_upper=[1e19, 1e6]
    )
    result = solve(problem, simplex)
    assert result.status == "optimal" and result.rows.activity[0] >= 1e-6
