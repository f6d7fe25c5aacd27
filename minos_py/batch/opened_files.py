"""The files that the user's functions import or read, for --resume to compare.

Python tells an audit hook of each file that it opens. What foreign code opens is not seen.
"""

from __future__ import annotations

import contextlib
import functools
import hashlib
import importlib.util
import os
import site
import sys
import sysconfig
import threading
import weakref
from collections.abc import Iterator
from types import FrameType, ModuleType
from typing import Any

import minos_py

Digests = dict[str, str | None]  # by absolute path; None for a file that was missing

_OURS = os.path.dirname(minos_py.__file__) + os.sep
_EVENTS = ("open", "ctypes.dlopen", "sqlite3.connect", "os.listdir", "os.scandir")


def content_digest(path: str) -> str | None:
    """Of a file's bytes, or of the names in a folder."""
    try:
        if os.path.isdir(path):
            return hashlib.sha256(ascii(sorted(os.listdir(path))).encode()).hexdigest()
        with open(path, "rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        return None


@contextlib.contextmanager
def recording_opened_files() -> Iterator[Digests]:
    """Each digest is taken as the file is first opened, so a later edit shows."""
    recorder = _recorder()
    found: Digests = {}
    recorder.found = found
    try:
        yield found
    finally:
        recorder.found = None
        recorder.add_loaded_modules(found)


class _Recorder:
    def __init__(self) -> None:
        self.found: Digests | None = None
        self.by_module: weakref.WeakKeyDictionary[ModuleType, Digests] = weakref.WeakKeyDictionary()
        folders = [
            sysconfig.get_path("stdlib"),
            site.getusersitepackages(),
            *site.getsitepackages(),
        ]
        self._installed = (_OURS, "/proc/", "/sys/", *(folder + os.sep for folder in folders))
        self._thread = threading.local()

    def hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        found = self.found
        if found is None or event not in _EVENTS or getattr(self._thread, "is_busy", False):
            return
        self._thread.is_busy = True
        try:
            caller = sys._getframe().f_back
            path = _path_in(event, arguments, caller)
            if path is not None and not path.startswith(self._installed):
                self._record(path, list(self._user_modules(caller)), found)
        finally:
            self._thread.is_busy = False

    def add_loaded_modules(self, found: Digests) -> None:
        """A module that stays loaded is not read again for a later job, and neither is its data."""
        for module in list(sys.modules.values()):
            if type(module) is ModuleType:
                path = vars(module).get("__file__")
                if path in found:
                    self.by_module.setdefault(module, {}).setdefault(path, found[path])
                found |= self.by_module.get(module, {})

    def _record(self, path: str, modules: list[ModuleType], found: Digests) -> None:
        is_device = os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path))
        if modules and not is_device:
            if path not in found:
                found[path] = content_digest(path)
            for module in modules:
                self.by_module.setdefault(module, {})[path] = found[path]

    def _user_modules(self, frame: FrameType | None) -> Iterator[ModuleType]:
        """Those on the stack, out to where the solver called them."""
        while frame is not None and not frame.f_code.co_filename.startswith(_OURS):
            name = frame.f_globals.get("__name__", "")
            is_installed = frame.f_code.co_filename.startswith((*self._installed, "<"))
            if name in sys.modules and (name == "minos_functions" or not is_installed):
                yield sys.modules[name]
            frame = frame.f_back


def _path_in(event: str, arguments: tuple[Any, ...], caller: FrameType | None) -> str | None:
    """The file that is about to be read. For cached bytecode, it is the source."""
    if not isinstance(arguments[0], str | bytes | os.PathLike):
        return None
    is_import = caller is not None and caller.f_code.co_filename.startswith("<frozen importlib")
    is_output = event == "open" and arguments[2] & (os.O_WRONLY | os.O_TRUNC | os.O_EXCL)
    if is_output or (is_import and event != "open"):
        return None
    path = os.path.abspath(os.fsdecode(arguments[0]))
    with contextlib.suppress(ValueError):
        return importlib.util.source_from_cache(path) if is_import else path
    return path


@functools.cache
def _recorder() -> _Recorder:
    """A hook cannot be removed, so a process has just one."""
    recorder = _Recorder()
    sys.addaudithook(recorder.hear)
    return recorder
