"""Lets a function file import the modules beside it, and not those beside an earlier one."""

import importlib
import os
import sys
import threading

_LOCK = threading.Lock()
# Like sys.path, this belongs to the process: each folder that was added to it, with the modules
# that were loaded before.
_ADDED: dict[str, frozenset[str]] = {}


def offer_modules_in(folder: str) -> None:
    """Installed packages come first, so that a stray `random.py` is never run."""
    with _LOCK:
        for earlier, known in _ADDED.items():
            _forget(earlier, known)
        if folder in _ADDED or folder not in sys.path:
            _ADDED[folder] = _ADDED.pop(folder, frozenset(sys.modules))
            # The others stay, as a function may still import something when it is called.
            sys.path[:] = [*(path for path in sys.path if path not in _ADDED), *reversed(_ADDED)]
        importlib.invalidate_caches()


def _forget(folder: str, known: frozenset[str]) -> None:
    """Compiled modules cannot be loaded twice, so only source files are forgotten."""
    for name in sys.modules.keys() - known:
        package = name.partition(".")[0]
        file = getattr(sys.modules.get(name), "__dict__", {}).get("__file__") or ""
        stem = os.path.join(folder, package)
        is_beside = file == f"{stem}.py" or (
            file.startswith(stem + os.sep) and file.endswith(".py")
        )
        if is_beside and package not in known:
            del sys.modules[name]
