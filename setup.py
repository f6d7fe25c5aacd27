"""Compile each module that has a .pxd beside it, and put the examples into the package.

MINOS_CHECKED=1 turns the bounds checks on. MINOS_UNCOMPILED=1 leaves everything as plain Python.
"""

import compileall
import io
import itertools
import os
import re
import shutil
import sys
from contextlib import redirect_stdout
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.modified import newer_group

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


def show_progress(stage: str, count: int, total: int) -> None:
    """A terminal gets one line that is rewritten, and a log gets a line for each tenth."""
    line = f"{stage}: {count} of {total}"
    if sys.stderr.isatty():
        sys.stderr.write(f"\r{line}\n" if count == total else f"\r{line}")
    elif 10 * count // total > 10 * (count - 1) // total:
        sys.stderr.write(f"{line}\n")
    sys.stderr.flush()


class CythonProgress(io.TextIOBase):
    """Takes Cython's status messages, and shows only their count. Its errors go to stderr."""

    def write(self, text: str) -> int:
        if counts := re.match(r"\[ *(\d+)/(\d+)\]", text):
            show_progress("Translating to C", int(counts[1]), int(counts[2]))
        return len(text)


def extension(name: str, source: Path) -> Extension:
    return Extension(name, [str(source)], extra_compile_args=[] if os.name == "nt" else FLAGS)


def extensions() -> list[Extension]:
    kernels = [path for path in sorted(Path("minos_py").rglob("*.pxd")) if path.stem != "__init__"]
    found = [extension(".".join(p.with_suffix("").parts), p.with_suffix(".py")) for p in kernels]
    runtime = extension(RUNTIME, Path(*RUNTIME.split(".")).with_suffix(".c"))
    with redirect_stdout(CythonProgress()):
        return cythonize(
            [*found, runtime],
            build_dir=str(BUILD / "c"),
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=RUNTIME,
            nthreads=WORKERS,
        )


class BuildKernels(build_ext):
    """Counts the modules as they are compiled."""

    def build_extensions(self) -> None:
        if os.name != "nt":  # no library is linked, and a wheel must not name this machine's paths
            linker = self.compiler.linker_so
            linker[:] = [word for word in linker if not word.startswith("-Wl,-rpath,")]
        self.stale = {each.name for each in self.extensions if self.is_stale(each)}
        self.finished = itertools.count(1)
        super().build_extensions()

    def is_stale(self, ext: Extension) -> bool:
        target = self.get_ext_fullpath(ext.name)
        return self.force or newer_group(ext.sources + ext.depends, target, "newer")

    def build_extension(self, ext: Extension) -> None:
        super().build_extension(ext)
        if ext.name in self.stale:
            show_progress("Compiling", next(self.finished), len(self.stale))


class BuildWithExamples(build_py):
    """The repository keeps the examples at its top, and `minos examples` needs them installed."""

    def run(self) -> None:
        super().run()
        for folder in () if self.editable_mode else ("mps_examples", "specs"):
            target = Path(self.build_lib, "minos_py", "examples", folder)
            shutil.rmtree(target, ignore_errors=True)
            shutil.copytree(folder, target, ignore=shutil.ignore_patterns("__pycache__", ".*"))


if __name__ == "__main__":
    setup(
        ext_modules=[] if os.environ.get("MINOS_UNCOMPILED") == "1" else extensions(),
        cmdclass={"build_ext": BuildKernels, "build_py": BuildWithExamples},
        options={"build": {"build_base": str(BUILD)}, "build_ext": {"parallel": WORKERS}},
    )
    if {"--inplace", "-i"} & set(sys.argv):  # pip does this for an installed copy
        compileall.compile_dir("minos_py", quiet=1)
