import math
import runpy
from pathlib import Path

import pytest
from command import ROOT, blocks, command, solve
from scipy import optimize

from minos_py import InputError, Options, minimize, read_specs
from minos_py.formats.specs.phrase import apply_phrase
from minos_py.model.options import OPTIONS, UNUSED


def settings(phrase):
    options = Options()
    effect = apply_phrase(options, phrase)
    assert not effect.warning
    return vars(options)


@pytest.mark.parametrize(
    ("phrase", "expected"),
    [
        ("Iterations 50", {"iterations_limit": 50}),
        ("  ITNS\tlimit = 1e4 * a comment with 7 in it", {"iterations_limit": 10000}),
        ("iters:2.9", {"iterations_limit": 2}),
        ("Iterations 1e8", {"iterations_limit": 10**8}),
        ("Feasibility tol 1.0D-7", {"feasibility_tolerance": 1e-7}),
        ("Feasibility tolerance, 1.0-7", {"feasibility_tolerance": 1e-7}),
        ("Lower bound \u221210", {"lower_bound": -10}),
        ("Max", {"maximize": True}),
        ("Min", {"maximize": False}),
        ("Maximise", {"maximize": True}),
        ("Minor itns 7", {"minor_iterations_limit": 7}),
        ("Row tolerance 1e-3", {"row_tolerance": 1e-3}),
        ("Rows 100", {}),
        ("Major print level 1", {}),
        ("Scale no", {"scale_option": 0}),
        ("Scale linear variables", {"scale_option": 1}),
        ("Scale, Print, Tolerance = 0.99", {"scale_print": True, "scale_tolerance": 0.99}),
        ("Verify", {"verify_level": 3}),
        ("Verify no", {"verify_level": 0}),
        ("Verify level -1", {"verify_level": -1}),
        ("Verify constraint gradients", {"verify_level": 2}),
        ("Solution If optimal, infeasible, or unbounded", {"solution": "if solved"}),
        ("Solution If error condition", {"solution": "if error"}),
        ("LU Rook Pivoting", {"lu_pivoting": "rook"}),
        ("Hessian 50", {"hessian_dimension": 50}),
        ("Hessian quasi-Newton", {"hessian": "quasi-newton"}),
        ("Invert frequency 20", {"factorization_frequency": 20}),
        ("Log frequency 5", {"print_frequency": 5}),
        ("Damping parameter .5", {"major_damping_parameter": 0.5}),
        ("Reduced-gradient tolerance .2", {"subspace_tolerance": 0.2}),
        ("Lagrangian No", {"lagrangian": False}),
        ("Presolve 0", {"presolve": False}),
        ("Objective = Cost[1,2]", {"objective": "Cost[1,2]"}),
        ("RHS 'set one'", {"rhs": "set one"}),
        ("OLD BASIS FILE = 11", {"old_basis_file": 11}),
        ("MPS file on unit 10", {"mps_file": 10}),
        ("MPS file C:\\Models\\a=b,c.mps", {"mps_file": "C:\\Models\\a=b,c.mps"}),
        ('Punch "my *.pun" * comment', {"punch_file": "my *.pun"}),
        ('Dump file "12"', {"dump_file": "12"}),
        ("MPS file 10 (fort.10)", {"mps_file": 10}),
        ("Scale off", {"scale_option": 0}),
        ("Scale 1", {"scale_option": 1}),
        ("Maximize profit with no tax in 1990", {"maximize": True}),
        ("Maximize no", {"maximize": False}),
        ("Time limit 5 seconds", {"time_limit": 5}),
        ("Time limit 60s", {"time_limit": 60}),
        ("time-limit none", {"time_limit": math.inf}),
        ("mps_file=a_b.mps", {"mps_file": "a_b.mps"}),
        ("Max iterations 1", {"max_iter": 1}),
        ("Lower bound \u20131e\u22122", {"lower_bound": -0.01}),
        ("Iterations 500*** was 1,000", {"iterations_limit": 500}),
        ("Function file f.py", {"functions_file": "f.py"}),
        (
            "Nonlinear vars 3",
            {"nonlinear_objective_variables": 3, "nonlinear_jacobian_variables": 3},
        ),
    ],
)
def test_a_phrase_sets_what_minos_would(phrase, expected):
    assert settings(phrase) == expected


