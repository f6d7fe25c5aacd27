"""The real Pyomo calls the real command."""

import re

import pyomo.environ as pyo
import pytest
from launcher import environment
from pyomo.common.errors import ApplicationError
from pytest import approx

import minos_py


@pytest.fixture(scope="module", autouse=True)
def on_path(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        for name, value in environment(tmp_path_factory.mktemp("bin")).items():
            patch.setenv(name, value)
        yield


@pytest.fixture(scope="module")
def solver(on_path):
    return pyo.SolverFactory("asl:minos")


def plan(sign=1):
    """The best is x = 3, y = 1, at 11. A unit more of wood is worth 2, and of demand 1."""
    model = pyo.ConcreteModel()
    model.x, model.y = pyo.Var(bounds=(0, None)), pyo.Var(bounds=(0, None))
    model.z = pyo.Var(bounds=(0, 5))
    sense = pyo.maximize if sign > 0 else pyo.minimize
    model.profit = pyo.Objective(expr=sign * (3 * model.x + 2 * model.y + model.z), sense=sense)
    model.wood = pyo.Constraint(expr=model.x + model.y + model.z <= 4)
    model.demand = pyo.Constraint(expr=-model.x + 0.5 * model.z >= -3)
    model.labour = pyo.Constraint(expr=model.x + 3 * model.y <= 9)
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return model


def disc(sign=1):
    """The most of x + y in a disc of squared radius b is sqrt(2b): 4, with slope 1/4, at b = 8."""
    model = pyo.ConcreteModel()
    model.x, model.y = pyo.Var(initialize=0.5), pyo.Var(initialize=-1)
    sense = pyo.maximize if sign > 0 else pyo.minimize
    model.reach = pyo.Objective(expr=sign * (model.x + model.y) + 7, sense=sense)
    model.inside = pyo.Constraint(expr=model.x**2 + model.y**2 <= 8)
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return model


def test_pyomo_finds_the_version(solver):
    assert solver.available()
    assert ".".join(map(str, solver.version()[:3])) == minos_py.__version__


@pytest.mark.parametrize("sign", [1, -1])
def test_linear_values_and_the_signs_of_duals(solver, sign):
    model = plan(sign)
    pyo.assert_optimal_termination(solver.solve(model))
    assert [model.x(), model.y(), model.z(), model.profit()] == approx([3, 1, 0, 11 * sign])
    duals = [model.dual[row] for row in (model.wood, model.demand, model.labour)]
    assert duals == approx([2 * sign, -sign, 0])


@pytest.mark.parametrize("sign", [1, -1])
def test_nonlinear_values_and_the_signs_of_duals(solver, sign):
    model = disc(sign)
    pyo.assert_optimal_termination(solver.solve(model, symbolic_solver_labels=True))
    assert [model.x(), model.y(), model.dual[model.inside]] == approx([2, 2, sign / 4], rel=1e-5)


@pytest.mark.parametrize("build", [plan, disc])
def test_infeasible(solver, build):
    model = build()
    model.greed = pyo.Constraint(expr=model.x + model.y >= 5)
    results = solver.solve(model, load_solutions=False, symbolic_solver_labels=True)
    assert results.solver.termination_condition == "infeasible"
    assert any(name in results.solver.message for name in ("greed", "wood", "inside"))


def test_unbounded(solver):
    model = plan()
    model.wood.deactivate()
    model.labour.set_value(model.x - model.y <= 9)
    assert solver.solve(model).solver.termination_condition == "unbounded"


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"iterations": 0}, 400),
        ({"Major iterations": 1, "scale": "no"}, 401),
        ({"time_limit": 0}, 402),
    ],
)
def test_a_limit_is_not_taken_for_an_optimum(solver, options, code):
    results = solver.solve(disc(), options=options)
    assert (results.solver.termination_condition, results.solver.id) == ("maxIterations", code)


