"""Models on which a careless start, ending or crossover costs many times the usual work."""

import numpy as np
import pytest
import scipy.sparse as sp
from interior_samples import nonlinear, solve

from minos_py.functions.attach import attach_callable


def test_a_cam_has_hundreds_of_nearly_parallel_active_rows():
    """The model and its optimum are those of COPS 3.0."""
    n = 800
    angle = 2 * np.pi / (5 * (n + 1))

    def rows(r):
        r = np.concatenate([[1.0, 1.0], r, [2.0], r[-1:]])
        convexity = 2 * np.cos(angle) * r[:-2] * r[2:] - r[1:-1] * (r[:-2] + r[2:])
        return np.concatenate([convexity, r[2:-1] - r[1:-2]])

    lower = np.repeat([-np.inf, -1.5 * angle], [n + 2, n + 1])
    upper = np.repeat([0.0, 1.5 * angle], [n + 2, n + 1])
    problem = nonlinear(
        lambda r: -np.pi * np.mean(r), np.full(n, 1.5), rows,
        row_lower=lower, row_upper=upper, column_lower=1, column_upper=2,
    )  # fmt: skip
    result = solve(problem)
    assert result.objective == pytest.approx(-4.27427, abs=1e-5)
    assert result.iterations.minor < 150


def test_a_rocket_starts_on_its_bounds_and_coasts_along_a_degenerate_chain():
    """Goddard's problem, as in COPS 3.0. Rows give the first state and the last mass."""
    n = 1600
    time = np.linspace(0, 1, n + 1)

    def motion(x):
        height, speed, mass, thrust = x[:-1].reshape(4, n + 1)
        drag = 310 * speed**2 * np.exp(500 * (1 - height))
        rates = speed, (thrust - drag) / mass - height**-2, -2 * thrust
        pairs = zip((height, speed, mass), rates, strict=True)
        return np.concatenate([np.diff(y) - x[-1] * (dy[1:] + dy[:-1]) / 2 for y, dy in pairs])

    ends = 3 * n + np.arange(4), [0, n + 1, 2 * n + 2, 3 * n + 2]
    matrix = sp.csc_array((np.ones(4), ends), (3 * n + 4, 4 * n + 5))
    limits, counts = np.append(np.zeros(3 * n), [1, 0, 1, 0.6]), [n + 1] * 4 + [1]
    start = np.concatenate(
        [1 + 0 * time, time * (1 - time), 1 - 0.4 * time, 1.75 + 0 * time, [1 / n]]
    )
    problem = nonlinear(
        lambda x: -x[n], start, None, matrix, row_lower=limits, row_upper=limits,
        column_lower=np.repeat([1, 0, 0.6, 0, 0], counts),
        column_upper=np.repeat([np.inf, np.inf, 1, 3.5, np.inf], counts),
    )  # fmt: skip
    result = solve(attach_callable(problem, motion, "rows", np.arange(3 * n)))
    assert result.objective == pytest.approx(-1.01283, abs=1e-5)
    assert result.iterations.minor < 80
    assert result.statistics["crossover_iterations"] < n / 4


def test_newton_steps_are_lengthened_on_a_quartic():
    centre = np.arange(50.0) ** 2
    result = solve(nonlinear(lambda x: np.sum((x - centre) ** 4 + (x - centre) ** 2), np.ones(50)))
    assert result.columns.value == pytest.approx(centre, abs=1e-5)
    assert result.iterations.minor < 12


@pytest.mark.parametrize("distance", np.geomspace(1e-8, 1e-5, 7))
def test_terms_that_cancel_do_not_hold_up_the_last_steps(distance):
    """This is CUTE's arwhead. Near its minimum, rounding hides what a step gains."""

    def arrowhead(x):
        return np.sum(3 - 4 * x[:-1]) + np.sum((x[:-1] ** 2 + x[-1] ** 2) ** 2)

    result = solve(nonlinear(arrowhead, np.append(np.ones(5000), 0.0) + distance))
    assert result.objective == pytest.approx(0, abs=1e-7)
    assert result.iterations.minor < 20


def network_design(start):
    """Ten goods share arcs whose capacities are chosen too. The objective is convex."""
    nodes, goods, random = 12, 10, np.random.default_rng(0)
    tail = np.append(np.arange(nodes), random.integers(0, nodes, 2 * nodes))
    head = (tail + np.append(np.ones(nodes, int), random.integers(1, nodes, 2 * nodes))) % nodes
    arcs, place = len(tail), np.eye(nodes)
    flows = sp.block_diag([(place[tail] - place[head]).T] * goods)
    matrix = sp.hstack([flows, sp.csc_array((nodes * goods, arcs))])
    supply = 2000 * (place - np.roll(place, 5, axis=1))[:goods].ravel()
    cost = random.uniform(10, 60, arcs)

    def objective(x):
        flow, capacity = x[:-arcs].reshape(goods, arcs).sum(axis=0), x[-arcs:]
        return 0.01 * np.sum(cost * (flow + capacity) + flow**3 / capacity**2)

    return nonlinear(
        objective, np.full(matrix.shape[1], start), None, matrix, row_lower=supply,
        row_upper=supply, column_lower=np.repeat([0, 0.1], [arcs * goods, arcs]),
    )  # fmt: skip


def test_a_steep_start_does_not_leave_the_objective_scaled_away():
    steep, gentle = solve(network_design(0.1)), solve(network_design(1000.0))
    assert steep.objective == pytest.approx(gentle.objective)
    assert steep.iterations.minor < 120


def stiff_smoothing(origin):
    def objective(x):
        bending = 1e4 * np.diff(x, 2) - np.sin(x[1:-1] - origin)
        return np.sum(bending**2) + np.sum((x - origin - np.cos(np.arange(400))) ** 2)

    return nonlinear(objective, np.full(400, origin + 1.0))


def test_a_run_ends_once_rounding_is_all_that_is_left_of_the_gradient():
    far, near = solve(stiff_smoothing(1e4), time_limit=10), solve(stiff_smoothing(0.0))
    assert far.status == "optimal" and far.objective == pytest.approx(near.objective)
    assert far.iterations.minor < 30
