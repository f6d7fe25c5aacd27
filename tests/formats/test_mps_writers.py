"""MPS files as other programs really write them."""

import shutil
import subprocess

import highspy
import numpy as np
import pulp
import pyomo.environ as pyo
import pytest
from format_samples import dense

import minos_py

# Each model maximizes 3x + 2y - z with x + y <= 4, 1 <= y - z <= 6, x <= 3, y free and z <= -1.
OPTIMUM = 16


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("settings", [{}, {"with_objsense": True}, {"rename": True}])
def test_pulp(tmp_path, settings):
    model = pulp.LpProblem("a_plan", pulp.LpMaximize)
    x, y = model.add_variable("x", 0, 3, "Integer"), model.add_variable("a_long_name_for_y")
    z = model.add_variable("z", None, -1)
    model += 3 * x + 2 * y - z
    for row in (x + y <= 4, y - z >= 1, y - z <= 6):
        model += row
    model.writeMPS(str(tmp_path / "m.mps"), **settings)
    assert minos_py.solve(tmp_path / "m.mps").objective == pytest.approx(OPTIMUM)


@pytest.mark.parametrize(("exponent", "sign", "warnings"), [("e+00", "", 0), ("e0", "-", 1)])
def test_both_ways_in_which_pulp_writes_a_maximization(tmp_path, exponent, sign, warnings):
    three = f"3.000000000000{exponent}"
    (tmp_path / "m.mps").write_text(
        f"*SENSE:Maximize\nNAME m\nROWS\n N OBJ\nCOLUMNS\n x OBJ {sign}{three}\n"
        f"BOUNDS\n UP BND x {three}\nENDATA\n"
    )
    result = minos_py.solve(tmp_path / "m.mps")
    assert (result.objective, len(result.warnings)) == (9, warnings)


def pyomo_model():
    model = pyo.ConcreteModel("a plan")
    model.x, model.z = pyo.Var(bounds=(0, 3), within=pyo.Integers), pyo.Var(bounds=(None, -1))
    model.y = pyo.Var(["New York"])
    x, y, z = model.x, model.y["New York"], model.z
    model.profit = pyo.Objective(expr=3 * x + 2 * y - z + 100, sense=pyo.maximize)
    model.cap, model.gap = pyo.Constraint(expr=x + y <= 4), pyo.Constraint(expr=(1, y - z, 6))
    return model, x, y, z


@pytest.mark.parametrize("labels", [False, True])
def test_pyomo(tmp_path, labels):
    model, *_ = pyomo_model()
    model.write(str(tmp_path / "m.mps"), io_options={"symbolic_solver_labels": labels})
    assert minos_py.solve(tmp_path / "m.mps").objective == pytest.approx(OPTIMUM + 100)


def test_pyomo_quadratics(tmp_path):
    model, x, y, z = pyomo_model()
    model.profit.expr = 5 * x * y - 2 * z**2
    model.cap.set_value(7 * x * z + 3 * y**2 <= 4)
    model.write(str(tmp_path / "m.mps"), io_options={"symbolic_solver_labels": True})
    problem = minos_py.read(tmp_path / "m.mps")
    point = np.array([{"x": 2, "y": 3, "z": 5}[name[0]] for name in problem.column_names])
    (part,) = problem._nonlinear
    terms = part.coefficient * point[part.first] * point[part.second]
    assert (terms[part.row < 0].sum(), terms[part.row >= 0].sum()) == (30 - 50, 70 + 27)


def random_highs(seed):
    random, highs = np.random.default_rng(seed), highspy.Highs()
    highs.silent()
    matrix = random.integers(-9, 9, (7, 9)) / 4 * (random.random((7, 9)) < 0.4)
    lower = random.choice([-np.inf, -3, 0, 2], 16)
    upper = np.where(
        random.random(16) < 0.4, np.inf, np.maximum(lower, -5) + random.choice([0, 2.5], 16)
    )
    upper[9:][np.isinf(lower[9:]) & np.isinf(upper[9:])] = 1
    for j in range(9):
        highs.addCol(j % 3, lower[j], upper[j], 0, [], [])
        highs.passColName(j, f"x{j}" + "_long" * (seed % 2 * j))
    for i, row in enumerate(matrix):
        highs.addRow(
            lower[9 + i], upper[9 + i], np.count_nonzero(row), np.flatnonzero(row), row[row != 0]
        )
    highs.changeObjectiveOffset(7.5)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    return highs, matrix, lower, upper


@pytest.mark.parametrize("seed", range(8))
def test_highs(tmp_path, seed):
    highs, matrix, lower, upper = random_highs(seed)
    highs.writeModel(str(tmp_path / "m.mps"))
    problem = minos_py.read(tmp_path / "m.mps")
    assert (problem.maximize, problem.constant, problem.cost.tolist()) == (True, 7.5, [0, 1, 2] * 3)
    assert np.array_equal(dense(problem)[1:], matrix)
    assert np.array_equal(np.r_[problem.column_lower, problem.row_lower[1:]], lower)
    assert np.array_equal(np.r_[problem.column_upper, problem.row_upper[1:]], upper)


GLPK_INPUT = """NAME plan
ROWS
 N profit
 L cap
 G gap
COLUMNS
 x profit 3 cap 1
 y profit 2 cap 1
 y gap 1
 z profit -1 gap -1
 empty cap 0
RHS
 b profit 100 cap 4
 b gap 1
RANGES
 r gap 5
BOUNDS
 UP b x 3
 FR b y
 MI b z
 UP b z -1
ENDATA
"""


@pytest.mark.skipif(not shutil.which("glpsol"), reason="GLPK is not installed")
@pytest.mark.parametrize("flag", ["--wmps", "--wfreemps"])
def test_glpk_has_its_own_constant_and_no_direction(tmp_path, flag):
    (tmp_path / "in.mps").write_text(GLPK_INPUT)
    command = ["glpsol", "--freemps", "in.mps", "--max", flag, "m.mps", "-o", "out"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert f"= {OPTIMUM + 100} (MAX" in (tmp_path / "out").read_text()
    assert "GLPK leaves the direction out" in minos_py.read(tmp_path / "m.mps").warnings[0]
    result = minos_py.solve(tmp_path / "m.mps", minos_py.Options(maximize=True))
    assert result.objective == pytest.approx(OPTIMUM + 100)
    assert len(result.warnings) == 1 and "constant is 100" in result.warnings[0]
