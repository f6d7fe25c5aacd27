"""Where the `minos` command starts. It sets up the process before anything heavy is imported."""

import gc
import os
import sys

from minos_py.cli.heap import use_huge_pages
from minos_py.formats import pipes

# The kernels use one thread. Starting more costs time, and they would fight over cores in a batch.
_THREAD_VARIABLES = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


def main() -> None:
    if not any(name in os.environ for name in _THREAD_VARIABLES):
        os.environ.update(dict.fromkeys(_THREAD_VARIABLES, "1"))
    use_huge_pages()
    gc.set_threshold(200_000)  # imports and readers make many objects and no garbage
    sys.stdout, sys.stderr = pipes.guarded(sys.stdout), pipes.guarded(sys.stderr)
    try:
        from minos_py.cli.commands import run

        code = run()  # given no arguments, click takes them itself and expands wildcards on Windows
        code = _after_output(code)
    except KeyboardInterrupt:
        code = 130
    gc.freeze()  # spares a last collection
    sys.exit(code)


def _after_output(code: int) -> int:
    """Lost output is an error, unless its reader chose to leave, as `head` does."""
    failure = pipes.take_failure(sys.stdout)
    if failure is None or isinstance(failure, BrokenPipeError):
        return code
    print(f"error: standard output cannot be written ({failure.strerror}).", file=sys.stderr)
    # A modelling system reads its answer from the .sol file, and only after exit code 0.
    return code or int("-AMPL" not in sys.argv)
