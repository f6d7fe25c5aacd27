"""Time the spring and Manne models at three sizes, cold and after a 1% change, beside IPOPT."""

import argparse
import json
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

from common import Run, fastest, print_head, print_row
from control_models import write_model
from nonlinear_peers import Ipopt

import casadi  # isort: skip  (after `common`, which limits the threads)
import numpy as np  # isort: skip

import minos_py  # isort: skip

MODELS = ("spring", "manne")
GROWING_MODELS = ("spring", "manne_century")  # these are defined at any size
IPOPT_WARM = {
    "warm_start_init_point": "yes",
    "warm_start_bound_push": 1e-9,
    "warm_start_slack_bound_push": 1e-9,
    "warm_start_mult_bound_push": 1e-9,
}
IPOPT_WARM_MUS = (1e-4, 1e-6, 1e-9)  # its best is reported
# Peak memory is inherited by a child, so a bare Python stands between this process and the command.
MEASURE = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:]);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def read(specs: Path) -> minos_py.Problem:
    (options,) = minos_py.read_specs(specs)
    return minos_py.read(options.mps_file, options, functions=options.functions_file)


def run_ours(problem: minos_py.Problem, start: minos_py.Result | None = None) -> Run:
    result = minos_py.solve(problem, start=start)
    return Run(result.status, result.objective, result.iterations.minor, result.seconds.solve)


def run_command(specs: Path) -> tuple[dict[str, Any], float]:
    """The JSON result of `minos solve`, and its peak memory in MB."""
    output = specs.with_suffix(".json")
    command = ["-m", "minos_py", "solve", "--specs", str(specs), "--json", str(output), "--quiet"]
    peak = subprocess.check_output([sys.executable, "-c", MEASURE, sys.executable, *command])
    return json.loads(output.read_text())[0], int(peak) / (
        2**20 if sys.platform == "darwin" else 1024
    )


def ipopt(model: str, problem: minos_py.Problem, **settings: Any) -> Ipopt:
    periods, x = problem.row_count // 2, casadi.SX.sym("x", problem.column_count)
    if model == "spring":
        objective = casadi.sumsqr(x[periods + 1 : 2 * periods + 2]) / 2
        rows = x[1 : periods + 1] - x[:periods] + 0.01 * x[:periods] ** 2
    else:
        times = np.arange(1, periods + 1)
        discount = 0.95**times / np.where(times == periods, 0.05, 1.0)
        objective = casadi.dot(discount, casadi.log(x[periods : 2 * periods]))
        rows = 1.03 ** (0.75 * times) * (x[:periods] / 3) ** 0.25
    terms = [rows, casadi.SX(problem.row_count - periods, 1), objective]
    return Ipopt(problem, x, terms, max_wall_time=5.0, **settings)


def cells(cold: Run, warm: Run) -> list[str]:
    """Each time with its number of steps, and their ratio."""
    if not cold.status == warm.status == "optimal":
        return [cold.status, warm.status, ""]
    times = [f"{1e3 * run.seconds:.1f} ms ({run.iterations})" for run in (cold, warm)]
    return [*times, f"{warm.seconds / cold.seconds:.2f}"]


def print_sizes(folder: Path, sizes: list[int]) -> None:
    """Growth is that of the time and of the memory, from the size before."""
    print_head(
        ["Model", "T", "Status", "Objective", "Superbasics", "Steps", "Seconds", "MB", "Growth"]
    )
    for model in GROWING_MODELS:
        before = None
        for periods in sizes:
            result, megabytes = run_command(write_model(model, periods, folder))
            superbasics = (result["columns"]["state"] + result["rows"]["state"]).count("SBS")
            figures = [f"{result['objective']:.9g}", superbasics, result["iterations"]["minor"]]
            seconds = result["seconds"]["solve"]
            growth = f"{seconds / before[0]:.1f}, {megabytes / before[1]:.1f}" if before else ""
            costs, before = [f"{seconds:.3f}", f"{megabytes:.0f}", growth], (seconds, megabytes)
            print_row([model, periods, result["status"], *figures, *costs])


def compare_restarts(
    model: str, first: minos_py.Problem, changed: minos_py.Problem, repeats: int
) -> list[str]:
    earlier = minos_py.solve(first)
    cold = fastest(lambda: run_ours(changed.copy()), repeats)
    warm = fastest(lambda: run_ours(changed, earlier), repeats)
    peer = ipopt(model, first)
    peer.run(first)
    solution = dict(peer.solution)
    peer_cold = fastest(lambda: peer.run(changed), repeats)
    peers = [ipopt(model, first, **IPOPT_WARM, mu_init=mu) for mu in IPOPT_WARM_MUS]
    tries = [fastest(partial(peer.run, changed, solution), repeats) for peer in peers]
    peer_warm = min(tries, key=lambda run: (run.status != "optimal", run.seconds))
    difference = max(
        abs(run.objective / cold.objective - 1) for run in (warm, peer_cold, peer_warm)
    )
    return [*cells(cold, warm), *cells(peer_cold, peer_warm), f"{difference:.0e}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--sizes",
        type=int,
        nargs="+",
        default=[300, 3000, 30_000],
        help="300000 has 900,000 variables",
    )
    parser.add_argument("--restart-size", type=int, default=1000)
    parser.add_argument("--repeats", type=int, default=9, help="a restart is the best of these")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder, periods = Path(name), arguments.restart_size
        print_sizes(folder, arguments.sizes)
        print()
        peer = ["IPOPT cold", "IPOPT warm", "Ratio"]
        print_head(["Model", "Change", "Cold", "Warm", "Ratio", *peer, "Objectives differ by"])
        for model in MODELS:
            first = read(write_model(model, periods, folder))
            for change in (0.01, -0.01):
                changed = read(write_model(model, periods, folder, change))
                row = compare_restarts(model, first, changed, arguments.repeats)
                print_row([model, f"{change:+.0%}", *row])


if __name__ == "__main__":
    main()
