"""Reading .nl files: what they mean, what is refused, and what damage does."""

import contextlib
import gzip
import json
import random

import numpy as np
import pyomo.environ as pyomo
import pytest
from function_samples import Functions, nl_file
from scipy import special

import minos_py
from minos_py import InputError, Options
from minos_py.formats.nl.read import read_nl, read_nl_model
from minos_py.model.monitor import Monitor
from minos_py.model.status import Stop

SAMPLE = dict(  # noqa: C408
    columns=3,
    defined=[([(0, 2), (1, -1)], (41, "v2"))],
    objectives=[(54, (77, "v3"), (2, 3, "v0"), 7)],
    rows=[(0, (2, "v3", "v1"), 1.5), 0, (35, (23, "v0", 1), (44, "v1"), (12, "v0", "v2", -1))],
    limits=[("0", -1.0, 4.25), ("4", 2.0), ("1", 1e30)],
    bounds=[("2", 0.5), ("3",), ("1", 8.0)],
    more=[
        ("S", 0, 1, "sstatus"), ("", 2, 3), ("S", 5, 1, "scale"), ("", 1, 0.25),
        ("x", 2), ("", 0, 0.75), ("", 2, -2.0), ("d", 1), ("", 1, -3.0), ("k", 2), ("", 1), ("", 1),
        ("J", 1, 2), ("", 0, 1.0), ("", 2, -4.0), ("G", 0, 1), ("", 0, 0.5),
    ],
    sense=1,
)  # fmt: skip


def read(data, **options):
    return read_nl(data, "sample.nl", Options(**options))


@pytest.mark.parametrize("order", [None, "<", ">"])
def test_text_and_binary_mean_the_same(order):
    problem, header, objective, suffixes = read_nl_model(
        nl_file(**SAMPLE, order=order), "sample.nl", Options()
    )
    a, b, c = x = np.array([0.75, -0.5, 2.0])
    shared = 2 * a - b + np.sin(c)
    expected = [shared**2 + 3.5 * a + 7, shared * b + 1.5, a - 4 * c, np.exp(b)]
    assert Functions(problem).values(x) == pytest.approx(expected)
    assert problem.maximize and problem.name == "sample" and not problem.warnings
    assert problem.row_lower.tolist() == [-1, 2, -np.inf]
    assert problem.row_upper.tolist() == [4.25, 2, np.inf]
    assert problem.column_lower.tolist() == [0.5, -np.inf, -np.inf]
    np.testing.assert_equal(problem._start.values, [0.75, np.nan, -2])
    assert problem._start.duals.tolist() == [0, -3, 0]
    assert header.options == (1, 1, 0) and objective == 0
    assert suffixes["variable", "sstatus"].tolist() == [0, 0, 3]
    assert suffixes["constraint", "scale"].tolist() == [0, 0.25, 0]


@pytest.mark.parametrize("order", [None, "<", ">"])
def test_short_and_long_numbers_and_piecewise_linear_terms(order):
    # Slopes -2, 1 and 70000, with breaks at -1 and 3.
    term = [("o", 64), ("", 3), ("s", -2), ("l", -1), ("n", 1.0), ("s", 3), ("l", 70000), ("v", 0)]
    data = nl_file(1, more=[("O", 0, 0), *term], order=order).replace(b" 1 0 0 0 0", b" 1 0 1 0 0")
    functions = Functions(read(data))
    assert [functions.values([x])[0] for x in (-2, 0, 2, 4)] == [1, 0, 2, 70003]


@pytest.mark.parametrize(
    "number", ["1e-3", "-.5", "+7.", "0.1", "123456789012345678", "0.30000000000000004", "1E+22"]
)
def test_numbers_are_read_exactly(number):
    data = nl_file(1, [9.5]).replace(b"n9.5", f"n{number}\t# a comment".encode())
    assert read(data).constant == float(number)


