"""Calls FUNOBJ and FUNCON in a shared library, with MINOS's argument lists."""

import ctypes
import os
from types import SimpleNamespace

import numpy as np

from minos_py.functions.routines.routine import Answer, Caller, Routine
from minos_py.model.arrays import Reals
from minos_py.model.errors import InputError
from minos_py.model.options import Options
from minos_py.model.status import Exit, Stop

UNSET = -111111.0  # MINOS's mark in a derivative that the routine has left alone
WORKSPACE_SIZE = 10_000_000  # z(nwcore); only the pages that are touched take memory
_MOST_SPARE = 1_000_000
_MAGIC_NUMBERS = (b"\x7fELF", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe", b"MZ\x90\x00")


def is_library(path: str) -> bool:
    try:
        with open(path, "rb") as stream:
            return stream.read(4) in _MAGIC_NUMBERS or path.endswith((".so", ".dylib", ".dll"))
    except OSError:
        return False


def load_library(path: str) -> SimpleNamespace:
    """Its funobj and funcon, under the names that Fortran and C compilers give them."""
    try:
        library = ctypes.CDLL(os.path.abspath(path))
    except OSError as error:
        cause = f"the library cannot be loaded ({str(error).split(': ', 1)[-1]})"
        remedy = "Build it for this machine with -shared -fPIC, with every routine that it calls."
        raise InputError(cause, remedy, path) from None
    found = SimpleNamespace()
    for name in ("funobj", "funcon"):
        for symbol in (f"{name}_", name, name.upper(), f"{name}__"):
            if hasattr(library, symbol):
                setattr(found, name, library[symbol])
                getattr(found, name).restype = None
                break
    return found


class LibraryCaller(Caller):
    def __init__(self, routine: Routine, options: Options, workspace: Reals) -> None:
        super().__init__(routine)
        self.problem_number, self.workspace = options.problem_number, workspace
        listed, dense_size = routine.listed, routine.value_count * routine.column_count
        self.size = len(listed.row) if listed and routine.is_sparse else dense_size
        # Spare room shows up a routine that was written for a dense Jacobian or a larger problem.
        spare = min(dense_size - self.size, _MOST_SPARE) + 1000
        self.f = np.full(routine.value_count + 1000, UNSET)
        self.g = np.full(self.size + spare, UNSET)

        # What an element stands for if the routine leaves it alone: a constant, or a gap.
        self.has_constants = routine.rows is not None and options.derivative_level >= 2
        self.fallback = np.full(self.size, 0.0 if self.has_constants else np.nan)
        if self.has_constants and listed:
            places = listed.entry_columns().astype(np.int64) * routine.value_count + listed.row
            self.fallback[slice(None) if routine.is_sparse else places] = listed.value

    def invoke(self, x: Reals, derivatives: bool) -> Answer:
        routine, first = self.routine, self.nstate == 1
        f, g = self.f[: routine.value_count], self.g[: self.size]
        f[:] = np.nan
        if derivatives or first:
            g[:] = UNSET
        mode = ctypes.c_int(2 if derivatives or first else 0)
        sizes = [len(x)] if routine.rows is None else [len(f), len(x), len(g)]
        routine.function(
            ctypes.byref(mode),
            *(ctypes.byref(ctypes.c_int(size)) for size in sizes),
            *(ctypes.c_void_p(array.ctypes.data) for array in (x, self.f, self.g)),
            ctypes.byref(ctypes.c_int(self.nstate)),
            ctypes.byref(ctypes.c_int(self.problem_number)),
            ctypes.c_void_p(self.workspace.ctypes.data),
            ctypes.byref(ctypes.c_int(len(self.workspace))),
        )
        if self.nstate > 1:
            return self.undefined()
        self.nstate = 0
        if first:
            self._check_first_call()
        if mode.value < -1:
            raise Stop(Exit.USER_STOP, f"{routine.name} set mode to {mode.value}")
        if mode.value == -1:
            return self.undefined()
        if not derivatives:
            return Answer(f.copy())
        entries = np.where(g == UNSET, self.fallback, g)
        return Answer(f.copy(), entries if routine.is_sparse else entries.reshape(len(x), -1).T)

    def _check_first_call(self) -> None:
        routine, g = self.routine, self.g[: self.size]
        if (self.f[routine.value_count :] != UNSET).any() or (self.g[self.size :] != UNSET).any():
            raise Stop(
                Exit.USER_STOP,
                f"{routine.name} wrote past the end of f({routine.value_count}) or g({self.size});"
                " check the Nonlinear counts and Jacobian Dense or Sparse",
            )
        if self.has_constants:  # a routine may set its constant elements just once
            self.fallback = np.where(g == UNSET, self.fallback, g)
