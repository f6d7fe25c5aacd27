"""Time cold starts beside HiGHS, and beside Clp and GLPK where they are installed."""

import argparse
import math
import tempfile
from functools import partial
from pathlib import Path

from common import (
    TIME_SHIFT,
    Run,
    argument_parser,
    fastest,
    print_head,
    print_row,
    problem_files,
    shifted_mean,
)
from solvers import Task, installed_solvers, load_highs, read_minimization

from minos_py.plots.profile import profile_figure

SHORTEST_TIME = 0.001  # the profile takes shorter times as equal


def measure(path: Path, names: list[str], arguments: argparse.Namespace) -> dict[str, Run | None]:
    """A run is None unless it gives the answer on which the most solvers agree."""
    solvers = installed_solvers()
    with tempfile.TemporaryDirectory() as scratch:
        task = Task(read_minimization(path), Path(scratch, "problem.mps"), arguments.time_limit)
        load_highs(task.problem, task.time_limit).writeModel(str(task.file))
        runs = {name: fastest(partial(solvers[name], task), arguments.repeats) for name in names}
    # A tie goes to the peers.
    answer = max(reversed(runs.values()), key=lambda run: sum(map(run.agrees_with, runs.values())))
    return {name: run if run.agrees_with(answer) else None for name, run in runs.items()}


def print_summary(runs: dict[str, list[Run | None]], time_limit: float) -> None:
    seconds = {name: [run.seconds if run else time_limit for run in runs[name]] for name in runs}
    means = {name: shifted_mean(values, TIME_SHIFT) for name, values in seconds.items()}
    print_head(["Solver", "Solved", "Mean seconds", "Against HiGHS", "Total seconds"])
    for name, mean in means.items():
        solved = f"{sum(run is not None for run in runs[name])}/{len(runs[name])}"
        ratio = mean / means["HiGHS"]
        print_row([name, solved, f"{mean:.4f}", f"{ratio:.2f}", f"{sum(seconds[name]):.2f}"])
    print(
        f"\nMeans are geometric, shifted by {TIME_SHIFT} s. A failure counts as {time_limit:g} s."
    )


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--time-limit", type=float, default=60.0, help="seconds for each run")
    parser.add_argument("--skip", nargs="+", default=[], choices=["Clp", "GLPK"])
    parser.add_argument("--plot", type=Path, help="draw the performance profile in this file")
    arguments = parser.parse_args()
    files = problem_files(arguments)
    names = [name for name in installed_solvers() if name not in arguments.skip]
    runs: dict[str, list[Run | None]] = {name: [] for name in names}
    print_head(["Problem", *(f"{name} {unit}" for name in names for unit in ("s", "iterations"))])
    for problem, path in files.items():
        cells = [problem]
        for name, run in measure(path, names, arguments).items():
            runs[name].append(run)
            cells += [f"{run.seconds:.4f}", str(run.iterations)] if run else ["failed", ""]
        print_row(cells)
    print()
    print_summary(runs, arguments.time_limit)
    if arguments.plot:
        costs = {name: [run.seconds if run else math.inf for run in runs[name]] for name in names}
        title = f"{arguments.folder.resolve().name}: {len(files)} linear programs"
        arguments.plot.parent.mkdir(parents=True, exist_ok=True)
        profile_figure({"time": (costs, SHORTEST_TIME)}, title).savefig(arguments.plot)


if __name__ == "__main__":
    main()
