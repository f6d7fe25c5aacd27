"""register_pyomo: the newer interface, and the packages that take only names that they know."""

import numpy as np
import pyomo.environ as pyo
import pytest
from pyomo.common.errors import ApplicationError
from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.contrib.solver.common.results import TerminationCondition
from pyomo.contrib.solver.common.util import NoOptimalSolutionError
from pytest import approx

import minos_py


@pytest.fixture(autouse=True)
def registered():
    kept = [(factory._cls, dict(factory._cls)) for factory in (SolverFactory, pyo.SolverFactory)]
    minos_py.register_pyomo()
    minos_py.register_pyomo("ipopt")
    yield
    for classes, before in kept:
        classes.clear()
        classes.update(before)


def disc(least=0):
    """The best is x = y = 2 and z = 0."""
    model = pyo.ConcreteModel()
    model.x, model.y, model.z = pyo.Var(bounds=(least, None)), pyo.Var(), pyo.Var(bounds=(0, 1))
    model.reach = pyo.Objective(expr=model.x + model.y - 3 * model.z, sense=pyo.maximize)
    model.disc = pyo.Constraint(expr=model.x**2 + model.y**2 <= 8)
    return model


def test_the_newer_interface_gives_values_duals_and_reduced_costs():
    model = disc()
    results = SolverFactory("minos").solve(model, threads=1, symbolic_solver_labels=True)
    assert results.solver_name == "minos" and results.incumbent_objective == approx(4)
    assert [model.x(), model.y()] == approx([2, 2], rel=1e-5)
    assert results.solution_loader.get_duals()[model.disc] == approx(0.25, rel=1e-5)
    assert results.solution_loader.get_reduced_costs()[model.z] == approx(-3)


def test_the_newer_interface_tells_of_every_other_ending():
    solver = SolverFactory("minos")
    with pytest.raises(NoOptimalSolutionError):
        solver.solve(disc(least=3))
    calm = {"raise_exception_on_nonoptimal_result": False, "load_solutions": False}
    results = solver.solve(disc(), time_limit=1e-9, **calm)
    assert results.termination_condition == TerminationCondition.maxTimeLimit
    with pytest.raises(ApplicationError, match="major_iteratoins"):
        solver.solve(disc(), solver_options={"major_iteratoins": "many"})


def test_mindtpy_solves_an_integer_model():
    """With n = 1, 2 and 3 the objective is 6.53, 3 and 3.11."""
    model = pyo.ConcreteModel()
    model.x = pyo.Var(bounds=(0, 9))
    model.n = pyo.Var(bounds=(1, 5), domain=pyo.Integers)
    model.room = pyo.Constraint(expr=model.x**2 <= 2 * model.n)
    model.cost = pyo.Objective(expr=(model.x - 3) ** 2 * 2 + model.n / 2 + (model.n - 2) ** 2)
    pyo.SolverFactory("mindtpy").solve(model, mip_solver="appsi_highs", nlp_solver="ipopt")
    assert [model.n(), model.x(), model.cost()] == approx([2, 2, 3], rel=1e-5)


def test_parmest_fits_a_line_with_its_covariance():
    from pyomo.contrib.parmest import parmest

    class Measurement:
        def __init__(self, t, y):
            self.t, self.y = t, y

        def get_labeled_model(self):
            model = pyo.ConcreteModel()
            model.a, model.b, model.y = (pyo.Var(initialize=1.0) for _ in range(3))
            model.a.fix(), model.b.fix()
            model.law = pyo.Constraint(expr=model.y == model.a * self.t + model.b)
            for name, entries in {
                "experiment_outputs": [(model.y, self.y)],
                "measurement_error": [(model.y, 0.1)],
                "unknown_parameters": [(k, pyo.ComponentUID(k)) for k in (model.a, model.b)],
            }.items():
                model.add_component(name, pyo.Suffix(direction=pyo.Suffix.LOCAL))
                model.component(name).update(entries)
            return model

    times, values = [1.0, 2.0, 4.0], [3.1, 4.9, 9.2]
    estimator = parmest.Estimator(list(map(Measurement, times, values)), obj_function="SSE")
    _, theta = estimator.theta_est()
    line, covariance = np.polyfit(times, values, 1, cov="unscaled")
    assert [theta["a"], theta["b"]] == approx(line, rel=1e-5)
    assert estimator.cov_est().to_numpy() == approx(0.01 * covariance, rel=1e-3)
