"""`minos convert` and `Problem.write`."""

import shutil
import subprocess
import warnings
from pathlib import Path
from types import SimpleNamespace

import casadi
import numpy as np
import pytest
from command import DIET, ROOT, command, highs_objective, read, solve, workspace, write  # noqa: F401
from format_samples import TINY, numbers, products

import minos_py
from minos_py import InputError, Options, Problem
from minos_py.formats.algebra import as_quadratic
from minos_py.functions.open import open_evaluator
from minos_py.model.monitor import Monitor

FILES = {"mps": "m.mps", "fixed-mps": "m.mps", "lp": "m.lp", "nl": "m.nl"}
EVERY_FORMAT = pytest.mark.parametrize("format", FILES)


def written(problem, format):
    """The problem as it reads back, and the writer's warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        problem.write(FILES[format], format=format)
    return minos_py.read(FILES[format]), " ".join(str(each.message) for each in caught)


def meaning(problem):
    """Without the row that stands for an MPS file's objective, which the writer puts first."""
    problem, quadratic = as_quadratic(problem, "")
    found, skip = numbers(problem), int(problem._objective_row is not None)
    found[3:6] = [rows[skip:] for rows in found[3:6]]
    terms = products(SimpleNamespace(_nonlinear=[quadratic]))
    return found, {(max(row - skip, -1), *pair): v for (row, *pair), v in terms.items()}


def random_problem(seed):
    random, inf = np.random.default_rng(seed), np.inf

    def values(*shape):
        sizes = random.normal(size=shape) * 10.0 ** random.integers(-12, 12, shape)
        return sizes * (random.random(shape) < 0.5)

    a, half = 1 / 3, np.triu(values(8, 8)) * (seed % 2)
    return Problem.from_arrays(
        values(8),
        values(7, 8),
        row_lower=[-inf, -inf, a, a, a, -2.5, 0],
        row_upper=[inf, a, inf, a, 0.5, -0.1, 0],
        column_lower=[0, -inf, -inf, a, a, 0, -a, 2],
        column_upper=[inf, inf, a, inf, a, -1, -1e-300, 1],
        quadratic=half + half.T,
        constant=values(1)[0],
        maximize=seed % 3 == 0,
    )


@EVERY_FORMAT
@pytest.mark.parametrize("seed", range(6))
def test_every_number_survives(format, seed):
    problem = random_problem(seed)
    again, doubts = written(problem, format)
    assert meaning(again) == meaning(problem) and again.column_names == problem.column_names
    assert ("run past" in doubts) if format == "fixed-mps" else not doubts


@EVERY_FORMAT
def test_quadratic_rows_survive(format):
    text = "min\n x + y\nst\n x - y >= -9\n ball: 1 <= y + [ x^2 + 0.1 x*y + 3 y^2 ] <= 2\nend\n"
    problem = minos_py.read(write("in.lp", text))
    assert meaning(written(problem, format)[0]) == meaning(problem)


@pytest.mark.parametrize("format", ["mps", "fixed-mps", "lp"])
@pytest.mark.parametrize(
    "quadratic",
    ["", "QUADOBJ\n X X 2\n X Y 1\n Y Y 3\n"],
)
def test_highs_reads_the_same_model(format, quadratic):
    more = "RANGES\n    RNG       GAP       4.0\nBOUNDS\n"
    write("in.mps", TINY.replace("BOUNDS\n", more).replace("ENDATA", f"{quadratic}ENDATA"))
    assert command("convert", "in.mps", FILES[format], "--format", format, "--strict").code == 0
    assert highs_objective(FILES[format]) == pytest.approx(highs_objective("in.mps"))


@pytest.mark.skipif(not shutil.which("glpsol"), reason="needs GLPK")
@pytest.mark.parametrize(
    ("format", "flag"), [("fixed-mps", "--mps"), ("mps", "--freemps"), ("lp", "--lp")]
)
def test_glpk_reads_the_same_model(format, flag):
    written(minos_py.read(DIET), format)
    subprocess.run(["glpsol", flag, FILES[format], "-w", "out"], check=True, capture_output=True)
    (line,) = [line for line in read("out").splitlines() if line.startswith("s ")]
    assert float(line.split()[-1]) == pytest.approx(highs_objective(DIET))


