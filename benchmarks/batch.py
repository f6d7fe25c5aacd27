"""The throughput of --jobs, and the memory of a long batch, on generated problems."""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def write_problems(folder: Path, count: int, rows: int) -> list[Path]:
    """Random packing LPs of one size, which take about the same time each."""
    paths = []
    for seed in range(count):
        chance = random.Random(seed)
        lines = [f"NAME P{seed}", "ROWS", " N COST", *(f" L R{i}" for i in range(rows)), "COLUMNS"]
        for j in range(2 * rows):
            lines.append(f" C{j} COST {-chance.uniform(1, 2):.4f}")
            lines += [
                f" C{j} R{i} {chance.uniform(1, 4):.4f}" for i in chance.sample(range(rows), 5)
            ]
        lines += ["RHS", *(f" B R{i} {chance.uniform(5, 10):.3f}" for i in range(rows)), "ENDATA\n"]
        paths.append(folder / f"p{rows}-{seed}.mps")
        paths[-1].write_text("\n".join(lines))
    return paths


def measure(paths: list[Path], *flags: str) -> tuple[float, float]:
    """The wall-clock seconds of the command, and the peak megabytes of its largest process."""
    folder = paths[0].parent
    outputs = ["--output-dir", str(folder / "out"), "--json", str(folder / "all.json")]
    command = [sys.executable, "-m", "minos_py", "solve", *map(str, paths), *outputs, *flags]
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"minos solve exited with {process.returncode}")
    return time.perf_counter() - began, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=24, help="problems in the balanced batch")
    parser.add_argument("--rows", type=int, default=700, help="rows in each of them")
    parser.add_argument("--jobs", type=int, default=2)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        balanced = write_problems(Path(scratch), arguments.count, arguments.rows)
        one, _ = measure(balanced)
        many, _ = measure(balanced, "--jobs", str(arguments.jobs))
        print(f"{len(balanced)} problems: {one:.1f} s with one job, {many:.1f} s with", end=" ")
        print(f"{arguments.jobs}: {one / many:.2f} times the throughput")
        small = write_problems(Path(scratch), 1000, 20)
        for flags in ((), ("--jobs", str(arguments.jobs))):
            for count in (100, 1000):
                seconds, megabytes = measure(small[:count], *flags)
                how = " ".join(flags) or "serial"
                print(f"{count:5} small problems, {how:8}: {seconds:5.1f} s, {megabytes:.1f} MB")


if __name__ == "__main__":
    main()
