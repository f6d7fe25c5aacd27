"""Time cold starts on a folder of .nl or QPS files: beside PIQP for a QP, and otherwise IPOPT."""

import argparse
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
from nonlinear_peers import ipopt_for, is_quadratic_program, run_piqp
from solvers import as_run, solve_ours

import minos_py


def measure(path: Path, arguments: argparse.Namespace) -> tuple[Run, str, Run]:
    problem, limit, repeats = minos_py.read(path), arguments.time_limit, arguments.repeats
    ours = fastest(lambda: as_run(solve_ours(problem.copy(), limit)), repeats)
    if is_quadratic_program(problem):
        return ours, "PIQP", fastest(partial(run_piqp, problem), repeats)
    return ours, "IPOPT", fastest(partial(ipopt_for(problem, limit).run, problem), repeats)


def print_summary(peer: str, pairs: list[tuple[Run, Run]]) -> None:
    solved = [pair for pair in pairs if pair[0].status == "optimal"]
    ours, theirs = (shifted_mean((pair[k].seconds for pair in solved), TIME_SHIFT) for k in (0, 1))
    peer_count = sum(pair[1].status == "optimal" for pair in pairs)
    print(
        f"\nOf {len(pairs)} problems, minos-py solves {len(solved)} and {peer} {peer_count}."
        f" Where it succeeds, minos-py takes {ours / theirs:.2f} of {peer}'s time."
    )


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--time-limit", type=float, default=60.0, help="seconds for each run")
    arguments = parser.parse_args()
    pairs: dict[str, list[tuple[Run, Run]]] = {}
    figures = ["Objective", "Seconds", "Steps"]
    print_head(["Problem", *figures, "Peer", *figures])
    for name, path in problem_files(arguments, (".nl", ".qps", ".mps")).items():
        ours, peer, theirs = measure(path, arguments)
        pairs.setdefault(peer, []).append((ours, theirs))
        print_row([name, *cells(ours), peer, *cells(theirs)])
    for peer, runs in pairs.items():
        print_summary(peer, runs)
    print(f"Times are geometric means, shifted by {TIME_SHIFT} s.")


def cells(run: Run) -> list[object]:
    objective = f"{run.objective:.8g}" if run.status == "optimal" else run.status
    return [objective, f"{run.seconds:.4f}", run.iterations]


if __name__ == "__main__":
    main()
