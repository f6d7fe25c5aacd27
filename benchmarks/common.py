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

COMPRESSIONS = ("", ".gz", ".bz2", ".xz")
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
    parser.add_argument("folder", type=Path, help="a folder of problem files, plain or compressed")
    parser.add_argument("--only", default="*", help="a pattern for file names")
    parser.add_argument("--repeats", type=int, default=3, help="a short run is the best of these")
    return parser


def problem_files(
    arguments: argparse.Namespace, kinds: Sequence[str] = (".mps",)
) -> dict[str, Path]:
    endings = [kind + compression for kind in kinds for compression in COMPRESSIONS]
    files = {
        path.name[: -len(ending)]: path
        for path in sorted(arguments.folder.glob("*"))
        for ending in endings
        if path.name.lower().endswith(ending) and fnmatch(path.name, arguments.only)
    }
    if not files:
        wanted = " or ".join(kinds)
        raise SystemExit(f"{arguments.folder} has no {wanted} file that matches {arguments.only}.")
    return files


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
