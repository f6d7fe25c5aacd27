"""Compile each module that has a .pxd beside it.

MINOS_CHECKED=1 turns the bounds checks on. MINOS_UNCOMPILED=1 leaves everything as plain Python.
"""

import compileall
import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

CHECKED = os.environ.get("MINOS_CHECKED") == "1"
BUILD = Path("build", "checked" if CHECKED else "release")
RUNTIME = "minos_py._cython_runtime"  # one copy of Cython's support code, not one in each module
WORKERS = os.cpu_count() or 1

# Without contraction into fused multiply-adds, every processor takes the same pivots.
FLAGS = ["-O0" if CHECKED else "-O3", "-g0", "-fno-math-errno", "-ffp-contract=off"]
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "wraparound": False,
    "cdivision": True,
    "cpow": True,
    "auto_pickle": False,
    "binding": False,
}


def extension(name: str, source: Path) -> Extension:
    return Extension(name, [str(source)], extra_compile_args=[] if os.name == "nt" else FLAGS)


def extensions() -> list[Extension]:
    kernels = [path for path in sorted(Path("minos_py").rglob("*.pxd")) if path.stem != "__init__"]
    found = [extension(".".join(p.with_suffix("").parts), p.with_suffix(".py")) for p in kernels]
    runtime = extension(RUNTIME, Path(*RUNTIME.split(".")).with_suffix(".c"))
    return cythonize(
        [*found, runtime],
        build_dir=str(BUILD / "c"),
        compiler_directives=DIRECTIVES,
        shared_utility_qualified_name=RUNTIME,
        nthreads=WORKERS,
        quiet=True,
    )


if __name__ == "__main__":
    setup(
        ext_modules=[] if os.environ.get("MINOS_UNCOMPILED") == "1" else extensions(),
        options={"build": {"build_base": str(BUILD)}, "build_ext": {"parallel": WORKERS}},
    )
    if {"--inplace", "-i"} & set(sys.argv):  # pip does this for an installed copy
        compileall.compile_dir("minos_py", quiet=1)