@EVERY_FORMAT
def test_names_are_changed_only_with_a_warning_and_stay_distinct(format):
    names = ["a b", "a_b", "1st", "end", "x[1]", "x(1)", "$x", "é", "e\u0301", "a\nb", "RHS", "BND"]
    names += ["NAME", "obj", "~RG1", "inf", "x/2", "(x", "a:b", "'MARKER'", "−1", "x" * 300]
    names += [f"a_long_name_{k}" for k in range(12)]
    n = len(names)
    problem = Problem.from_arrays(
        np.arange(1.0, n + 1),
        np.eye(n),
        row_lower=1,
        row_upper=2,
        column_upper=5,
        column_names=names,
        row_names=names,
    )
    again, doubts = written(problem, format)
    assert meaning(again) == meaning(problem) and not again.warnings
    assert len(set(again.column_names)) == n and len(set(again.row_names)) == again.row_count
    changed = sum(old != new for old, new in zip(names, again.column_names, strict=True))
    assert f"{2 * changed} names are changed" in doubts and again.column_names[1] == "a_b"
    if format != "nl":
        assert highs_objective(FILES[format]) == n * (n + 1) / 2


def test_the_chosen_objective_stays_the_objective():
    write(
        "in.mps",
        "NAME t\nROWS\n N a\n G r\n N b\nCOLUMNS\n x a 1 b 2\n x r 1\nRHS\n R r 1\nENDATA\n",
    )
    assert command("convert", "in.mps", "m.mps", "-o", "Objective b").code == 0
    assert highs_objective("m.mps") == 2 == minos_py.solve("m.mps").objective


@EVERY_FORMAT
@pytest.mark.parametrize("limits", [(-0.3, 0.1), (1, 0), (-9e19, 9e19)])
def test_limits_that_no_range_expresses(format, limits):
    problem = Problem.from_arrays(
        [-1], [[1], [2]], row_lower=[limits[0], -4], row_upper=[limits[1], 5]
    )
    again, doubts = written(problem, format)
    assert meaning(again) == meaning(problem) and ("RANGES" in doubts) == ("mps" in format)
    if format != "nl" and limits[1] == 0.1:
        assert highs_objective(FILES[format]) == -0.1


@pytest.mark.parametrize("name", ["chemical", "manne", "weapons"])
def test_ipopt_confirms_a_traced_model(name):
    specs = ROOT / f"specs/{name}.spc"
    model = ROOT / f"mps_examples/{name}.mps"
    assert command("convert", model, "m.nl", "--specs", specs, "--strict").code == 0
    (ours,), (again,) = solve("--specs", specs).results, solve("m.nl").results
    assert again["objective"] == pytest.approx(ours["objective"])
    assert again["columns"]["name"] == ours["columns"]["name"]
    nl = casadi.NlpBuilder()
    nl.import_nl("m.nl")
    quiet = {
        "print_time": 0,
        "show_eval_warnings": False,
        "ipopt.print_level": 0,
        "ipopt.sb": "yes",
    }
    limits = {"lbx": nl.x_lb, "ubx": nl.x_ub, "lbg": nl.g_lb, "ubg": nl.g_ub}
    found = casadi.nlpsol("ipopt", "ipopt", nl, quiet)(x0=nl.x_init, **limits)
    assert abs(float(found["f"])) == pytest.approx(abs(ours["objective"]), rel=1e-5)


def with_objective(funobj):
    text = "NAME f\nROWS\n N c\nCOLUMNS\n x c 0\n y c 0\nBOUNDS\n FR B x\n FR B y\nENDATA\n"
    options = Options(nonlinear_objective_variables=2)
    return minos_py.read(write("f.mps", text), options, functions=SimpleNamespace(funobj=funobj))


def nested(x):
    for _ in range(200):  # written out in full, this would double 200 times
        x = np.sin(x) * np.cos(x[::-1]) + 0.5
    return x.sum()


