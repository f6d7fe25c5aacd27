"""Each recovery step earns its place: it solves a problem on which the steps before it fail."""

import pytest
from hard_samples import (
    rounded_thirds,
    steep_rows,
    wavy_equations,
    wells_in_odd_units,
    winding_valley,
    winding_valley_in_odd_units,
)
from method_samples import HS71, untraced

import minos_py
from minos_py.strategy.tables import (
    AS_GIVEN,
    GO_ON,
    HOMOTOPY,
    IN_UNITS,
    LARGE,
    LOOSENED,
    PERTURBED,
    RESCALED,
    RESTORED,
    SMALL,
    THEN_INTERIOR,
    THEN_MINOS,
)

# A scaled run that is cut short stands for one that the estimated units mislead.
WITH_SHORT_SCALED_RUN = tuple(row._replace(majors=5) if row is IN_UNITS else row for row in LARGE)
# The last entry says that no later step could take its place either. One that could is dearer.
CASES = [
    (SMALL, RESTORED, steep_rows, 97, False),
    (SMALL, THEN_INTERIOR, wavy_equations, 14, False),
    (SMALL, PERTURBED, wavy_equations, 64, True),
    (SMALL, GO_ON, winding_valley, 1200, False),
    (LARGE, IN_UNITS, wells_in_odd_units, 400, False),
    (WITH_SHORT_SCALED_RUN, AS_GIVEN, winding_valley_in_odd_units, 300, False),
    (LARGE, LOOSENED, rounded_thirds, 0.2, False),
    (LARGE, HOMOTOPY, wavy_equations, 157, True),
    (LARGE, RESCALED, steep_rows, 66, False),
    (LARGE, PERTURBED, wavy_equations, 64, True),
    (LARGE, THEN_MINOS, steep_rows, 74, True),
]


def solve_with(table, problem, monkeypatch):
    """The result, and the recovery steps that were taken."""
    monkeypatch.setattr("minos_py.strategy.attempts.table_for", lambda model: table)
    events = []
    result = minos_py.solve(problem, listener=events.append)
    notes = [event.text for event in events if hasattr(event, "text") and not event.detail]
    return result, [note.partition(": ")[2] for note in notes if note.startswith("Recovery")]


@pytest.mark.parametrize(("table", "step", "family", "argument", "is_only"), CASES)
def test_the_step_solves_it(table, step, family, argument, is_only, monkeypatch):
    result, steps = solve_with(table, family(argument), monkeypatch)
    assert result.status == "optimal" and steps[-1] == step.recovery
    if is_only:
        others = [attempt for attempt in table if attempt.recovery != step.recovery]
        assert solve_with(others, family(argument), monkeypatch)[0].status != "optimal"


def test_every_step_has_a_case():
    steps = {attempt.recovery for attempt in (*SMALL, *LARGE)} - {""}
    assert steps == {case[1].recovery for case in CASES}


def test_the_statistics_name_the_engines_and_count_their_work(monkeypatch):
    result, steps = solve_with(SMALL, wavy_equations(14), monkeypatch)
    counts = result.statistics
    assert counts["interior_point_runs"] == steps.count(THEN_INTERIOR.recovery) == 1
    assert counts["projected_lagrangian_runs"] >= 1 and counts["restoration_runs"] >= 1
    assert 0 < counts["restoration_iterations"] < result.iterations.minor
    assert 0 < counts["gradient_evaluations"] <= result.evaluations.constraints
    assert counts["hessian_evaluations"] > 0


def test_the_steps_onto_the_linear_rows_are_counted():
    problem = minos_py.Problem.from_arrays(
        [0, 0, 0],
        [[1, 2, 3]],
        row_lower=6,
        row_upper=6,
        quadratic=[[1, 0, 0], [0, 1, 0], [0, 0, 1]],
    )
    assert minos_py.solve(problem).statistics["projection_iterations"] > 0


def test_quasi_newton_steps_count_no_hessian():
    counts = minos_py.solve(
        HS71.problem(untraced), minos_py.Options(hessian="quasi-newton")
    ).statistics
    assert counts["gradient_evaluations"] > 0 == counts["hessian_evaluations"]
