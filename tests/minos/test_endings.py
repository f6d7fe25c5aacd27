"""Infeasible, unbounded, undefined and limited runs say so, and no others do."""

import numpy as np
import pytest
from nonlinear_samples import INF, WAYS, banana, hock_71, model, solve

import minos_py

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
every_way = pytest.mark.parametrize("way", WAYS)


def total(x):
    return np.sum(x)


@every_way
def test_discs_that_do_not_meet(way):
    def discs(x):
        return np.array([(x[0] + 2) ** 2 + x[1] ** 2, (x[0] - 2) ** 2 + x[1] ** 2])

    result = solve(model(total, [3, 3], discs, [(-INF, 1)] * 2, way=way), way)
    assert result.status == "infeasible" and "local minimum" in result.message
    assert abs(result.columns.value[0]) < 1 + 1e-6 and abs(result.columns.value[1]) < 1e-3


@every_way
def test_a_square_below_zero(way):
    problem = model(total, [1], lambda x: x * x, [(-1, -1)], way=way)
    assert solve(problem, way).status == "infeasible"


def test_linear_rows_that_conflict():
    linear = [(2, [1, 1], INF), (-INF, [1, 1], 1)]
    result = solve(model(banana, [0, 0], linear=linear))
    assert result.status == "infeasible" and "linear rows conflict" in result.message


@every_way
def test_a_local_minimum_of_the_violation_is_not_the_last_word(way):
    # x^3 - 3x + 3 has a positive local minimum at 1, and its only root near -2.1.
    problem = model(total, [1.2], lambda x: x**3 - 3 * x, [(-3, -3)], way=way)
    result = solve(problem, way)
    assert result.status == "optimal" and result.objective == pytest.approx(-2.1038034)


@every_way
@pytest.mark.parametrize(
    "objective",
    [lambda x: x[0] ** 2 - x[1], lambda x: x[0] ** 2 - x[1] ** 2, lambda x: -(x[1] ** 3)],
)
def test_unbounded_objectives(objective, way):
    assert solve(model(objective, [1, 1], way=way), way).status == "unbounded"


@pytest.mark.parametrize("way", WAYS[:2])
def test_unbounded_along_a_nonlinear_row(way):
    problem = model(
        lambda x: 0 * x[0] - x[1], [1, 2], lambda x: x[1:] - x[:1] ** 2, [(0, INF)], way=way
    )
    assert solve(problem, way).status == "unbounded"


@every_way
@pytest.mark.parametrize(
    ("objective", "start", "least"),
    [
        (lambda x: 1 / x[0], 1, 0),
        (lambda x: np.exp(-x[0]) - 5, 1, -5),
        (lambda x: (x[0] / 1e12 - 1) ** 2, 1e3, 0),
        (lambda x: np.sqrt(1 + (x[0] - 2) ** 2), 1e13, 1),
    ],
)
def test_long_steps_alone_are_not_unboundedness(objective, start, least, way):
    result = solve(model(objective, [start], lower=0.5, way=way), way)
    assert result.status != "unbounded"
    assert result.objective >= least - 1e-9


@every_way
def test_a_distant_bound_is_still_a_bound(way):
    result = solve(model(lambda x: x[0] ** 2 - x[1], [1, 1], upper=1e13, way=way), way)
    assert result.status != "unbounded" and result.objective == pytest.approx(-1e13)


@pytest.mark.parametrize("way", WAYS[:2])
def test_a_logarithm_falls_for_ever(way):
    assert solve(model(lambda x: -np.log(x[0]), [1], lower=0.5), way).status == "unbounded"


@pytest.mark.parametrize(
    ("row", "limits"), [(lambda x: x[:1] * x[1:], (1, 1)), (lambda x: x[1:] - x[:1] ** 2, (0, INF))]
)
def test_curved_rays_are_unbounded_unless_a_distant_bound_ends_them(row, limits):
    problem = model(lambda x: 0 * x[1] - x[0], [1, 1], row, [limits])
    result = solve(problem)
    assert result.status == "unbounded" and result.iterations.minor < 2000
    problem.column_upper[0] = 1e7
    assert solve(problem).objective == pytest.approx(-1e7)


def test_a_noisy_function_ends_by_itself():
    random = np.random.default_rng(0)

    def objective(x):
        return float((x[0] - 3) ** 2 + (x[1] - 2) ** 2) + 1e-3 * random.random()

    result = solve(model(objective, [0.5, 0.5], lambda x: np.array([x @ x]), [(-INF, 4)]))
    assert result.status == "error" and "at the same point" in result.message


def test_a_row_that_is_undefined_everywhere_is_named():
    def rows(x):
        return np.array([x[0] ** 2, np.log(-1 - x[0] ** 2)])

    result = solve(model(total, [1], rows, [(0, 4), (0, 4)]))
    assert result.status == "error" and "row R1" in result.message


@pytest.mark.parametrize(
    ("setting", "inform"),
    [({"iterations_limit": 2}, 3), ({"major_iterations_limit": 1}, 3), ({"time_limit": 0}, 19)],
)
def test_a_limit_keeps_a_point_from_which_to_go_on(setting, inform):
    stopped = solve(hock_71(), **setting)
    assert (stopped.status, stopped.inform) == ("limit", inform)
    assert stopped.iterations.minor <= setting.get("iterations_limit", INF)
    assert stopped.iterations.major <= setting.get("major_iterations_limit", INF)
    if len(stopped.columns.value):
        assert solve(hock_71(), start=stopped).objective == pytest.approx(17.0140173)


@pytest.mark.parametrize("way", WAYS[:2])
def test_the_superbasics_limit(way):
    problem = model(lambda x: np.sum((x - 1) ** 2), np.zeros(6), lower=0)
    assert solve(problem, way, superbasics_limit=5).inform == 5
    assert solve(problem, way, superbasics_limit=6).status == "optimal"


def test_recovery_steps_are_logged():
    events = []
    solve(model(total, [1], lambda x: x * x, [(-1, -1)]), listener=events.append)
    notes = " ".join(event.text for event in events if isinstance(event, minos_py.Note))
    assert "restore feasibility" in notes and "move the start" in notes