@pytest.mark.parametrize(
    "funobj",
    [
        lambda x: np.sum(np.log1p(x**2) + np.expm1(x) + np.cbrt(x) + 2**x + 3 / (x + 5)),
        lambda x: np.sum(np.sign(x) * np.trunc(3 * x) + np.floor(x) - abs(x) + np.tanh(x) ** 3),
        lambda x: np.maximum(x[0], x[1]) - np.minimum(x[0], 0.2) + np.arctan2(x[0], x[1] + 9),
        lambda x: np.sum(np.where((x > 0) & ~(x > 1) | (x < -1), np.sqrt(abs(x)), x * (x <= 0))),
        lambda x: np.fmax(x[0], x[1]),
        lambda x: (x @ x, 2 * x),
        nested,
    ],
)
def test_formulas_keep_their_values(funobj):
    again = written(with_objective(funobj), "nl")[0]
    evaluator = open_evaluator(again, Options(), Monitor())
    for x in np.random.default_rng(0).uniform(-2, 2, (20, 2)):
        assert evaluator.evaluate(x)
        value = evaluator.objective + again.cost @ x + again.constant
        expected = funobj(x)
        assert value == pytest.approx(expected[0] if type(expected) is tuple else expected, 1e-12)


def test_the_problem_number_is_the_one_that_was_read():
    with_objective(lambda x: x[0])
    functions = SimpleNamespace(funobj=lambda x, context: context[0] * x[0])
    options = Options(nonlinear_objective_variables=2, problem_number=7)
    problem = minos_py.read("f.mps", options, functions=functions)
    assert written(problem, "lp")[0].cost.tolist() == [7, 0]


def test_a_quadratic_function_can_be_written_as_lp():
    written(with_objective(lambda x: (x[0] - 1) ** 2 + (x[0] + x[1]) ** 2 + 3), "lp")
    assert highs_objective("m.lp") == pytest.approx(3)


@pytest.mark.parametrize(
    ("funobj", "name", "words"),
    [
        (lambda x: np.exp(x[0]), "m.lp", "neither linear nor quadratic"),
        (lambda x: x[0] ** 2 * x[1], "m.mps", "neither linear nor quadratic"),
        (lambda x: x[0] if x[1] > 0 else x[1], "m.nl", "has no formula"),
        (lambda x: {}[1], "m.nl", "KeyError"),
        (lambda x: x[0], "m.txt", "which format"),
        (lambda x: x[0], "nowhere/m.nl", "cannot be written"),
    ],
)
def test_a_refusal_changes_no_file(funobj, name, words):
    problem = with_objective(funobj)
    for old in ("m.lp", "m.mps", "m.nl", "m.row"):
        write(old, "old")
    before = {path: read(path) for path in Path().iterdir()}
    with pytest.raises(InputError, match=words):
        problem.write(name)
    assert {path: read(path) for path in Path().iterdir()} == before


@pytest.mark.parametrize("name", ["m.lp.gz", "m.MPS.bz2", "m.nl.xz"])
def test_compressed_output(name):
    assert command("convert", DIET, name) == (0, "", "")
    assert b"BREAD" not in Path(name).read_bytes()
    assert meaning(minos_py.read(name)) == meaning(minos_py.read(DIET))
    assert minos_py.read(name).column_names[0] == "BREAD"


def test_the_command():
    assert command("convert", DIET, "-", "--format", "lp").out.endswith("End\n")
    assert command("convert", DIET, "-").code == 2
    assert "overwrite this input" in command("convert", DIET, f"./{DIET}").err
    assert "one block" in command("convert", DIET, "m.lp", "--specs", ROOT / "specs/batch.spc").err
    write("whole.lp", "max\n x\nst\n 2 x <= 3\ngeneral\n x\nend\n")
    assert command("convert", "whole.lp", "m.mps", "--strict").code == 2
    assert not Path("m.mps").exists()
    assert "written as continuous" in command("convert", "whole.lp", "m.mps").err
