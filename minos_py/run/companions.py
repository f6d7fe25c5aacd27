"""Files beside a problem that its user has probably forgotten to name."""

import contextlib
import os
import re

from minos_py.formats import atomic, text
from minos_py.model.errors import InputError
from minos_py.model.options import Options

_SPECS = rb"(?im)^[ \t]*(non\w*[ \t_].*[1-9]|functions?[ \t_]+file)"
_FUNCTIONS = rb"(?i)fun(obj|con)"
# For each ending, what shows that the file would change the problem, and the flag that names it.
_KINDS = {
    ".spc": (_SPECS, "--specs"),
    ".specs": (_SPECS, "--specs"),
    ".py": (_FUNCTIONS, "--functions"),
    ".so": (_FUNCTIONS, "--functions"),
}


def forgotten_companions(problem: str | None, options: Options, specs: str | None) -> list[str]:
    """A warning for each, which holds if the problem turns out to be linear."""
    counts = ("nonlinear_objective_variables", "nonlinear_constraints")
    if problem is None or options.functions_file or any(map(options._given, counts)):
        return []
    stem = os.path.splitext(re.sub(r"(?i)\.(gz|bz2|xz)$", "", problem))[0]
    warnings = []
    for ending, (pattern, flag) in _KINDS.items():
        path = next(filter(os.path.isfile, (stem + ending, stem + ending.upper())), None)
        if path is None or (specs and atomic.same_file(path, specs)):
            continue
        with contextlib.suppress(InputError):
            data = text.read_bytes(path)
            if re.search(pattern, data if ending == ".so" else text.normalized(data, path)):
                warnings.append(
                    f"{problem}: it is solved as linear, without {path}, which lies beside it. "
                    f"Name that with {flag}, or give `Nonlinear variables 0` to leave it out."
                )
    return warnings
