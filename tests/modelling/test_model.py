"""Models written in Python, against optima that are known in closed form or published."""

import math

import numpy as np
import pytest
from pytest import approx

import minos_py
from minos_py import InputError, Model, solve


def hs71():
    model = Model("HS71")
    model.add_variable("x", 4, lower=1, upper=5, start=[1, 5, 5, 1])
    model.minimize(lambda x: x[0] * x[3] * x[:3].sum() + x[2])
    model.add_constraint("product", lambda x: np.prod(x), lower=25)
    model.add_constraint("sphere", lambda x: x @ x, equal=40)
    return model


def transport(supply=(30, 25)):
    cost, demand = np.array([[1.0, 2, 6], [4, 3, 1]]), np.array([10, 15, 20])
    model = Model()
    model.add_variable("ship", (2, 3), lower=0)
    model.add_constraint("supply", lambda ship: ship.sum(axis=1), upper=supply)
    model.add_constraint("demand", lambda ship: ship.sum(axis=0) - demand, lower=0)
    model.minimize(lambda ship: (cost * ship).sum() + 7)
    return model


def test_a_published_optimum_and_its_restarts():
    result = solve(hs71(), new_basis_file="hs71.bas")
    assert result.objective == approx(17.0140173)
    assert result.columns["x"].value == approx([1, 4.7429996, 3.8211500, 1.3794083], rel=1e-5)
    assert result.rows["product"].dual == approx(0.5522937, rel=1e-4)
    for start in (result, "hs71.bas"):
        again = solve(hs71(), start=start)
        assert again.status == "optimal" and again.iterations.minor < result.iterations.minor


def test_linear_functions_make_a_linear_program_with_ranges_in_the_users_terms():
    result = solve(transport(), ranging=True)
    assert result.objective == approx(67) and result.evaluations == (0, 0)
    assert result.columns["ship"].value == approx(np.array([[10, 15, 0], [0, 0, 20]]))
    assert result.columns["ship"].state.shape == (2, 3)
    assert result.columns["ship[1,2]"].value == approx(20)
    assert result.rows["demand"].dual == approx([1, 2, 1])
    assert result.rows["demand"].activity == approx([0, 0, 0])
    ranges = result.explanation["ranges"]["rows"]
    assert [ranges[key][2] for key in ("limit", "from", "to")] == approx([0, -10, 5])


def test_an_explanation_gives_the_limits_as_the_user_wrote_them():
    explanation = solve(transport(supply=(20, 20)), explain=True).explanation
    limits = {each["name"]: each["limit"] for each in explanation["infeasible_subset"]["members"]}
    assert limits["demand[2]"] == 0 and limits["supply[0]"] == 20
    for violation in explanation["violations"]:
        assert violation["amount"] == approx(
            explanation["violation_sum"] / len(explanation["violations"])
        )


def test_linear_and_nonlinear_rows_mix_in_any_order():
    model = Model()
    model.add_variable("t")
    model.add_variable("x", 2)
    model.add_constraint("both", lambda x, t: [t - x.sum(), x @ x], upper=[0, 8])
    model.add_constraint("nothing", lambda x: x[2:], equal=0)
    model.maximize(lambda t, /, scale=2: scale * t)
    assert model.to_problem().coefficient("both[0]", "x[1]") == -1
    result = solve(model)
    assert result.columns["t"].value == approx(4)
    assert result.rows["both"].dual == approx([2, 0.5], rel=1e-5)


def test_functions_that_cannot_be_traced_are_differenced_beside_the_others():
    model = Model()
    model.add_variable("a", lower=0)
    model.add_variable("x", 2, lower=0)
    model.add_constraint("budget", lambda **v: v["x"].sum() + v["a"], upper=6)
    model.add_constraint("pair", lambda x: [math.exp(x[0]), math.exp(x[1])], upper=[math.e, 99])
    model.maximize(lambda x, a: math.log(x[0]) + math.log(x[1]) + math.log(a))
    notes = []
    result = solve(model, listener=notes.append)
    assert result.columns.value == approx([2.5, 1, 2.5], rel=1e-4)
    assert any("the constraint pair is differenced" in str(note) for note in notes)


def test_a_lambda_made_in_a_loop_keeps_its_own_turn():
    def model_with(convert):
        model = Model()
        model.add_variable("x", 3)
        model.minimize(lambda x: x @ x)
        for i in range(3):
            model.add_constraint(f"floor{i}", lambda x: convert(x[i]), lower=i + 1)  # noqa: B023
        return model

    result = solve(model_with(lambda item: item))
    assert result.columns["x"].value == approx([1, 2, 3])
    assert "floor0 no longer gives" in result.warnings[0]
    with pytest.raises(InputError, match="floor0 no longer gives"):
        solve(model_with(float))


def test_a_model_is_written_as_nl_and_keeps_its_shapes():
    hs71().to_problem().write("hs71.nl")
    assert solve("hs71.nl").columns["x"].value == approx(solve(hs71()).columns["x"].value, rel=1e-5)
    transport().to_problem().write("ship.mps")
    assert solve("ship.mps").columns["ship"].value[1, 2] == approx(20)


@pytest.mark.parametrize(
    "slip, message",
    [
        (lambda m: m.add_variable("x"), "already a variable x"),
        (lambda m: m.add_variable("two words"), "cannot be the name"),
        (lambda m: m.add_variable("y", 2.5), "shape of y"),
        (
            lambda m: m.add_variable("y", 2, lower=[1, 2, 3]),
            r"lower limit of y has the shape \(3,\)",
        ),
        (lambda m: m.add_variable("y", upper=math.nan), "holds NaN"),
        (lambda m: m.add_constraint("c", lambda x: x[0] <= 1), "truth of a comparison"),
        (lambda m: m.add_constraint("c", lambda x: x), "has no limit"),
        (lambda m: m.add_constraint("c", lambda x: x, equal=1, lower=0), "equal beside"),
        (lambda m: m.add_constraint("sphere", lambda x: x, lower=0), "taken"),
        (lambda m: m.add_constraint("c", lambda x: (x[0], x), lower=0), "different shapes"),
        (lambda m: m.minimize(lambda y: y), "takes y, which is not a variable"),
        (lambda m: m.minimize(lambda x=1: x), "gives a default to x"),
        (lambda m: m.minimize(lambda x: x), r"array of the shape \(4,\)"),
        (lambda m: m.minimize(lambda x: None), "NoneType"),
        (lambda m: m.minimize(lambda x: x[9]), r"test_model.py.*raised IndexError"),
        (lambda m: m.minimize(lambda x: math.log(-x[0])), "undefined at the start"),
        (lambda m: m.minimize(3), "not a function"),
        (lambda m: solve(Model()), "no variables"),
    ],
)
def test_a_slip_is_refused_and_leaves_the_model_as_it_was(slip, message):
    model = hs71()
    with pytest.raises(InputError, match=message):
        slip(model)
    assert repr(model) == "<Model 'HS71': 2 rows, 4 columns>"
    assert isinstance(model.to_problem(), minos_py.Problem)
