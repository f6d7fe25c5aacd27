"""The nonlinear examples reach their published optima."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def objective(minos, specs):
    process = minos("solve", "--specs", specs, "--json", "-", "--strict")
    (result,) = json.loads(process.stdout)
    assert result["status"] == "optimal", result["message"]
    return result["objective"]


@pytest.mark.parametrize(
    ("name", "optimum"),
    [
        ("rosenbrock", 0.0),
        ("manne", 2.6700986272),
        ("weapons", -1735.5695799),
        ("chemical", -47.76109086),
        ("spring", 1186.38205),
    ],
)
def test_examples(minos, name, optimum):
    found = objective(minos, ROOT / "specs" / f"{name}.spc")
    assert found == pytest.approx(optimum, rel=1e-7, abs=1e-9)


def test_rosenbrock_by_differences(minos, tmp_path):
    """Central differences alone are too coarse in its valley."""
    source = (ROOT / "mps_examples" / "rosenbrock.py").read_text()
    (tmp_path / "f.py").write_text(source.replace("x[0]", "float(x[0])"))
    process = minos("solve", "--specs", ROOT / "specs" / "rosenbrock.spc", "--functions", "f.py")
    assert process.returncode == 0 and "differenced" in process.stdout


@pytest.mark.parametrize(("name", "optimum"), [("manne", 9.2875563787), ("spring", 1186.38205)])
def test_the_generator_at_100_periods(minos, tmp_path, name, optimum):
    generator = ROOT / "benchmarks" / "control_models.py"
    subprocess.run([sys.executable, generator, name, "100", tmp_path], check=True)
    assert objective(minos, f"{name}100.spc") == pytest.approx(optimum, rel=1e-7)
