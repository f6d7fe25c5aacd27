"""scipy's BLAS, loaded when a factor is first large enough to repay it.

The last three functions serve uncompiled runs, and front.pxd has their C twins. In them a matrix
is a place in `values` at which its rows begin, `stride` apart.
"""

import ctypes
import sys
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from typing import Any, NamedTuple

import numpy as np

from minos_py.linalg.team import Team
from minos_py.model.arrays import Reals

MODULE = "scipy.linalg.cython_blas"
SIGNATURE = b"void (char *, char *, int *"  # how dgemm's begins if its integers are C's


class Routines(NamedTuple):
    """The addresses of the C functions."""

    dgemm: int
    dgemv: int
    idamax: int


@cache
def routines() -> Routines | None:
    """None if this BLAS takes other integers than ours."""
    capsules, api = _module().__pyx_capi__, ctypes.pythonapi
    text, anything = ctypes.c_char_p, ctypes.py_object
    name = ctypes.PYFUNCTYPE(text, anything)(("PyCapsule_GetName", api))
    pointer = ctypes.PYFUNCTYPE(ctypes.c_size_t, anything, text)(("PyCapsule_GetPointer", api))
    if not name(capsules["dgemm"]).startswith(SIGNATURE):
        return None
    return Routines(*(pointer(capsules[key], name(capsules[key])) for key in Routines._fields))


def _module() -> Any:
    """Load the one module if that can be done: all of scipy.linalg takes ten times as long."""
    import scipy

    spec = PathFinder.find_spec(MODULE, [f"{folder}/linalg" for folder in scipy.__path__])
    if "scipy.linalg" in sys.modules or spec is None or spec.loader is None:
        return import_module(MODULE)
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    if "scipy.linalg" not in sys.modules:  # a later import must still bind it to its package
        sys.modules.pop(MODULE, None)
    return module


class ThreadLimit:
    """BLAS has one setting for the process, so the last of overlapping users restores it."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.users = 0
        self.controller: Any = None
        self.limiter: Any = None

    @contextmanager
    def single(self) -> Iterator[None]:
        with self.lock:
            if self.controller is None:
                from threadpoolctl import ThreadpoolController

                self.controller = ThreadpoolController()
            if not self.users:
                self.limiter = self.controller.limit(limits=1, user_api="blas")
            self.users += 1
        try:
            yield
        finally:
            with self.lock:
                self.users -= 1
                if not self.users:
                    self.limiter.restore_original_limits()


_limit = ThreadLimit()


def one_blas_thread() -> AbstractContextManager[None]:
    return nullcontext() if Team.is_blas_single else _limit.single()


def _rows(values: Reals, place: int, count: int, length: int, stride: int) -> Reals:
    return np.ndarray((count, length), float, values, 8 * place, (8 * stride, 8))


def gemm(
    address: int, values: Reals, stride: int, m: int, n: int, k: int, a: int, b: int, c: int
) -> None:
    """Subtract A'B from C, which has m rows of length n. A and B have k rows."""
    target = _rows(values, c, m, n, stride)
    target -= _rows(values, a, k, m, stride).T @ _rows(values, b, k, n, stride)


def gemv(address: int, values: Reals, stride: int, n: int, k: int, a: int, b: int, c: int) -> None:
    """The same for one row."""
    gemm(address, values, stride, 1, n, k, a, b, c)


def iamax(address: int, values: Reals, n: int, a: int) -> int:
    """Which of n entries is the largest."""
    return int(np.abs(values[a : a + n]).argmax())
