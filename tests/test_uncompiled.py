"""Every module runs as plain Python, without Cython, and gives the compiled answers."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from command import ROOT

import minos_py

WITHOUT_CYTHON = """
import sys
sys.modules["cython"] = None
from minos_py.cli.entry import main
from minos_py.linalg import lu
assert lu.__file__.endswith(".py")
main()
"""


@pytest.fixture(scope="module")
def plain_copy(tmp_path_factory):
    folder = tmp_path_factory.mktemp("uncompiled")
    ignored = shutil.ignore_patterns("*.so", "*.pyd")
    shutil.copytree(Path(minos_py.__file__).parent, folder / "minos_py", ignore=ignored)
    return folder


@pytest.mark.parametrize(
    "arguments",
    [
        [ROOT / "mps_examples/transport.mps"],
        [ROOT / "mps_examples/diet.mps", "-o", "Simplex primal", "-o", "Presolve no"],
        ["--specs", ROOT / "specs/manne.spc"],
        ["--specs", ROOT / "specs/manne.spc", "-o", "Hessian dimension 1"],
        ["--specs", ROOT / "specs/rosenbrock.spc", "--method", "sqp"],
    ],
)
def test_the_answer_is_the_same(arguments, plain_copy, minos, tmp_path):
    minos("solve", *arguments, "--json", "compiled.json")
    line = [sys.executable, "-c", WITHOUT_CYTHON, "solve", *arguments, "--json", "plain.json"]
    environment = {**os.environ, "PYTHONPATH": str(plain_copy)}
    run = subprocess.run(line, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert run.returncode == 0 and "RuntimeWarning" not in run.stderr, run.stderr
    (compiled,), (plain,) = (
        json.loads((tmp_path / name).read_text()) for name in ("compiled.json", "plain.json")
    )
    assert plain["objective"] == pytest.approx(compiled["objective"], rel=1e-7, abs=1e-9)
