from itertools import pairwise

import numpy as np
import pytest
from method_samples import HS43, HS71, INF, majors, model, solve

import minos_py
from minos_py.methods.rg import WolfeHuard


def wolfe_example(x):
    """Convex, with its minimum of -2 at (0, 0, 2) when x[2] is at most 2."""
    form = x[0] ** 2 - x[0] * x[1] + x[1] ** 2
    factor = form**-0.25 if form > 0 else 0.0
    gradient = [factor * (2 * x[0] - x[1]), factor * (2 * x[1] - x[0]), -1.0]
    return 4 / 3 * form**0.75 - x[2], np.array(gradient)


def test_huards_rules_prevent_jamming(monkeypatch):
    """Steps that end at the first bound zigzag between x[0] = 0 and x[1] = 0, ever shorter."""
    problem = model(wolfe_example, [0.0, 0.25, 0.0], lower=0, upper=[INF, INF, 2])
    settings = {"iterations_limit": 40, "verify_level": -1}
    assert solve(problem, "rg", **settings).objective == pytest.approx(-2.0, abs=1e-6)

    monkeypatch.setattr(WolfeHuard, "most_bends", 0)
    monkeypatch.setattr(WolfeHuard, "_set_length", lambda *_: None)
    jammed = solve(problem, "rg", **settings)
    assert jammed.status != "optimal"
    assert jammed.columns.value == pytest.approx([0, 0, (1 + 0.5**0.5) * 0.5], abs=1e-5)


def test_rg_refuses_nonlinear_rows():
    with pytest.raises(minos_py.InputError, match=r"row r0 is nonlinear.*grg, sqp"):
        solve(HS71.problem(), "rg")


def test_rg_gives_up_on_a_narrow_valley():
    hilbert = 1 / (1 + np.add.outer(np.arange(8), np.arange(8)))
    problem = minos_py.Problem.from_arrays(np.eye(8)[-1], quadratic=hilbert, column_lower=-INF)
    result = solve(problem, "rg")
    assert result.status == "error" and "too slow" in result.message


def test_robinson_converges_quadratically_near_a_solution():
    tight = {"optimality_tolerance": 1e-11, "row_tolerance": 1e-11}
    result, events = majors(HS43.problem(start=[0.3, 1.3, 1.7, -0.7]), "robinson", **tight)
    assert result.columns.value == pytest.approx([0, 1, 2, -1], abs=1e-9)
    assert all(event.penalty == 0 for event in events)
    errors = [max(event.feasibility, event.optimality) for event in events]
    pairs = [(old, new) for old, new in pairwise(errors) if old < 0.1]
    assert len(pairs) >= 3
    assert all(new <= max(10 * old**2, 1e-13) for old, new in pairs)


@pytest.mark.parametrize("start", [3.0, 10.0])
def test_robinson_loses_a_far_start_that_the_default_method_wins(start):
    """On this row its steps are Newton's, which overshoot by more each time."""

    def problem(first):
        return model(
            lambda x: (x[1] - 1) ** 2,
            [first, 0.0],
            rows=lambda x: np.array([np.arctan(x[0])]),
            limits=[(0, 0)],
        )

    assert solve(problem(0.5), "robinson").status == "optimal"
    lost = solve(problem(start), "robinson")
    assert lost.status == "error" and "near a solution" in lost.message
    assert solve(problem(start), "minos").columns.value == pytest.approx([0, 1], abs=1e-6)


def test_a_ray_that_leaves_the_rows_behind_is_no_proof():
    """Far out, the terms of the row dwarf its violation."""
    problem = model(
        lambda x: -x[0],
        [1.0, 1.0, 1.0],
        rows=lambda x: np.array([x[0] + 1e-3 * x[2] ** 2 + (x[1] ** 2 - x[2] ** 2) ** 2]),
        limits=[(-INF, 2)],
    )
    assert solve(problem, "robinson").status != "unbounded"