def test_text_as_editors_save_it():
    text = nl_file(**SAMPLE).decode()
    expected = Functions(read(text.encode())).values([1, 2, 3])
    for data in (text.replace("\n", "\r\n").encode("utf-8-sig"), (text + "\n\n").encode("utf-16")):
        assert (Functions(read(data)).values([1, 2, 3]) == expected).all()


def test_linear_terms_leave_the_expressions():
    shared = [([(0, 1)], (1, (3, "v1", 4), (5, 2, 3)))]
    row = (54, (2, "v3", (44, 0)), (16, "v3"), (2, 3, "v3"), (77, "v2"))
    problem = read(nl_file(3, [(5, "v3", 1)], [row], shared))
    assert problem.cost.tolist() == [1, 0.25, 0] and problem.constant == -8
    assert problem._matrix.value.tolist() == [3, 0.75]
    assert problem._nonlinear[0].columns().tolist() == [2]


def test_a_model_with_no_nonlinear_term_is_an_lp_with_the_right_activities(minos, tmp_path):
    rows, limits = [(0, (2, 2, "v0"), 10), 5], [("2", 16.0), ("3",)]
    (tmp_path / "lp.nl.gz").write_bytes(gzip.compress(nl_file(1, [(0, "v0", 1)], rows, (), limits)))
    (tmp_path / "lp.col").write_text("make['red paint']\n")
    (tmp_path / "lp.row").write_text("demand\nspare\ncost\n")
    assert not minos_py.read(tmp_path / "lp.nl.gz")._nonlinear
    (result,) = json.loads(minos("solve", "lp.nl.gz", "--json", "-").stdout)
    assert result["objective"] == 4 and result["columns"]["name"] == ["make['red paint']"]
    assert result["rows"]["name"] == ["demand", "spare"]
    assert result["rows"]["activity"] == [16, 5] and result["rows"]["dual"] == [0.5, 0]


def test_names_that_do_not_fit_are_not_used(tmp_path):
    (tmp_path / "m.nl").write_bytes(nl_file(2, ["v0"]))
    (tmp_path / "m.col").write_text("a\nb\nc\n")
    problem = minos_py.read(tmp_path / "m.nl")
    assert problem.column_names == ["x1", "x2"] and "m.col" in problem.warnings[0]


def test_the_objective_is_chosen_by_name_or_number():
    data = nl_file(1, [1, 2], more=[("G", 1, 1), ("", 0, 5.0)])
    assert "of 2 objectives" in read(data).warnings[0]
    for name, constant, cost in ((None, 1, 0), ("2", 2, 5), ("O2", 2, 5), ("NONE", 0, 0)):
        problem = read(data, objective=name)
        assert (problem.constant, problem.cost[0]) == (constant, cost)
    with pytest.raises(InputError, match="no objective 3"):
        read(data, objective="3")


def test_integers_are_relaxed_with_a_warning():
    data = nl_file(3, ["v0"]).replace(b"\n 0 0 0 0 0\n 0 0\n", b"\n 1 1 0 0 0\n 0 0\n")
    assert "integrality is ignored for 2" in read(data).warnings[0]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b" 3 3 1 0 0\n", b" 3 3 1 0 0 2\n", "line 2: logical constraints"),
        (b"\n 3 1\n", b"\n 3 1 1 0\n", "line 3: complementarity"),
        (b" 0 0 1 1\n", b" 0 1 1 1\n", "line 6: external functions"),
        (b"4 2.0", b"5 1 2", "complementarity"),
        (b"o41", b"f0 1", "external functions"),
        (b"o41", b"o74", "line 14: the operator alldiff"),
        (b"o41", b"o999", "the operator o999"),
        (b"o41\nv2", b"o41\nv3", "used before its definition"),
        (b"o41\nv2", b"o41\nv4", "no variable 4"),
        (b"n1.5", b"n1,5", "'1,5' is not a number"),
        (b"n1.5", b"nNaN", "NaN"),
        (b"n7.0", b"o3\nn7\nn0", "o1 has a constant that is infinite"),
        (b"C1", b"C0", "given twice"),
        (b"2 0.5", b"2 1e30", "x1 allow no finite value"),
        (b" 3 3 1 0 0\n", b" 2000000000 3 1 0 0\n", "declares more than the file holds"),
        (b"o54\n3", b"o54\n2000000000", "cannot hold"),
    ],
)
def test_refusals_name_the_cause(old, new, cause):
    data = nl_file(**SAMPLE)
    assert old in data
    with pytest.raises(InputError, match=cause):
        read(data.replace(old, new, 1))


