"""Slips that would solve another model in silence."""

from pathlib import Path

import pytest
from command import blocks, command, solve, write

import minos_py

# Maximize y with x^2 + y <= 4, x >= 1 and y <= 9.
MODEL = """NAME SLIP
ROWS
 L CURVE
 N COST
COLUMNS
 X CURVE 1
 Y CURVE 1 COST -1
RHS
 B CURVE 4
BOUNDS
 LO B X 1
 UP B Y 9
ENDATA
"""
COUNTS = "Nonlinear constraints 1;Nonlinear Jacobian variables {}"


@pytest.mark.parametrize(
    "body",
    [
        "(x[:1] - 1) ** 2 + 1",
        "[float(x[0] - 1) ** 2 + 1]",
        "(x[:1] - 1) ** 2 + 1, [2 * x[0] - 2, 0][: len(x)]",
    ],
    ids=["traced", "differenced", "given"],
)
def test_an_entry_that_the_jacobian_block_swallows_is_named(body):
    flags = write("a.mps", MODEL), "--functions", write("f.py", f"def funcon(x):\n return {body}")
    (right,) = solve(*flags, "--specs", blocks(COUNTS.format(1))).results
    assert (right["objective"], right["warnings"]) == (pytest.approx(-3), [])
    (warning,) = solve(*flags, "--specs", blocks(COUNTS.format(2))).results[0]["warnings"]
    assert "row CURVE, column Y is dropped" in warning
    assert solve(*flags, "--specs", "run.spc", "--strict").code == 2


def test_files_beside_a_problem_that_is_solved_as_linear_are_named():
    write("a.mps", MODEL), write("a.py", "import pulp"), blocks("Iterations 9", name="a.spc")
    assert solve("a.mps", "--strict").code == 0
    write("a.py", "def funcon(x):\n return x**2"), blocks(COUNTS.format(1), name="a.spc")
    for text in (
        solve("a.mps").err,
        command("check", "a.mps").err,
        str(minos_py.solve("a.mps").warnings),
    ):
        assert "as linear, without a.spc" in text and "as linear, without a.py" in text
    assert solve("a.mps", "--specs", "a.spc", "--functions", "a.py", "--strict").code == 0
    assert solve("a.mps", "-o", "Nonlinear variables 0", "--strict").code == 0


def test_a_set_cannot_be_chosen_once_the_problem_is_read():
    problem = minos_py.read(write("a.mps", MODEL))
    assert not minos_py.solve(problem, minos_py.Options(rhs="b", ranges="NONE")).warnings
    (warning,) = minos_py.solve(problem, minos_py.Options(rhs="OTHER")).warnings
    assert "RHS OTHER" in warning


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "utf-8-sig", "cp1252"])
def test_a_function_module_as_windows_saves_it(encoding):
    Path("f.py").write_bytes("def funcon(x):\r\n 'Coût'\r\n return x**2\r\n".encode(encoding))
    flags = write("a.mps", MODEL), "--functions", "f.py", "--specs", blocks(COUNTS.format(1))
    assert solve(*flags).results[0]["objective"] == pytest.approx(-3)
