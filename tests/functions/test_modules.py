"""Function modules and libraries, from the command line and the API."""

import json
import math
import shutil
import subprocess
from types import SimpleNamespace

import numpy as np
import pytest

import minos_py
from minos_py import InputError, Options
from minos_py.functions.open import open_evaluator
from minos_py.model.monitor import Monitor
from minos_py.model.status import Stop

# Minimize (x - 2)^2 + (y - 2)^2 + z, with x^2 + y^2 - z <= 2 and 3x + y^2 >= 1. The 3 is listed.
MPS = """\
NAME          CIRCLE
ROWS
 L  CIRCLE
 G  CURVE
 L  PLANE
 N  COST
COLUMNS
    X         CURVE     3              CIRCLE    9
    X         PLANE     1
    Y         CIRCLE    9              CURVE     9
    Y         PLANE     1
    Z         CIRCLE    -1             COST      5
RHS
    RHS       CIRCLE    2              CURVE     1
    RHS       PLANE     4
BOUNDS
 UP BND       X         3
 FX INITIAL   X         3
 FX INITIAL   Y         2
ENDATA
"""
COUNTS = {
    "nonlinear_constraints": 2,
    "nonlinear_jacobian_variables": 2,
    "nonlinear_objective_variables": 2,
}
SPECS = "Begin\n MPS file m.mps\n Nonlinear constraints 2\n Nonlinear variables 2\nEnd\n"


def funobj(x):
    return np.sum((x - 2) ** 2)


def funcon(x):
    return [x @ x, 3 * x[0] + x[1] ** 2]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "m.mps").write_text(MPS)
    (tmp_path / "m.spc").write_text(SPECS)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def solve(functions=None, funobj=funobj, funcon=funcon, **settings):
    options = Options(**COUNTS, **settings)
    functions = functions or SimpleNamespace(funobj=funobj, funcon=funcon)
    return minos_py.solve(minos_py.read("m.mps", options, functions=functions), options)


def assert_solved(result):
    assert result.status == "optimal", result.message
    assert result.columns.value == pytest.approx([1, 1, 0], abs=1e-5)
    assert result.rows.activity[:3] == pytest.approx([2, 4, 2], abs=1e-5)
    assert result.rows.dual[0] == pytest.approx(-1, abs=1e-4)


FORMS = {
    "traced": (funobj, funcon),
    "differenced": (
        lambda x: math.dist(x, (2, 2)) ** 2,
        lambda x: funcon(np.array([*map(float, x)])),
    ),
    "given": (
        lambda x: (funobj(x), 2 * x - 4),
        lambda x: (funcon(x), [2 * x, [3, 2 * x[1]]]),
    ),
    "gaps": (
        lambda x: (funobj(x), [np.nan, 2 * x[1] - 4]),
        lambda x: (funcon(x), [[2 * x[0], np.nan], [np.nan, 2 * x[1]]]),
    ),
    "mixed": (lambda x: float(funobj(x)), funcon),
}


@pytest.mark.parametrize("names", [("hessobj",), ("hesscon",), ("hessobj", "hesscon")])
def test_a_module_gives_second_derivatives(names):
    hessians = {
        "hessobj": lambda x: 2 * np.eye(2),
        "hesscon": lambda x, weights: np.diag([2 * weights[0], 2 * weights.sum()]),
    }
    given = dict(zip(("funobj", "funcon"), FORMS["given"], strict=True))
    result = solve(SimpleNamespace(**given, **{name: hessians[name] for name in names}))
    assert_solved(result)
    assert result.iterations == solve().iterations and result.statistics["hessian_evaluations"] > 0
    result = solve(SimpleNamespace(**given, **{names[0]: lambda *_: {}["key"]}))
    assert result.status == "error" and f"{names[0]} raised KeyError" in result.message


@pytest.mark.parametrize("jacobian", ["dense", "sparse"])
@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_optimum(form, jacobian):
    assert_solved(solve(None, *FORMS[form], jacobian=jacobian))


def test_a_sparse_jacobian_may_come_in_the_order_of_the_file():
    def listed(x):
        return funcon(x), [3, 2 * x[0], 2 * x[1], 2 * x[1]]

    assert_solved(solve(funcon=listed, jacobian="sparse"))


def test_a_gap_is_differenced_even_where_the_mps_entry_fits_the_start(tmp_path):
    (tmp_path / "m.mps").write_text(
        MPS.replace("3              CIRCLE    9", "3              CIRCLE    6").replace(
            "PLANE     4", "PLANE     9"
        )
    )

    def gapped(x):
        return funcon(x), [[np.nan, 2 * x[1]], [3, 2 * x[1]]]

    assert_solved(solve(None, FORMS["given"][0], gapped, derivative_level=3, iterations_limit=200))


