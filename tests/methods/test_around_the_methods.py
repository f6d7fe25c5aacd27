"""What the driver adds to every method: rays, missing basic values, and word of idle options."""

import numpy as np
import pytest
from command import packing_problem, read, write
from method_samples import HS35, HS71, INF, METHODS, NONLINEAR_METHODS, model, solve

import minos_py
from minos_py import Options, Problem
from minos_py.model.relevance import idle_options_note

every_method = pytest.mark.parametrize("method", ("minos", *METHODS))
SETTINGS = {
    "simplex": "primal",
    "presolve": False,
    "scale_tolerance": 0.1,
    "hessian": "quasi-newton",
    "linesearch_tolerance": 0.01,
    "subspace_tolerance": 0.01,
    "lu_swap_tolerance": 0.99,
    "minor_damping_parameter": 0.01,
    "major_damping_parameter": 0.05,
    "minor_iterations_limit": 1,
    "penalty_parameter": 1000,
    "lagrangian": False,
    "completion": "full",
    "radius_of_convergence": 1e-9,
    "conjugate_gradient": "dfp",
}


def columns_of(ray):
    return {move["name"]: move["rate"] for move in ray["moves"] if move["kind"] == "column"}


@every_method
def test_a_ray_of_linear_columns_is_exact(method):
    problem = Problem.from_arrays(
        [0, -1, 0], [[1, 1, -2]], row_lower=1, row_upper=1, quadratic=np.diag([2.0, 0, 0])
    )
    ray = solve(problem, method).explanation["ray"]
    assert ray["exact"] and ray["objective_rate"] == pytest.approx(-1)
    assert columns_of(ray) == pytest.approx({"x1": 1, "x2": 0.5})


@every_method
def test_nonlinear_columns_that_run_off_give_a_direction(method):
    problem = model(
        lambda x: (x[2] - 3) ** 2 - x[0] * x[1], [2.0, 1, 3], linear=[([1, -2, 0], 0, 0)]
    )
    ray = solve(problem, method).explanation["ray"]
    assert not ray["exact"] and ray["objective_rate"] < 0
    assert columns_of(ray) == pytest.approx({"x0": 1, "x1": 0.5}, abs=1e-3)


@every_method
def test_rows_that_conflict_leave_a_point_within_the_bounds(method):
    rows = [([1, 1, 1], -INF, 1), ([1, 1, 0], 4, INF)]
    result = solve(model(lambda x: x @ x, [1.0] * 3, 0, 5, linear=rows), method)
    assert result.status == "infeasible" and result.columns.value.min() >= 0


@every_method
def test_a_linear_program_restarts_at_its_optimum(method):
    problem = minos_py.read(packing_problem("p.mps", 20))
    solve(problem, "minos", new_basis_file="p.bas")
    result = solve(problem, method, start="p.bas")
    assert result.status == "optimal" and result.iterations.minor <= 1


@pytest.mark.parametrize("method", ("minos", *NONLINEAR_METHODS))
def test_a_basis_without_its_linear_basics_restarts_at_the_optimum(method):
    squares = "".join(f"QCMATRIX R{i}\n C0 C0 1\n C1 C1 1\n" for i in range(20))
    text = read(packing_problem("p.mps", 20)).replace("ENDATA", squares + "ENDATA")
    problem = minos_py.read(write("p.mps", text))
    problem.cost[:2] = -15
    first = solve(problem, "minos", new_basis_file="p.bas")
    lines = read("p.bas").splitlines(keepends=True)
    kept = [line for line in lines[3:-1] if int(line.split()[0]) <= 2 or line.split()[2] != "3"]
    assert len(kept) < len(lines) - 4
    result = solve(problem, method, start=write("p.bas", "".join([*lines[:3], *kept, lines[-1]])))
    assert result.objective == pytest.approx(first.objective) and result.iterations.minor <= 1


@every_method
def test_the_options_that_are_called_idle_change_nothing(method):
    problem = (HS35 if method == "rg" else HS71).problem()
    idle = {
        name: value
        for name, value in SETTINGS.items()
        if idle_options_note(Options(method=method, **{name: value}), False)
    }
    events = []
    usual, result = solve(problem, method), solve(problem, method, listener=events.append, **idle)
    assert result.iterations == usual.iterations
    assert result.columns.value.tolist() == usual.columns.value.tolist()
    (note,) = [one.text for one in events if "No effect" in getattr(one, "text", "")]
    assert all(getattr(Options, name).keyword in note for name in idle)


def test_a_linear_program_names_the_nonlinear_options_that_it_ignores():
    events = []
    solve(minos_py.read("diet.mps"), "minos", listener=events.append, multistart=3, presolve=True)
    notes = [event.text for event in events if isinstance(event, minos_py.Note)]
    assert "No effect on a linear problem with method minos: Multistart." in notes