@pytest.mark.parametrize(
    ("phrase", "attribute"),
    [
        ("C 1", "check_frequency"),
        ("CO full", "completion"),
        ("E 1", "expand_frequency"),
        ("F 1", "factorization_frequency"),
        ("FE 1", "feasibility_tolerance"),
        ("IT 1", "iterations_limit"),
        ("L no", "lagrangian"),
        ("LO 1", "print_frequency"),
        ("LOW 1", "lower_bound"),
        ("LOA 1", "load_file"),
        ("LIS 1", "list_limit"),
        ("M I 1", "major_iterations_limit"),
        ("MU 1", "multiple_price"),
        ("O 1", "optimality_tolerance"),
        ("OB X", "objective"),
        ("P 1", "partial_price"),
        ("PR FR 1", "print_frequency"),
        ("R 1", "radius_of_convergence"),
        ("RAN X", "ranges"),
        ("SU 1", "subspace_tolerance"),
        ("SUP 1", "superbasics_limit"),
        ("T 1", "timing_level"),
        ("UP 1", "upper_bound"),
        ("N 1", "new_basis_file"),
    ],
)
def test_the_shortest_abbreviations_reach_the_keywords_that_they_do_in_minos(phrase, attribute):
    assert list(settings(phrase)) == [attribute]


def test_every_keyword_of_the_table_sets_its_own_option():
    samples = {"integer": 1, "real": 1.0, "name": "Name", "file": 12, "switch": "yes"}
    for option in OPTIONS:
        for value in option.choices or [samples[option.kind]]:
            expected = True if option.kind == "switch" else value
            assert settings(f"{option.keyword} {value}") == {option.attribute: expected}
            assert settings(f"{option.attribute}={value}") == {option.attribute: expected}
    for entry in UNUSED:
        for keyword in (entry.keyword, *entry.also):
            options = Options()
            effect = apply_phrase(options, f"{keyword} 1")
            assert effect.unused and bool(effect.warning) == entry.warns and not vars(options)


@pytest.mark.parametrize(
    ("phrase", "words"),
    [
        ("Tolerance feasibility 1e-3", "unknown keyword"),
        ("Iretations 5", "nearest is Iterations limit"),
        ("Max profit 1", "is ignored"),
        ("Timelimt 5", "nearest is Time limit"),
        ("Barrier cores 4", "which is ignored.$"),
        ("obj_tol=1", "unknown keyword"),
        ("bound_push=1e-3", "IPOPT"),
        ("Major optimality tolerance 1e-8", "nearest is Optimality tolerance"),
        ("Minor 40", "unknown keyword"),
        ("Scale option 7", "from 0 up to 2"),
        ("Feasibility tolerance 0", "above 0"),
        ("Pivot tolerance inf", "cannot be inf"),
        ("Crash option many", "no value"),
        ("Method newton", "one of minos"),
        ("Hessian updates 10", "SNOPT"),
    ],
)
def test_a_doubtful_line_sets_nothing_and_warns_with_its_place(phrase, words):
    with pytest.warns(UserWarning, match=f"run.spc, line 2: .*{words}"):
        (options,) = read_specs(blocks(phrase))
    assert not vars(options)


def test_a_word_that_only_minos_5_0_knew_is_obeyed_with_a_warning():
    with pytest.warns(UserWarning, match="taken for Feasibility tolerance"):
        (options,) = read_specs(blocks("Feasible tolerance 1e-3"))
    assert options.feasibility_tolerance == 1e-3


