"""LP files as other programs really write them. OR-Tools and linopy wrote those in samples/."""

import shutil
import subprocess
from math import inf
from pathlib import Path

import highspy
import pulp
import pyomo.environ as pyo
import pytest
from command import highs_objective, read, workspace, write  # noqa: F401
from format_samples import products

import minos_py

SAMPLES = Path(__file__).parent / "samples"
# Maximize 3x + 2y - z + 100 with x + y <= 4, 1 <= y - z <= 6, x <= 3, y free and z <= -1.
MPS = """NAME plan
OBJSENSE
 MAX
ROWS
 N profit
 L cap
 G gap
COLUMNS
 {x} profit 3 cap 1
 {y} profit 2 cap 1
 {y} gap 1
 {z} profit -1 gap -1
RHS
 R profit -100 cap 4
 R gap 1
RANGES
 R gap 5
BOUNDS
 UP B {x} 3
 FR B {y}
 MI B {z}
 UP B {z} -1
ENDATA
"""


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize(
    "names", ["x y z", "end free e1", "1st 2nd bin", "inf x(1,'a') st", "t_8:00 t_9:00 7z"]
)
def test_pulp(names):
    model, (x, y, z) = pulp.LpProblem("plan", pulp.LpMaximize), names.split()
    x, y = model.add_variable(x, 0, 3, "Integer"), model.add_variable(y)
    z = model.add_variable(z, None, -1)
    model += 3 * x + 2 * y - z
    for row in (x + y <= 4, y - z >= 1, y - z <= 6, pulp.lpSum([]) <= 1):
        model += row
    model.writeLP("m.lp")
    result = minos_py.solve("m.lp")
    assert (result.name, result.objective) == ("plan", pytest.approx(16))
    assert set(result.columns.name) == {*names.split(), "__dummy"}


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_name_of_pulp_that_is_a_number_is_not_taken_for_a_constant():
    model = pulp.LpProblem("plan")
    x, seven = model.add_variable("x", 0), model.add_variable("7", 0)
    model += x
    model += x + seven >= 1
    model.writeLP("m.lp")
    with pytest.raises(minos_py.InputError, match="7 may be a name"):
        minos_py.read("m.lp")


def test_a_term_added_by_hand_is_not_taken_for_a_name():
    text = "\\* plan *\\\nMinimize\nOBJ: x + y\nSubject To\nmine: 3x + y >= 1\nEnd\n"
    with pytest.raises(minos_py.InputError, match="line 5: 3x may be a name"):
        minos_py.read(write("m.lp", text))


@pytest.mark.parametrize("labels", [False, True])
@pytest.mark.parametrize("version", ["lp_v1", "lp_v2"])
def test_pyomo(version, labels):
    model = pyo.ConcreteModel()
    model.x, model.y = pyo.Var(["New York"]), pyo.Var(bounds=(None, 5))
    x, y = model.x["New York"], model.y
    model.cost = pyo.Objective(expr=(x - 2) ** 2 + (x - y) ** 2 + (y - 2) ** 2)
    model.ball = pyo.Constraint(expr=x**2 + x * y + y**2 <= 3)
    model.gap = pyo.Constraint(expr=(-1, x - y, 1))
    model.write("m.lp", format=version, io_options={"symbolic_solver_labels": labels})
    result = minos_py.solve("m.lp")
    assert result.objective == pytest.approx(2) and not result.warnings


@pytest.mark.parametrize("quadratic", ["", "QUADOBJ\n {x} {x} -2\n {x} {y} 1\n {y} {y} -4\n"])
@pytest.mark.parametrize("names", ["x y z", "1 22 .5a", "gen 1e5x bin"])
def test_highs(names, quadratic):
    text = MPS.replace("ENDATA", f"{quadratic}ENDATA")
    write("m.mps", text.format(**dict(zip("xyz", names.split(), strict=True))))
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel("m.mps")
    highs.writeModel("m.lp")
    result = minos_py.solve("m.lp")
    assert result.objective == pytest.approx(highs_objective("m.mps")) and not result.warnings


def glpk_file(**names):
    write("m.mps", MPS.format(**names).replace("OBJSENSE\n MAX\n", ""))
    line = ["glpsol", "--freemps", "m.mps", "--max", "--check", "--wlp", "m.lp"]
    subprocess.run(line, check=True, capture_output=True)
    return "m.lp"


@pytest.mark.skipif(not shutil.which("glpsol"), reason="needs GLPK")
def test_glpk():
    result = minos_py.solve(glpk_file(x="x[1]", y="2y", z="z"))
    assert result.objective == pytest.approx(16 - 100)  # GLPK keeps the sign of the MPS entry
    assert len(result.warnings) == 1 and "constant -100" in result.warnings[0]
    with pytest.raises(minos_py.InputError, match=r"two columns x\(1\)"):
        minos_py.read(glpk_file(x="x[1]", y="x(1)", z="z"))


def test_or_tools_leaves_out_an_infinite_lower_bound():
    problem = minos_py.read(SAMPLES / "ortools.lp")
    bounds = zip(problem.column_lower, problem.column_upper, strict=True)
    assert dict(zip(problem.column_names, bounds, strict=True)) == {
        "Constant": (1, 1),
        "x[1,a]": (0, 4),
        "y": (-inf, inf),
        "e1": (-inf, -3),
        "auto_v_000000006": (0, inf),
        "_1st": (-2, inf),
        "b": (0, 1),
        "free": (2, 2),
    }
    assert problem.coefficient("rng_lhs", "_1st") == -2.5 and "OR-Tools" in problem.warnings[0]


@pytest.mark.parametrize("name", ["linopy.lp", "linopy_named.lp"])
def test_linopy(name):
    problem = minos_py.read(SAMPLES / name)
    assert problem.maximize and problem.cost.tolist() == [3, 3, 0, 0, 0]
    assert products(problem) == {(-1, 2, 2): -1, (-1, 2, 3): -2}
    assert problem.row_upper.tolist() == [4, 4, 1e-7]
    assert problem.column_upper.tolist() == [4, 4, inf, 1, inf]