def test_a_derivative_that_is_right_only_at_the_start_ends_a_long_solve():
    functions = SimpleNamespace(funobj=lambda x: (funobj(x), [2, 0]))
    options = Options(nonlinear_objective_variables=2)
    problem = minos_py.read("m.mps", options, functions=functions)
    evaluator = open_evaluator(problem, options, Monitor())
    assert evaluator.evaluate(np.array([3.0, 2, 0])) and evaluator.differentiate()
    with pytest.raises(Stop) as stop:
        for x in np.linspace(1, 2, 300):
            evaluator.evaluate(np.array([x, 2, 0])), evaluator.differentiate()
    assert stop.value.exit.inform == 7 and "column X" in stop.value.detail


def test_a_gap_in_a_gradient_that_is_stated_to_be_complete_gives_a_warning():
    result = solve(None, *FORMS["gaps"], derivative_level=3)
    assert_solved(result)
    assert "though the Derivative level" in result.warnings[0]


def test_calls_keep_to_the_bounds_the_linear_rows_and_the_order():
    calls = []

    def noting(name, function):
        def call(x, context):
            calls.append((name, context.nstate, x.copy(), context))
            return function(x)

        return call

    objective, rows = map(noting, ("funobj", "funcon"), FORMS["given"])
    result = solve(None, objective, rows, problem_number=7)
    assert_solved(result)
    for name, count in zip(("funobj", "funcon"), result.evaluations, strict=True):
        states = [state for called, state, *_ in calls if called == name]
        assert states == [1, *[0] * (count - 1), 2]
    assert all(0 <= x[0] <= 3 and x[1] >= 0 and x.sum() <= 4.001 for _, _, x, _ in calls)
    latest = None
    for name, _, x, context in calls:
        latest = x if name == "funcon" else latest
        assert (latest == x).all() and context[::2] == (7, ("X", "Y"))


def test_funobj_may_use_what_funcon_has_computed():
    shared = {}

    def storing(x):
        shared["objective"] = funobj(x)
        return funcon(x)

    assert_solved(solve(None, lambda x: shared["objective"], storing))


@pytest.mark.parametrize(
    "undefined", [lambda: math.log(-1), lambda: 1 / 0, lambda: math.nan, lambda: (-1) ** 0.5]
)
def test_undefined_values_shorten_the_step(undefined):
    assert_solved(solve(funobj=lambda x: undefined() if min(x) < 0.9 else funobj(x)))


def test_wrong_derivatives_are_named():
    result = solve(funobj=lambda x: (funobj(x), [2 * x[0] - 4, x[1] + 7]))
    assert result.inform == 7 and "column Y" in result.message
    result = solve(funcon=lambda x: (funcon(x), [2 * x, [4, 2 * x[1]]]), verify_level=3)
    assert result.inform == 8 and "row CURVE, column X is given as 4" in result.message


def test_a_gradient_that_is_right_only_at_the_start_is_not_optimal():
    def wrong_later(x):
        return funobj(x), 2 * x - 4 + [0.3 * (x[0] < 1.2), 0]

    result = solve(funobj=wrong_later)
    assert result.status == "error" and "column X" in result.message


@pytest.mark.parametrize(
    ("objective", "words"),
    [
        (lambda x: None, "lack a return"),
        (lambda x: x**2, "returned 2 values in place of 1"),
        (lambda x: "low", "do not form an array"),
        (lambda x: (1.0, [1, 2, 3]), "shape (3,) in place of (2,)"),
    ],
)
def test_a_wrong_kind_of_answer_is_explained(objective, words):
    result = solve(funobj=objective)
    assert result.status == "error" and words in result.message


@pytest.mark.parametrize(
    ("counts", "functions", "words"),
    [
        (COUNTS, None, "no functions"),
        ({"nonlinear_constraints": 2}, None, "Jacobian variables is 0"),
        ({}, SimpleNamespace(funobj=funobj), "no count of Nonlinear objective variables"),
        (COUNTS, SimpleNamespace(funobj=funobj), "there is no funcon"),
        (COUNTS, SimpleNamespace(objective=funobj), "no funobj or funcon"),
        ({"nonlinear_objective_variables": 4}, SimpleNamespace(funobj=funobj), "has 3 columns"),
        (COUNTS, "missing.py", "missing.py"),
    ],
)
def test_counts_and_functions_must_match(counts, functions, words):
    with pytest.raises(InputError, match=words):
        minos_py.read("m.mps", Options(**counts), functions=functions)


MODULE = """\
from helper import CENTER

def funobj(x, context):
    return float(context.user_data[0]) * ((x - CENTER) ** 2).sum()

def funcon(x):
    if x[0] < 0:
        return None
    return x @ x, 3 * x[0] + x[1] ** 2
"""


