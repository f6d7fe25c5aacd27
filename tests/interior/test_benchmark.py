import subprocess
import sys
from pathlib import Path


def test_the_control_benchmark_agrees_with_ipopt():
    script = Path(__file__).parents[2] / "benchmarks" / "control.py"
    arguments = ["--sizes", "100", "--restart-size", "100", "--repeats", "1"]
    output = subprocess.check_output([sys.executable, script, *arguments], text=True, timeout=300)
    rows = [line[2:-2].split(" | ") for line in output.splitlines() if line.startswith("| ")]
    assert [row[2] for row in rows if row[1] == "100"] == ["optimal"] * 2
    differences = [float(row[-1]) for row in rows if row[1].endswith("%")]
    assert len(differences) == 4 and max(differences) < 1e-6