@pytest.mark.parametrize(
    ("phrase", "words"),
    [
        ("Iterations 1,000", "1,000.*thousands"),
        ("Iterations 10 000", "10 000"),
        ("Upper bound 1.000,5", "decimal comma"),
        ("Feasibility tolerance 0,001", "decimal comma"),
        ("Feasibility tolerance 1,0e-6", "decimal comma"),
        ("Feasibility tolerance 10**-8", "one word"),
        ("Feasibility tolerance 1 e-8", "one word"),
        ("Lower bound - 5", "one word"),
        ("Time limit 5 minutes", "seconds"),
        ("Time limit 1:30", "seconds"),
        ("Time limit 5m", "cannot be '5m'"),
        ("Time limit 5m 30s", "cannot be '5m'"),
        ("Iterations limit", "no value"),
        ("Upper bound 1O0", "no value"),
        ("max_iter=1O0", "cannot be"),
        ("Major iterations -5", "cannot be -5"),
        ("Punch file my basis.pun", "quotes"),
        ("Punch file", "no value"),
        ("Punch file 100", "0 to 99"),
    ],
)
def test_a_line_that_could_be_misread_is_refused(phrase, words):
    with pytest.raises(InputError, match=f"line 2: .*{words}"):
        read_specs(blocks(phrase))


@pytest.mark.parametrize(
    ("key", "value", "expected"),
    [
        ("major_iterations", 3, {"major_iterations_limit": 3}),
        ("scale", "no", {"scale_option": 0}),
        ("minimize", True, {"maximize": False}),
        ("objno", 2, {"objective": "2"}),
        ("tol", 1e-8, {"optimality_tolerance": 1e-8}),
        ("max_cpu_time", 2, {"time_limit": 2}),
        ("hessian_approximation", "limited-memory", {"hessian": "quasi-newton"}),
    ],
)
def test_the_keys_of_ampl_and_ipopt_mean_the_same_everywhere(key, value, expected):
    assert settings(f"{key}={value}") == vars(Options(**{key: value})) == expected


@pytest.mark.parametrize(("name", "count"), [("manne", "major"), ("rosenbrock", "minor")])
def test_max_iter_limits_the_outermost_loop(name, count):
    (result,) = solve("--specs", ROOT / f"specs/{name}.spc", "-o", "max_iter=2").results
    assert (result["status"], result["iterations"][count]) == ("limit", 2)


def test_the_last_line_wins_and_defaults_resets():
    (options,) = read_specs(blocks("Maximize;Defaults;Iterations 1;Iterations 2"))
    assert vars(options) == {"iterations_limit": 2}


def test_the_optimality_tolerance_follows_a_given_function_precision():
    assert Options(function_precision=1e-8).optimality_tolerance == pytest.approx(1e-4)
    assert Options(function_precision=1e-8, optimality_tolerance=1e-7).optimality_tolerance == 1e-7


@pytest.mark.parametrize(
    "wrong",
    [
        {"iteratoins": 5},
        {"time_limit": math.nan},
        {"method": "x"},
        {"presolve": "no"},
        {"report": "a.html"},
    ],
)
def test_python_options_are_checked(wrong):
    with pytest.raises(InputError):
        Options(**wrong)
    with pytest.raises(InputError):
        setattr(Options(), *wrong.popitem())


def test_minos_options_searches_and_marks_keywords_with_no_role():
    assert "Scale tolerance" in (found := command("options", "scale").out)
    assert "Crash" not in found
    assert "(no role)" in command("options", "workspace").out
    assert "Method: minos, robinson." in " ".join(command("options", "lagrangian").out.split())
    assert "| `Time limit` | `time_limit` |" in command("options", "--markdown", "time").out
    missing = command("options", "feasability")
    assert missing.code == 2 and "Feasibility tolerance" in missing.err


def test_the_docs_page_is_in_step_with_the_table():
    page = runpy.run_path(str(Path(__file__).with_name("options_page.py")))
    assert page["PAGE"].read_text(encoding="utf-8") == page["current_page"]()


def test_scipys_method_takes_them_too():
    options = {"max_cpu_time": 0, "major_iterations": 5}
    result = optimize.minimize(optimize.rosen, [0, 0], method=minimize, options=options)
    assert "time limit" in result.message