def run_module(minos, folder, text):
    (folder / "m.spc").write_text(SPECS + "1.0\n")
    (folder / "helper.py").write_text("CENTER = 2\n")
    (folder / "m.py").write_text(text)
    return minos("solve", "--specs", "m.spc", "--functions", "m.py", "--json", "out.json")


def test_the_log_says_how_derivatives_are_found(minos, folder):
    process = run_module(minos, folder, MODULE)
    assert "funobj is traced" in process.stdout
    assert "funcon is differenced" in process.stdout and "m.py, line 7" in process.stdout
    (result,) = json.loads((folder / "out.json").read_text())
    assert result["objective"] == pytest.approx(2, abs=1e-5)


@pytest.mark.parametrize(
    ("old", "new", "code", "words"),
    [
        ("x[0] < 0", "x[0] < 1.5 and x[5]", 1, "m.py, line 7: funcon raised IndexError"),
        ("return None", "return (", 2, "m.py, line 8: this is not valid Python"),
        ("from helper", "from absent", 2, "m.py, line 1: loading it raised ModuleNotFoundError"),
    ],
)
def test_faults_in_a_module_come_with_their_line(minos, folder, old, new, code, words):
    process = run_module(minos, folder, MODULE.replace(old, new))
    assert process.returncode == code and words in process.stdout + process.stderr


# Problem number 1 has a sparse Jacobian, 2 leaves gaps, and 3 stops. Element (2, 1) is never set.
FORTRAN = """\
subroutine funobj(mode, n, x, f, g, nstate, nprob, z, nwcore)
  integer mode, n, nstate, nprob, nwcore
  double precision x(n), f, g(n), z(nwcore)
  if (minval(x) < 0.9d0) mode = -1
  if (nprob == 3) mode = -2
  f = sum((x - z(nwcore))**2)
  if (mode == 2) g(1) = 2 * (x(1) - z(nwcore))
  if (mode == 2 .and. nprob /= 2) g(2) = 2 * (x(2) - z(nwcore))
end
subroutine funcon(mode, m, n, njac, x, f, g, nstate, nprob, z, nwcore)
  integer mode, m, n, njac, nstate, nprob, nwcore
  double precision x(n), f(m), g(njac), z(nwcore)
  if (nstate == 1) z(nwcore) = 2
  f = [sum(x**2), 3 * x(1) + x(2)**2]
  if (mode /= 2) return
  g(merge(2, 1, nprob == 1)) = 2 * x(1)
  g(3) = 2 * x(2)
  if (nprob /= 2) g(njac) = 2 * x(2)
end
"""
C = """\
void funobj(int *mode, int *n, double *x, double *f, double *g, int *nstate, int *nprob,
            double *z, int *nwcore) {
    *f = 0;
    for (int j = 0; j < *n; j++) {
        *f += (x[j] - 2) * (x[j] - 2);
        if (*mode == 2) g[j] = 2 * (x[j] - 2);
    }
}
void funcon(int *mode, int *m, int *n, int *njac, double *x, double *f, double *g, int *nstate,
            int *nprob, double *z, int *nwcore) {
    f[0] = x[0] * x[0] + x[1] * x[1];
    f[1] = 3 * x[0] + x[1] * x[1];
    g[0] = 2 * x[0];
    if (*nstate == 1) g[1] = 3;
    g[*m] = g[*m + 1] = 2 * x[1];
    if (*nprob == 1) g[*njac] = 0;
}
"""


def library(folder, compiler, name, source):
    if not shutil.which(compiler):
        pytest.skip(f"{compiler} is not installed")
    (folder / name).write_text(source)
    subprocess.run([compiler, "-shared", "-fPIC", name, "-o", "libm.so"], cwd=folder, check=True)
    return "libm.so"


def test_fortran_routines(folder):
    path = library(folder, "gfortran", "m.f90", FORTRAN)
    assert_solved(solve(path, verify_level=3))
    assert_solved(solve(path, problem_number=1, jacobian="sparse", verify_level=3))
    assert_solved(solve(path, problem_number=2, derivative_level=0))
    wrong = solve(path, problem_number=2)  # at level 3, the gap keeps the 9 of the MPS file
    assert wrong.inform == 8 and "row CURVE, column Y is given as 9" in wrong.message
    stopped = solve(path, problem_number=3)
    assert stopped.inform == 6 and "funobj set mode to -2" in stopped.message


def test_c_routines(minos, folder):
    (folder / "m.mps").write_text(MPS.replace("CURVE     3", "CURVE     0"))
    path = library(folder, "cc", "m.c", C)
    assert_solved(solve(path))
    assert "wrote past the end" in solve(path, problem_number=1).message
    assert minos("solve", "--specs", "m.spc", "--functions", path).returncode == 0


def test_a_library_that_cannot_be_loaded(folder):
    (folder / "libm.so").write_text("not a library")
    with pytest.raises(InputError, match="cannot be loaded"):
        solve("libm.so")
