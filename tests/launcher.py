"""`minos` and `python` for other programs to call, which run the code that is under test."""

import os
import shlex
import sys
from pathlib import Path

import minos_py


def environment(folder):
    """The variables that put both commands, written into `folder`, first on the path."""
    for name, arguments in (("minos", "-m minos_py"), ("python", "")):
        script = folder / name
        script.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} {arguments} "$@"\n')
        script.chmod(0o755)
    return {
        "PATH": os.pathsep.join([str(folder), os.environ["PATH"]]),
        "PYTHONPATH": str(Path(minos_py.__file__).parents[1]),
    }