def test_a_failure_is_not_taken_for_an_optimum(solver):
    model = plan()
    model.profit.set_value(pyo.log(-1 - model.x**2))
    results = solver.solve(model, load_solutions=False)
    assert (results.solver.status, results.solver.id) == ("error", 521)


def test_a_bad_option_raises_and_is_named(solver, caplog):
    with pytest.raises(ApplicationError):
        solver.solve(plan(), options={"max_step": 1})
    assert "bad option `max_step=1`" in caplog.text


def test_a_path_with_blanks_and_relaxed_integers(solver, tmp_path):
    model, path = plan(), tmp_path / "my files" / "plan.pun"
    model.z.domain = pyo.Integers
    path.parent.mkdir()
    results = solver.solve(model, options={"punch_file": str(path), "presolve": False})
    assert "integrality is ignored" in results.solver.message
    assert "ENDATA" in path.read_text()


@pytest.mark.parametrize("build", [plan, disc])
def test_statuses_come_back_and_give_a_warm_start(solver, build):
    model = build()
    model.dual.direction = pyo.Suffix.IMPORT_EXPORT
    model.sstatus = pyo.Suffix(direction=pyo.Suffix.IMPORT_EXPORT, datatype=pyo.Suffix.INT)

    def iterations():
        message = solver.solve(model, options={"presolve": "no"}).solver.message
        return int(re.search(r"(\d+) iterations", message)[1])

    assert iterations() > 1
    statuses = {part.name: status for part, status in model.sstatus.items()}
    if build is plan:
        assert statuses == {"x": 1, "y": 1, "z": 3, "wood": 4, "demand": 3, "labour": 1}
    else:
        assert sorted(statuses.values()) == [1, 2, 4]
    assert iterations() <= (0 if build is plan else 1)

    model.w = pyo.Var(bounds=(None, -1))  # neither of these has a status
    model.cut = pyo.Constraint(expr=model.x - model.w <= 2)
    pyo.assert_optimal_termination(solver.solve(model))
    assert [model.x(), model.y()] == approx([1, 8 / 3 if build is plan else 7**0.5], rel=1e-5)


def test_a_model_with_no_constraints_or_no_objective(solver):
    model = disc(-1)
    model.reach.deactivate()
    model.x.value = 9
    pyo.assert_optimal_termination(solver.solve(model))
    assert model.inside() <= 8 + 1e-4
    model.inside.deactivate()
    model.miss = pyo.Objective(expr=(model.x - 3) ** 2 + pyo.cosh(model.y))
    pyo.assert_optimal_termination(solver.solve(model))
    assert [model.x(), model.y()] == approx([3, 0], abs=1e-5)


@pytest.mark.parametrize(("heights", "optimum"), [([0, 5, 6, 0], None), ([9, 1, 2, 9], 1.475)])
def test_a_broken_ordered_set_is_no_success(solver, heights, optimum):
    model = pyo.ConcreteModel()
    model.x, model.y = pyo.Var(bounds=(0, 3)), pyo.Var()
    model.curve = pyo.Piecewise(
        model.y, model.x, pw_pts=[0, 1, 2, 3], f_rule=heights, pw_constr_type="EQ"
    )
    model.cost = pyo.Objective(expr=model.y + 10 * (model.x - 1.5) ** 2)
    results = solver.solve(model, load_solutions=optimum is not None)
    assert pyo.check_optimal_termination(results) == (optimum is not None)
    assert model.cost() == approx(optimum) if optimum else "SOS2" in results.solver.message
    assert "is feasible" not in results.solver.message


@pytest.mark.parametrize("sign", [1, -1])
def test_reduced_costs_under_ipopts_keys(solver, sign):
    model = plan(sign)
    model.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    solver.solve(model, options={"max_iter": 50, "tol": 1e-8, "max_cpu_time": 60, "mu_init": 0.1})
    assert [model.rc[model.x], model.rc[model.z]] == approx([0, sign * (1 - 2 + 0.5)])
