"""Where the `minos` command starts. It sets up the process before anything heavy is imported."""

import gc
import os
import sys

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
    gc.set_threshold(200_000)  # imports and readers make many objects and no garbage
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        from minos_py.cli.commands import run

        code = run()  # given no arguments, click takes them itself and expands wildcards on Windows
    except KeyboardInterrupt:
        code = 130
    _flush()
    gc.freeze()  # spares a last collection
    sys.exit(code)


def _flush() -> None:
    """If whoever read the output has left, Python must not try again as it exits."""
    for stream in (sys.stdout, sys.stderr):
        try:
            if stream is not None:
                stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
