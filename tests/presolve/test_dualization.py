import numpy as np
import pytest
from reducible import assert_basic, assert_optimal, peer_answer, random_problem

from minos_py import MinorIteration, Note, Options, Problem, solve
from minos_py.presolve import chain


def solve_logged(problem, options=None):
    """The result, whether the dual was solved, and the iterations in the log."""
    events = []
    result = solve(problem, options, listener=events.append)
    is_dual = any(isinstance(event, Note) and "dual problem" in event.text for event in events)
    return result, is_dual, [event for event in events if isinstance(event, MinorIteration)]


def test_any_problem_can_be_solved_through_its_dual(monkeypatch):
    for name in ("FEWEST_ROWS", "WORTH_TRYING", "WORTH_SOLVING"):
        monkeypatch.setattr(chain, name, 0)
    for seed in range(150):
        problem = random_problem(seed, 40)
        result, is_dual, _ = solve_logged(problem)
        assert is_dual and result.objective == pytest.approx(peer_answer(problem)[1], abs=1e-7), (
            seed
        )
        assert_basic(problem, result)
        assert_optimal(problem, result)
        assert result.statistics["postsolve_iterations"] == 0, seed


@pytest.fixture
def minimax_fit():
    random = np.random.default_rng(0)
    points, ones = random.normal(size=(160, 8)), np.ones((160, 1))
    targets = points @ random.normal(size=8) + random.normal(size=160)
    return Problem.from_arrays(
        [0] * 8 + [1],
        np.block([[points, ones], [-points, ones]]),
        row_lower=np.concatenate((targets, -targets)),
        column_lower=-np.inf,
        constant=5.0,
    )


def test_a_tall_problem_is_solved_through_its_dual_unless_a_method_is_chosen(minimax_fit):
    result, is_dual, steps = solve_logged(minimax_fit, Options(print_frequency=1))
    assert is_dual and result.objective == pytest.approx(peer_answer(minimax_fit)[1])
    assert steps[-1].objective == pytest.approx(result.objective, rel=1e-5)
    assert not solve_logged(minimax_fit, Options(simplex="dual"))[1]


@pytest.mark.parametrize("status", ["infeasible", "unbounded"])
def test_a_dual_without_an_optimum_gives_the_verdict_of_the_primal(minimax_fit, status):
    if status == "infeasible":
        minimax_fit.column_upper[-1] = 0.5
    else:
        minimax_fit.cost[0] = -100
    result, is_dual, _ = solve_logged(minimax_fit)
    assert is_dual and result.status == peer_answer(minimax_fit)[0] == status
    assert_basic(minimax_fit, result)


def test_a_limit_and_the_periodic_saves_leave_bases_of_the_primal(minimax_fit, tmp_path):
    path, saves = tmp_path / "run.bas", []
    options = Options(iterations_limit=12, new_basis_file=path, save_frequency=5, print_frequency=1)
    stopped = solve(
        minimax_fit, options, listener=lambda _: path.exists() and saves.append(path.read_bytes())
    )
    assert (stopped.status, stopped.iterations.minor) == ("limit", 12)
    assert_basic(minimax_fit, stopped)
    path.write_bytes(saves[0])
    for start in (stopped, path):
        resumed = solve(minimax_fit, start=start)
        assert resumed.objective == pytest.approx(peer_answer(minimax_fit)[1])
        assert not resumed.warnings
