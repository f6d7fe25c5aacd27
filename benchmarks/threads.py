"""Time a problem that is bound by its factorization, with one thread and with more."""

import argparse
from functools import partial

from common import Run, fastest, print_head, print_row

import numpy as np  # isort: skip  (after `common`, which limits the threads)
import scipy.sparse as sp  # isort: skip

import minos_py  # isort: skip


def obstacle(side: int) -> minos_py.Problem:
    """Poisson's equation on a cube of side**3 points, with a ceiling on the solution."""
    line = sp.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(side, side))
    stiffness = sp.kronsum(sp.kronsum(line, line), line)
    load = np.full(side**3, 30.0 / side**2)
    return minos_py.Problem.from_arrays(
        -load, np.zeros((0, side**3)), quadratic=stiffness, column_upper=1.0
    )


def run(side: int, threads: int) -> Run:
    result = minos_py.solve(obstacle(side), minos_py.Options(threads=threads))
    return Run(result.status, result.objective, result.iterations.minor, result.seconds.solve)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--side", type=int, default=50, help="points along an edge of the cube")
    parser.add_argument("--threads", type=int, nargs="+", default=[2])
    parser.add_argument("--repeats", type=int, default=3, help="a short run is the best of these")
    arguments = parser.parse_args()
    print_head(["Threads", "Status", "Objective", "Steps", "Seconds", "Speed"])
    runs: list[Run] = []
    for threads in [1, *arguments.threads]:
        runs.append(fastest(partial(run, arguments.side, threads), arguments.repeats))
        status, objective, steps, seconds = runs[-1]
        speed = f"{runs[0].seconds / seconds:.2f}"
        print_row([threads, status, repr(objective), steps, f"{seconds:.2f}", speed])


if __name__ == "__main__":
    main()
