import pickle
from types import SimpleNamespace

import pytest
from command import (
    DIET,
    ROOT,
    ROSENBROCK,
    TRANSPORT,
    blocks,
    highs_objective,
    packing_problem,
    read,
    write,
)

import minos_py
from minos_py import InputError, MinorIteration, Options, read_specs, solve


def test_every_public_name_loads():
    assert all(getattr(minos_py, name).__name__ == name for name in minos_py.__all__)


def test_solve_takes_a_problem_a_path_or_the_options_of_a_deck(capsys):
    (options,) = read_specs(blocks(f"MPS file {DIET}"))
    results = [solve(minos_py.read(DIET)), solve(DIET), solve(options=options)]
    assert [result.objective for result in results] == pytest.approx([highs_objective(DIET)] * 3)
    assert capsys.readouterr() == ("", "")


def test_the_direction_of_a_solve_leaves_the_problem_as_it_was():
    problem = minos_py.read("transport.mps")
    assert solve(problem, Options(maximize=True)).objective > solve(problem).objective


def test_a_start_is_a_result_or_any_basis_file():
    problem = minos_py.read(packing_problem("pack.mps", 30))
    first = solve(
        problem, Options(new_basis_file="a", punch_file="b", dump_file=12, print_file="c")
    )
    assert first.iterations.minor > 10 and "EXIT -- optimal" in read("c")
    for start in (first, "a", "b", "fort.12"):
        assert solve(problem, start=start).iterations.minor == 0


def test_a_result_starts_a_problem_with_other_rows_and_columns():
    first = solve(path := packing_problem("pack.mps", 30))
    text = read(path).replace("ROWS\n", "ROWS\n L NEW\n")
    grown = write("grown.mps", text.replace("COLUMNS\n", "COLUMNS\n EXTRA COST 1 NEW -1\n"))
    second = solve(grown, start=first)
    assert second.iterations.minor == 0 and second.objective == pytest.approx(first.objective)
    with pytest.raises(InputError, match="no column name"):
        solve(DIET, start=first)


def test_a_listener_hears_the_iterations_and_can_stop_them():
    heard = []

    def listen(event):
        if isinstance(event, MinorIteration):
            heard.append(event.iteration)
            if event.iteration == 10:
                raise StopIteration

    result = solve(packing_problem("pack.mps"), Options(print_frequency=5), listener=listen)
    assert heard[:3] == [1, 5, 10] and result.status == "interrupted"


def test_functions_may_be_any_object():
    functions = SimpleNamespace(funobj=lambda x: (x[0] - 3) ** 2 + (x[1] + 1) ** 2)
    options = Options(nonlinear_objective_variables=2)
    problem = minos_py.read(write("b.mps", ROSENBROCK), options, functions=functions)
    assert solve(problem, options).columns.value == pytest.approx([3, -1], abs=1e-5)


def test_bad_input_raises():
    with pytest.raises(InputError, match="no such file"):
        minos_py.read("missing.mps")
    with pytest.raises(InputError, match="overwrite"):
        solve(DIET, Options(punch_file=DIET))
    with pytest.raises(InputError, match="cannot be written"):
        solve(DIET, Options(print_file="no/folder"))


def test_read_specs_keeps_the_data_after_end():
    (weapons,) = minos_py.read_specs(ROOT / "specs/weapons.spc")
    weapons = pickle.loads(pickle.dumps(weapons.replace(tol=1e-7)))
    for problem in (None, minos_py.read(options=weapons)):
        assert minos_py.solve(problem, weapons).objective == pytest.approx(-1735.56958)
    workshop = minos_py.read_specs(ROOT / "specs/batch.spc")[-1]
    assert minos_py.solve(options=workshop).objective == pytest.approx(1150)
    assert minos_py.solve(DIET, workshop).name == "DIET"


def test_keywords_of_solve_are_options_and_beat_the_given_ones():
    options = minos_py.Options(iterations_limit=1000)
    assert minos_py.solve(TRANSPORT, options, iterations_limit=0).status == "limit"
    assert options.iterations_limit == 1000
    with pytest.raises(minos_py.InputError, match="time_limit"):
        minos_py.solve(DIET, time_limt=1)


def test_one_call_runs_a_specs_file_as_the_command_does():
    specs = blocks(
        "Print file all.lst;Punch file 7",
        "MPS file missing.mps",
        "Insert file 7",
        f"MPS file {TRANSPORT}",
    )
    with pytest.warns(UserWarning, match=r"missing\.mps"):
        results = minos_py.solve_specs(specs, DIET, feasibility_tolerance=1e-8)
    assert [result.status for result in results] == ["optimal", "rejected", "optimal", "optimal"]
    assert results[2].iterations.minor == 0
    assert results[3].objective == pytest.approx(highs_objective(TRANSPORT))
    assert read("all.lst").count("EXIT --") == 4
