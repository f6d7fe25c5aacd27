import json

import numpy as np
import pytest
from reducible import bounds, dense, minimum, peer_answer, random_problem

from minos_py import Options, Problem, solve
from minos_py.explain.advice import advise
from minos_py.explain.subset import find_subset
from minos_py.model.monitor import Monitor
from minos_py.model.result import Result
from minos_py.model.status import Exit
from minos_py.optimality.verdict import FinalCheck
from minos_py.strategy.linear import solve_linear_program

SHORTAGE = """NAME SHORTAGE
ROWS
 N COST
 G DEMAND
 L LABOUR
COLUMNS
 NORTH COST 1 DEMAND 1
 NORTH LABOUR 1
 SOUTH COST 2 DEMAND 1
 SOUTH LABOUR 3
RHS
 B DEMAND 10 LABOUR 100
BOUNDS
 UP B NORTH 4
 UP B SOUTH 5
ENDATA
"""


def with_status(status, options, count, largest=25):
    """Spoiled random problems that end with this status, and their results."""
    problems = (random_problem(seed, largest, spoiled=True) for seed in range(count))
    solved = [(problem, solve(problem, options)) for problem in problems]
    chosen = [pair for pair in solved if pair[1].status == status]
    assert len(chosen) >= 15
    for _, result in chosen:
        json.dumps(result.explanation, allow_nan=False)
    return chosen


def variable(problem, record):
    if record["kind"] == "column":
        return problem.column_names.index(record["name"])
    return problem.column_count + problem.row_names.index(record["name"])


def can_hold(problem, members):
    lower = np.full(problem.column_count + problem.row_count, -np.inf)
    upper = -lower
    for member in members:
        (lower if member["side"] == "lower" else upper)[variable(problem, member)] = member["limit"]
    return minimum(0 * problem.cost, dense(problem), lower, upper) == 0


def test_subsets_are_infeasible_and_irreducible():
    for problem, result in with_status("infeasible", Options(explain=True), 150, 40):
        subset = result.explanation["infeasible_subset"]
        members, limits = (
            subset["members"],
            dict(zip(("lower", "upper"), bounds(problem), strict=True)),
        )
        assert all(limits[m["side"]][variable(problem, m)] == m["limit"] for m in members)
        assert subset["irreducible"] and not can_hold(problem, members)
        for place in range(len(members)):
            assert can_hold(problem, members[:place] + members[place + 1 :])


def test_the_violations_are_the_least_possible():
    for problem, result in with_status("infeasible", Options(), 100):
        m, (lower, upper) = problem.row_count, bounds(problem)
        least = minimum(
            np.concatenate((np.ones(2 * m), 0 * problem.cost)),
            np.hstack((np.eye(m), -np.eye(m), dense(problem))),
            np.concatenate((np.zeros(2 * m), lower)),
            np.concatenate((np.full(2 * m, np.inf), upper)),
        )
        assert result.explanation["violation_sum"] == pytest.approx(least)
        assert "infeasible_subset" not in result.explanation
        violations = result.explanation["violations"]
        assert violations == sorted(violations, key=lambda violation: -violation["amount"])
        for violation in violations:
            activity = result.rows.activity[problem.row_names.index(violation["name"])]
            assert violation["amount"] == pytest.approx(abs(activity - violation["limit"]))


def test_rays_improve_the_objective_and_meet_no_limit():
    for problem, result in with_status("unbounded", Options(), 150):
        ray, (lower, upper) = result.explanation["ray"], bounds(problem)
        rates, n = np.zeros(len(lower)), problem.column_count
        for move in ray["moves"]:
            rates[variable(problem, move)] = move["rate"]
        assert rates[n:] == pytest.approx(dense(problem) @ rates[:n], abs=1e-9)
        assert np.isinf(upper[rates > 0]).all() and np.isinf(lower[rates < 0]).all()
        assert ray["objective_rate"] == pytest.approx(problem.cost @ rates[:n])
        assert ray["objective_rate"] > 0 if problem.maximize else ray["objective_rate"] < 0


def test_the_screen_the_listing_and_json_all_explain(minos, tmp_path):
    (tmp_path / "p.mps").write_text(SHORTAGE)
    run = minos("solve", "p.mps", "--explain", "--print", "p.lst", "--json", "p.json")
    assert run.returncode == 3
    for text in (run.stdout, (tmp_path / "p.lst").read_text()):
        words = " ".join(text.split())
        assert "row DEMAND 9 >= 10 1" in words
        assert "row DEMAND >= 10 column NORTH <= 4 column SOUTH <= 5" in words
    explanation = json.loads((tmp_path / "p.json").read_text())[0]["explanation"]
    assert len(explanation["infeasible_subset"]["members"]) == 3


def test_crossed_bounds_are_their_own_subset():
    problem = Problem.from_arrays([1, 1], [[1, 1]], row_upper=9)
    problem.column_lower[1], problem.column_upper[1] = 3, 2
    members = solve(problem, Options(explain=True)).explanation["infeasible_subset"]["members"]
    assert [(m["name"], m["limit"]) for m in members] == [("x1", 3), ("x1", 2)]


def test_a_quadratic_program_gets_a_subset_of_its_linear_rows():
    problem = Problem.from_arrays([0, 0], [[1, 1], [1, -1]], row_upper=[-1, 5], quadratic=np.eye(2))
    members = solve(problem, Options(explain=True)).explanation["infeasible_subset"]["members"]
    assert [member["name"] for member in members] == ["r0", "x0", "x1"]


def test_a_search_that_is_cut_short_claims_no_more_than_it_knows():
    class Impatient(Monitor):
        def poll(self):
            self.patience -= 1
            return Exit.TIME_LIMIT if self.patience < 0 else None

    problem = with_status("infeasible", Options(), 100)[0][0]
    outcome = solve_linear_program(FinalCheck(problem, None, Options()), Monitor())
    claims = set()
    for patience in range(100):
        monitor = Impatient()
        monitor.patience = patience
        found = find_subset(problem, Options(), monitor, outcome)
        subset = found.get("infeasible_subset")
        claims.add(subset and subset["irreducible"])
        assert subset is None or not can_hold(problem, subset["members"])
        assert "note" not in found if subset and subset["irreducible"] else "time" in found["note"]
    assert claims == {None, False, True}


def test_a_plain_optimum_has_no_explanation():
    assert solve(random_problem(0)).explanation == {}


def test_a_limit_reports_what_was_reached_and_what_to_try():
    problem = random_problem(5, 80)
    assert peer_answer(problem)[0] == "optimal"
    result = solve(problem, Options(iterations_limit=1, presolve=False))
    explanation = result.explanation
    assert (explanation["feasibility"], explanation["optimality"]) == result.residuals
    assert any("Iterations limit" in line for line in explanation["advice"])


def test_every_exit_has_a_cause_and_advice():
    problem = Problem.from_arrays([1, 1], [[1e-7, 1e7]], row_upper=1)
    for exit in Exit:
        if exit.status not in ("optimal", "rejected"):
            result = Result(name="", method="minos", message=exit.message, _exit=exit)
            cause, advice = advise(problem, Options(), result, {})
            assert cause != exit.message and advice, exit
            if exit is Exit.NUMERICAL:
                assert "1.0e+07 (row r0, column x1)" in advice[0]
