import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import minos_py
from minos_py.plots.profile import profile_figure

ROOT = Path(__file__).parents[2]


def table(script, *arguments, folder=ROOT / "mps_examples", only="diet.mps"):
    """The rows of all the tables that a benchmark prints for one example, by their first cell."""
    command = [sys.executable, ROOT / "benchmarks" / script, folder, *arguments]
    run = subprocess.run(
        [*command, "--only", only, "--repeats", "1"],
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert run.returncode == 0, run.stderr
    rows = [line[2:-2].split(" | ") for line in run.stdout.splitlines() if line.startswith("|")]
    return {row[0]: row[1:] for row in rows}


def test_all_the_solvers_agree_and_the_profile_is_drawn(tmp_path):
    rows = table("linear.py", "--plot", tmp_path / "profile.png")
    assert "failed" not in rows["diet"]
    assert rows["minos-py"][0] == rows["HiGHS"][0] == "1/1"
    assert (tmp_path / "profile.png").read_bytes().startswith(b"\x89PNG")


def test_restarts_agree_with_highs():
    assert table("linear_restart.py")["all"][0] == "1/1"


def test_each_kind_of_re_solve_agrees_with_highs():
    command = [sys.executable, ROOT / "benchmarks/resolve.py", "--count=20", "--metabolites=100"]
    run = subprocess.run(command, capture_output=True, text=True, timeout=300, check=True)
    assert run.stdout.count("| 20/20 |") == 5


def test_both_readers_are_timed():
    assert float(table("mps_reader.py")["Geometric mean"][-1]) > 0


def test_a_profile_shows_the_share_solved_within_each_factor():
    costs = {"a": [1, 4, np.inf, np.inf], "b": [2, 1, 3, np.inf]}
    lines = profile_figure({"time": (costs, 0.1)}).axes[0].lines
    curves = [dict(zip(*line.get_data(), strict=True)) for line in lines]
    assert curves[0] == pytest.approx({1: 25, 4: 50, 5: 50})
    assert curves[1] == pytest.approx({1: 50, 2: 75, 5: 75})


def test_ipopt_and_piqp_are_given_the_same_problems(tmp_path):
    problem = minos_py.Problem.from_arrays(
        [1, 4, 2], [[1, 1, 1], [1, -1, 0]], row_lower=[2, -np.inf], row_upper=[2, -0.5],
        quadratic=[[-2, 1, 0], [1, -4, 0], [0, 0, -1]], constant=3, maximize=True,
    )  # fmt: skip
    problem.write(tmp_path / "quadratic.mps")
    (options,) = minos_py.read_specs(ROOT / "specs" / "manne.spc")
    minos_py.read(options.mps_file, options, functions=options.functions_file).write(
        tmp_path / "manne.nl"
    )
    rows = table("nonlinear.py", folder=tmp_path, only="*")
    assert [rows[name][3] for name in ("quadratic", "manne")] == ["PIQP", "IPOPT"]
    for cells in rows["quadratic"], rows["manne"]:
        assert float(cells[0]) == pytest.approx(float(cells[4]), rel=1e-6)