@pytest.mark.parametrize("order", [None, "<"])
def test_a_file_cut_short_anywhere_is_refused(order):
    data = nl_file(**SAMPLE, order=order)
    for size in range(len(data)):
        with contextlib.suppress(InputError):  # only a cut in the last number can still be read
            assert "cut short" in read(data[:size]).warnings[0] and size >= len(data) - 3


def test_an_interruption_ends_the_reading():
    monitor = Monitor()
    monitor.interrupted = True
    with pytest.raises(Stop):
        read_nl(nl_file(**SAMPLE), "sample.nl", Options(), monitor)


def test_depth_is_no_limit():
    expression = "v0"
    for _ in range(20_000):
        expression = (16, (15, (0, expression, 0)))
    assert Functions(read(nl_file(1, [expression]))).slopes([2.0]).tolist() == [[-1]]


def damaged(data, rng):
    data = bytearray(data)
    for _ in range(rng.choice([1, 1, 2, 4])):
        place, other = rng.randrange(len(data)), rng.randrange(len(data))
        pieces = [b"", rng.randbytes(1), b"%d" % rng.randrange(80), b"-1", b"2147483647", b"1e308"]
        piece = rng.choice([*pieces, data[other : other + rng.randrange(30)]])
        data[place : place + rng.choice([0, 1, 1, len(piece)])] = piece
    return bytes(data)


@pytest.mark.parametrize("order", [None, "<"])
def test_any_damage_gives_a_problem_or_a_refusal(order, rounds=2000):
    data, rng, accepted = nl_file(**SAMPLE, order=order), random.Random(1), 0
    for _ in range(rounds):
        try:
            problem = read(damaged(data, rng))
        except InputError as error:
            assert error.file == "sample.nl"
            continue
        accepted += 1
        evaluator, x = Functions(problem).evaluator, np.ones(problem.column_count)
        if evaluator.evaluate(x) and evaluator.differentiate() and evaluator.prepare_hessian(999):
            evaluator.evaluate_hessian(1.0, np.ones(problem.row_count))
    assert 0 < accepted < rounds


