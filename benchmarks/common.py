"""What the benchmarks share: their arguments, the timing, and Markdown tables."""

import argparse
import math
import os
import time
from collections.abc import Callable, Iterable, Sequence
from fnmatch import fnmatch
from pathlib import Path
from typing import NamedTuple

os.environ.setdefault("OMP_NUM_THREADS", "1")  # before the numerical libraries load
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

SUFFIXES = (".mps", ".mps.gz", ".mps.bz2", ".mps.xz")
TIME_SHIFT = 0.01  # seconds; keeps the tiniest problems from ruling a mean
LONG_RUN = 2.0  # seconds; a run this long is not repeated


class Run(NamedTuple):
    status: str  # optimal, infeasible, unbounded, or a word for a failure
    objective: float
    iterations: int
    seconds: float

    def agrees_with(self, other: "Run") -> bool:
        if self.status != other.status or self.status not in ("optimal", "infeasible", "unbounded"):
            return False
        close = math.isclose(self.objective, other.objective, rel_tol=1e-6, abs_tol=1e-6)
        return close or self.status != "optimal"


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", type=Path, help="a folder of MPS files, plain or compressed")
    parser.add_argument("--only", default="*", help="a pattern for file names")
    parser.add_argument("--repeats", type=int, default=3, help="a short run is the best of these")
    return parser


def problem_files(arguments: argparse.Namespace) -> dict[str, Path]:
    paths = sorted(arguments.folder.glob("*"))
    paths = [p for p in paths if p.name.lower().endswith(SUFFIXES)]
    paths = [p for p in paths if fnmatch(p.name, arguments.only)]
    if not paths:
        raise SystemExit(f"{arguments.folder} has no MPS file that matches {arguments.only}.")
    return {path.name[: path.name.lower().rindex(".mps")]: path for path in paths}


def timed(call: Callable[[], object]) -> float:
    began = time.perf_counter()
    call()
    return time.perf_counter() - began


def fastest(run: Callable[[], Run], repeats: int) -> Run:
    runs = [run()]
    while len(runs) < repeats and runs[0].seconds < LONG_RUN:
        runs.append(run())
    return min(runs, key=lambda run: run.seconds)


def shifted_mean(values: Iterable[float], shift: float) -> float:
    logs = [math.log(value + shift) for value in values]
    return math.exp(sum(logs) / len(logs)) - shift if logs else math.nan


def print_head(cells: Sequence[str]) -> None:
    print_row(cells)
    print_row(["---", *["---:"] * (len(cells) - 1)])


def print_row(cells: Sequence[object]) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
