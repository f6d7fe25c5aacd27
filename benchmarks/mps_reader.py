"""Time the MPS reader beside HiGHS's, on uncompressed copies of the files."""

import bz2
import gzip
import lzma
import tempfile
from pathlib import Path

from common import argument_parser, print_head, print_row, problem_files, shifted_mean, timed
from solvers import new_highs

from minos_py.formats.problem_file import read_problem
from minos_py.model.monitor import Monitor
from minos_py.model.options import Options

DECOMPRESS = {".gz": gzip.decompress, ".bz2": bz2.decompress, ".xz": lzma.decompress}


def measure(path: Path, repeats: int) -> tuple[float, float, float]:
    """Megabytes, our seconds and HiGHS's."""
    data = DECOMPRESS.get(path.suffix, bytes)(path.read_bytes())
    with tempfile.TemporaryDirectory() as scratch:
        plain = str(Path(scratch, "problem.mps"))
        Path(plain).write_bytes(data)
        ours = min(timed(lambda: read_problem(plain, Options(), Monitor())) for _ in range(repeats))
        highs = new_highs()
        theirs = min(timed(lambda: highs.readModel(plain)) for _ in range(repeats))
    return len(data) / 1e6, ours, theirs


def main() -> None:
    arguments = argument_parser(__doc__).parse_args()
    files, ratios = problem_files(arguments), []
    print_head(["Problem", "MB", "minos-py s", "HiGHS s", "Against HiGHS"])
    for name, path in files.items():
        size, ours, theirs = measure(path, arguments.repeats)
        ratios.append(ours / theirs)
        print_row([name, f"{size:.1f}", f"{ours:.4f}", f"{theirs:.4f}", f"{ratios[-1]:.2f}"])
    print_row(["Geometric mean", "", "", "", f"{shifted_mean(ratios, 0):.2f}"])


if __name__ == "__main__":
    main()