@pytest.mark.parametrize("labels", [False, True])
def test_a_file_from_pyomo(tmp_path, labels):
    model = pyomo.ConcreteModel()
    x = model.x = pyomo.Var(range(4), bounds=(0.1, 0.9), initialize=lambda _, j: 0.2 + 0.2 * j)
    model.whole = pyomo.Var(within=pyomo.Integers, initialize=2)
    model.fixed = pyomo.Var(initialize=3)
    model.fixed.fix()
    model.inner = pyomo.Expression(expr=2 * x[0] - x[1] + 1 + x[2] * x[3])
    model.outer = pyomo.Expression(expr=model.inner**2 + x[1] / model.fixed)
    names = "log log10 sin cos tan sinh cosh tanh asin acos atan exp sqrt asinh atanh".split()
    test = pyomo.inequality(0.1, x[0], 0.3)
    bodies = [
        *(getattr(pyomo, name)(x[0] * x[1]) + model.outer for name in names),
        pyomo.acosh(1 + x[2]) + abs(x[0] - x[3]) + pyomo.floor(x[1]) + pyomo.ceil(x[2]),
        pyomo.Expr_if(test, x[0] ** x[1], 2 ** x[2]) + pyomo.Expr_if(x[0] == 1, 1, model.inner),
        3 * x[0] - model.whole,
    ]
    model.rows = pyomo.Constraint(range(len(bodies)), rule=lambda _, i: (-9, bodies[i], 9))
    model.profit = pyomo.Objective(expr=model.outer * model.inner + 5, sense=pyomo.maximize)
    model.dual = pyomo.Suffix(direction=pyomo.Suffix.IMPORT_EXPORT)
    model.dual[model.rows[0]] = 1.5
    model.priority = pyomo.Suffix(direction=pyomo.Suffix.EXPORT, datatype=pyomo.Suffix.INT)
    model.priority[model.whole] = model.priority[model.profit] = model.priority[model] = 2
    path = str(tmp_path / "model.nl")
    _, key = model.write(path, io_options={"symbolic_solver_labels": labels})
    symbols = model.solutions.symbol_map[key].bySymbol

    problem = minos_py.read(path)
    rows = [symbols[f"c{i}"] for i in range(len(bodies))]
    values = Functions(problem).values(problem._start.values)
    assert values[0] == pytest.approx(pyomo.value(model.profit)) and problem.maximize
    assert problem.row_upper - values[1:] == pytest.approx([row.uslack() for row in rows])
    assert problem._start.duals[rows.index(model.rows[0])] == 1.5
    assert any("integrality" in warning for warning in problem.warnings)
    if labels:
        assert problem.row_names == [row.name for row in rows]
        assert problem.column_names == [symbols[f"v{j}"].name for j in range(5)]


def test_options_that_would_change_an_mps_problem_are_not_dropped_in_silence():
    data = nl_file(**SAMPLE)
    assert not read(data).warnings
    assert "only MPS files are affected by Lower bound" in read(data, lower_bound=1).warnings[0]


@pytest.mark.parametrize("x", [-800, -30, -0.5, 0, 2, 800])
def test_logistic_and_signed_power(x):
    rows = [(79, "v0"), (80, "v0", 2.5), (80, "v0", 1)]
    data = nl_file(columns=1, objectives=[0], rows=rows, limits=[("3",)] * 3, bounds=[("3",)])
    expected = [special.expit(x), np.sign(x) * abs(x) ** 2.5, x]
    values = Functions(read(data)).values(np.array([x], float))
    assert values[1:] == pytest.approx(expected, rel=1e-14, abs=1e-300)


def as_scip_writes(gradient):
    """With x^2 + y^2 <= 2 and x - y = 0. Only the linear row has a J segment."""
    header = (
        f"g3 1 1 0;2 2 1 0 1;1 0;0 0;2 2 0;0 0 0 1;0 0 0 0 0;4 {2 * bool(gradient)};0 0;0 0 0 0 0"
    )
    body = "b;0 0 9;0 0 9;r;1 2;4 0;C0;o0;o77;v0;o77;v1;C1;n0;O0 0;n0;J1 2;0 1;1 -1"
    return f"{header};{body};{gradient}".replace(";", "\n").encode()


@pytest.mark.parametrize(("gradient", "optimum"), [("G0 2;0 -1;1 -1;", -2), ("", 0)])
def test_scip_leaves_out_j_segments_but_a_cut_file_is_refused(gradient, optimum):
    data = as_scip_writes(gradient)
    result = minos_py.solve(read(data))
    assert result.objective == pytest.approx(optimum) and "SCIP" in result.warnings[0]
    lines = data.splitlines(keepends=True)
    for count in range(1, len(lines)):
        with pytest.raises(InputError):
            read(b"".join(lines[:count]))


def test_a_col_file_may_name_the_defined_variables(tmp_path):
    (tmp_path / "m.nl").write_bytes(nl_file(**SAMPLE))
    (tmp_path / "m.col").write_text("a\nb\nc\nshared\n")
    problem = minos_py.read(tmp_path / "m.nl")
    assert (problem.column_names, problem.warnings) == (["a", "b", "c"], [])
