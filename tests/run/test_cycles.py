import itertools
import textwrap
from types import SimpleNamespace

import numpy as np
import pytest
from command import DIET, ROOT, ROSENBROCK, command, packing_problem, read, solve, write
from pytest import approx
from scipy.optimize import linprog

import minos_py
from minos_py import Options

HUNGRIER = "if result: problem.row_lower[problem.row_names.index('ENERGY')] += 50"


def cycles(body, *phrases, flags=()):
    """The diet, with this body of a matmod."""
    write("mod.py", f"def matmod(problem, result, cycle):\n{textwrap.indent(body, '    ')}\n")
    options = [word for phrase in phrases for word in ("-o", phrase)]
    return solve(DIET, "--functions", "mod.py", *options, *flags)


def with_matmod(path, matmod, **settings):
    problem = minos_py.read(path, functions=SimpleNamespace(matmod=matmod))
    return problem, minos_py.solve(problem, Options(**settings))


def test_column_generation_reaches_the_optimum_over_all_patterns():
    widths, orders = np.array([17, 23, 29, 38, 52]), np.array([90, 140, 75, 120, 60])
    counts = np.array(list(itertools.product(*(range(110 // width + 1) for width in widths))))
    patterns = counts[counts @ widths <= 110]
    best = linprog(np.ones(len(patterns)), -patterns.T, -orders).fun
    finished = solve("--specs", ROOT / "specs/cutting.spc", "--strict", "--punch", "cut.pun")
    (result,) = finished.results
    assert (finished.code, result["objective"], result["warnings"]) == (0, approx(best), [])
    assert len(result["columns"]["name"]) == 4 + result["statistics"]["cycles"]
    assert "cut_" in read("cut.pun")


def test_a_limit_that_cuts_matmod_short_warns():
    finished = solve("--specs", ROOT / "specs/cutting.spc", "-o", "Cycle limit 2")
    assert "before matmod returned True" in finished.err
    assert "before matmod returned True" in finished.results[0]["warnings"][0]


def test_the_calls_and_the_files_between_them():
    calls = []

    def matmod(problem, result, cycle):
        saved = result and float(read("diet.bas").split()[8])
        calls.append((cycle, result and result.objective, saved))
        problem.cost *= 2

    plain = minos_py.solve(DIET).objective
    settings = {"cycle_tolerance": 0.5, "problem_number": 7, "new_basis_file": "diet.bas"}
    problem, result = with_matmod(DIET, matmod, cycle_limit=3, **settings)
    assert [call[0] for call in calls] == [(done, 3, 0.5, 7, ()) for done in range(3)]
    assert [call[1:] for call in calls] == [
        (None, None),
        *(approx((k * plain,) * 2) for k in (2, 4)),
    ]
    assert (result.objective, result.warnings) == (approx(8 * plain), [])
    assert problem.cost.tolist() == minos_py.read(DIET).cost.tolist()


def test_each_cycle_starts_warm_and_the_counts_add_up():
    counts = []

    def matmod(problem, result):
        if result:
            counts.append(result.iterations.minor)
            problem.add_column(f"new{len(counts)}", {1: 1.0}, cost=1)
            problem.add_row(f"cut{len(counts)}", {0: 1.0}, upper=1e3)
        return len(counts) == 3

    _, result = with_matmod(packing_problem("pack.mps", 60), matmod, cycle_limit=9)
    assert counts[0] > 30 and counts[1:] == [0, 0] and result.iterations.minor == counts[0]
    # What the last call added was never solved.
    assert (result.columns.name[-1], result.rows.name[-1]) == ("new2", "cut2")


@pytest.mark.parametrize(
    ("count", "finish", "shown"), [(1, 9, 1), (3, 9, 3), (0, 9, 1), (3, 2, 1), (3, 4, 2)]
)
def test_cycle_print(count, finish, shown):
    body = f"{HUNGRIER}\nif cycle.completed == {finish}: return True"
    cycles(body, "Cycle limit 5", f"Cycle print {count}", flags=("--print", "run.lst"))
    assert read("run.lst").count("SECTION 1") == shown
    assert read("run.lst").count("EXIT --") == min(finish, 5)


def test_an_infeasible_cycle_does_not_end_them():
    seen = []

    def matmod(problem, result):
        seen.append(result and result.status)
        problem.row_lower[problem.row_names.index("ENERGY")] = 2000 if result else 1e9

    assert with_matmod(DIET, matmod, cycle_limit=2)[1].status == "optimal"
    assert seen == [None, "infeasible"]


def test_matmod_may_change_what_the_functions_use():
    write("banana.mps", ROSENBROCK)
    write(
        "moving.py",
        "target = 0\n"
        "def funobj(x): return (x[0] - target) ** 2 + 10 * (x[1] - x[0] ** 2) ** 2\n"
        "def matmod(problem, result):\n    global target\n    target += 1\n",
    )
    phrases = ("-o", "Nonlinear objective variables 2", "-o", "Cycle limit 3")
    (result,) = solve("banana.mps", "--functions", "moving.py", *phrases).results
    assert result["columns"]["value"] == approx([3, 9], rel=1e-4)


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("1 / 0", "mod.py, line 2: matmod raised ZeroDivisionError"),
        (
            "problem.add_column('X', {'NONE': 1})",
            "line 2: matmod raised InputError: there is no row",
        ),
        ("problem.cost[0] = float('nan')", "matmod left the problem unfit"),
        ("problem.cost = problem.cost[1:]", "matmod left the problem unfit"),
        ("return problem.add_column('X')", "not True, False or None"),
        ("raise SystemExit", "matmod raised SystemExit"),
    ],
)
@pytest.mark.parametrize("completed", [0, 1])
def test_a_fault_in_matmod_is_an_error_that_keeps_the_last_point(fault, words, completed):
    finished = cycles(f"if cycle.completed == {completed}: {fault}", "Cycle limit 3")
    (result,) = finished.results
    assert (finished.code, result["inform"]) == (1, 6) and words in finished.err
    assert bool(result["columns"]["name"]) == bool(completed)


@pytest.mark.parametrize("body", ["pass", "while result: pass"])
def test_the_time_limit_covers_all_the_cycles(body):
    finished = cycles(body, "Cycle limit 1e9", "Time limit 0.1")
    assert (finished.code, finished.results[0]["inform"]) == (5, 19)


def test_a_limit_with_no_matmod_and_the_reverse_are_not_silent():
    finished = solve(DIET, "-o", "Cycle limit 3")
    assert finished.code == 0 and "there is no matmod" in finished.results[0]["warnings"][0]
    assert command("solve", DIET, "-o", "Cycle limit 3", "--strict").code == 2
    assert "there is no matmod" in minos_py.solve(DIET, Options(cycle_limit=2)).warnings[0]
    assert "matmod is not called" in cycles("1 / 0").err
    assert cycles("1 / 0", "Cycle limit 1")[::2] == (0, "")


def test_a_matmod_with_the_wrong_parameters_is_refused():
    with pytest.raises(minos_py.InputError, match="wrong parameters"):
        with_matmod(DIET, lambda problem: None, cycle_limit=2)
