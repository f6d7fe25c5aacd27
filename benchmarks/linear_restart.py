"""Change every row's limits by up to 1%, and restart from the old optimal basis, beside HiGHS."""

import argparse
import dataclasses
from pathlib import Path
from typing import NamedTuple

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
from solvers import as_run, load_highs, read_minimization, run_highs, solve_ours

import numpy as np  # isort: skip

CHANGE = 0.01


class Restart(NamedTuple):
    cold: Run
    warm: Run
    highs: Run


def measure(path: Path, arguments: argparse.Namespace) -> Restart | None:
    """None if the problem has no optimum to start from."""
    problem, limit = read_minimization(path), arguments.time_limit
    first, first_highs = solve_ours(problem, limit), load_highs(problem, limit)
    if first.status != "optimal" or run_highs(first_highs).status != "optimal":
        return None
    factors = 1 + np.random.default_rng(arguments.seed).uniform(-CHANGE, CHANGE, problem.row_count)
    lower, upper = factors * problem.row_lower, factors * problem.row_upper
    changed = dataclasses.replace(problem, row_lower=lower, row_upper=upper)

    def restart_highs() -> Run:
        highs = load_highs(changed, limit)
        highs.setBasis(first_highs.getBasis())
        return run_highs(highs)

    warm = fastest(lambda: as_run(solve_ours(changed, limit, first._basis)), arguments.repeats)
    cold = as_run(solve_ours(changed, limit))
    return Restart(cold, warm, fastest(restart_highs, arguments.repeats))


def print_summary(title: str, restarts: list[Restart]) -> None:
    shares = [max(1, r.warm.iterations) / max(1, r.cold.iterations) for r in restarts]
    ours, theirs = [r.warm.seconds for r in restarts], [r.highs.seconds for r in restarts]
    ratio = shifted_mean(ours, TIME_SHIFT) / shifted_mean(theirs, TIME_SHIFT)
    agreed = f"{sum(r.warm.agrees_with(r.highs) for r in restarts)}/{len(restarts)}"
    totals = f"{sum(ours):.2f} / {sum(theirs):.2f}"
    print_row([title, agreed, f"{shifted_mean(shares, 0):.3f}", f"{ratio:.2f}", totals])


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--time-limit", type=float, default=60.0, help="seconds for each run")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    files, restarts = problem_files(arguments), []
    heads = [f"{run} {unit}" for run in ("Cold", "Warm", "HiGHS") for unit in ("iterations", "s")]
    print_head(["Problem", "Status", *heads])
    for name, path in files.items():
        restart = measure(path, arguments)
        if restart is None:
            print_row([name, "no first optimum", *[""] * len(heads)])
            continue
        restarts.append(restart)
        status = restart.warm.status
        if not restart.warm.agrees_with(restart.highs):
            status += f" (HiGHS differs: {restart.highs.status})"
        cells = [cell for run in restart for cell in (run.iterations, f"{run.seconds:.4f}")]
        print_row([name, status, *cells])
    print()
    print_head(
        ["Problems", "Agree", "Warm / cold iterations", "Against HiGHS", "Total s / HiGHS's"]
    )
    print_summary("all", restarts)
    print_summary("still feasible", [r for r in restarts if r.warm.status == "optimal"])
    print(
        f"\nMeans are geometric; 0 iterations count as 1, and times are shifted by {TIME_SHIFT} s."
    )


if __name__ == "__main__":
    main()
