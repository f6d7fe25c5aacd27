"""The record of finished jobs that --resume reads: a line of JSON for each, added as it ends."""

from __future__ import annotations

import contextlib
import hashlib
import json
import os
from collections import Counter
from typing import Any

from minos_py import __version__
from minos_py.batch.job import Job, Message, Report
from minos_py.batch.opened_files import content_digest
from minos_py.batch.plan import Request
from minos_py.formats import atomic
from minos_py.model.events import Note
from minos_py.model.status import Exit, Status
from minos_py.run.files import Use, identity
from minos_py.run.saver import PERIODIC
from minos_py.run.streams import Text

NAME = ".minos-resume"
# What the first line of a basis file says after a periodic save, and after an interruption.
_UNFINISHED = (b" PROCEEDING ", b" ERROR CONDN ")


def journal_path(request: Request) -> str:
    """Outside --output-dir, batches that share a folder must not share a journal."""
    if request.output_dir is not None:
        return os.path.join(request.output_dir, NAME)
    results = [path for path in (request.json, request.csv) if path and not atomic.is_stream(path)]
    named = [path for path in (request.specs, *request.problems[:1]) if path]
    digest = _digest(ascii([identity(path) for path in named]).encode())
    return os.path.join(os.path.dirname(results[0]) if results else "", f"{NAME}-{digest[:8]}")


class Journal:
    """A batch never fails for its journal's sake: without one, --resume just solves again."""

    def __init__(self, path: str, jobs: list[Job], resume: bool) -> None:
        self.path = path
        self.skipped = 0
        self._offsets: dict[str, int] = {}
        self._under_way: dict[int, tuple[str, list[Any]]] = {}
        writers = Counter(identity(use.path) for job in jobs for use in job.files.saves)
        self._rewritten = {path for path, count in writers.items() if count > 1}
        self._append = self._resumes = resume
        if resume:
            with contextlib.suppress(OSError), open(path, "rb") as file:
                offset = 0
                for line in file:
                    self._offsets[line[2:66].decode("latin-1")] = offset
                    offset += len(line)

    def begin(self, job: Job) -> list[Message | Report] | None:
        """What the job sent before, if its inputs are the same and its outputs still there.

        Otherwise the job is made ready to be recorded, and to go on from where it was stopped.
        """
        key = _key(job)
        if key is None:
            return None
        if key in self._offsets:
            with contextlib.suppress(OSError, ValueError, TypeError, KeyError):
                if (earlier := self._recall(job, self._offsets[key])) is not None:
                    self.skipped += 1
                    return earlier
        self._under_way[job.index] = key, []
        job.wishes = job.wishes._replace(opened=True)
        job.files.checkpoint = self._checkpoint(job) if self._resumes else None
        return None

    def record(self, job: Job, message: Message | Report) -> None:
        if job.index not in self._under_way:
            return
        key, messages = self._under_way[job.index]
        if isinstance(message, Text) and message.path is not None:
            messages.append([job.files.shared().index(message.path), message.text])
        elif isinstance(message, Note):
            messages.append([None, message.text])
        elif isinstance(message, Report):
            del self._under_way[job.index]
            if _is_final(job, message):
                with contextlib.suppress(OSError):
                    self._write([key, messages, message, self._outputs(job)])

    def remove(self) -> None:
        with contextlib.suppress(OSError):
            os.unlink(self.path)

    def _checkpoint(self, job: Job) -> Use | None:
        """The job's own unfinished basis, if no input is newer. It is only a start, and is not
        taken on trust. But it does not tell which cycle or which of several starts it is from.
        """
        options = job.block.options
        if options.cycle_limit > 1 or options.multistart > 1:
            return None
        inputs = [path for path in job.files.reads() if os.path.exists(path)]
        for kind, path, _ in job.files.saves:
            if kind in PERIODIC and identity(path) not in self._rewritten:
                with contextlib.suppress(OSError), open(path, "rb") as file:
                    saved, title = os.fstat(file.fileno()).st_mtime, file.readline()
                    is_current = all(os.path.getmtime(each) <= saved for each in inputs)
                    if is_current and any(word in title for word in _UNFINISHED):
                        return Use("old_basis_file", path, title + file.read())
        return None

    def _outputs(self, job: Job) -> list[dict[str, str | None]]:
        """A file that several jobs write is kept whole, since each version may be needed again."""
        outputs: list[dict[str, str | None]] = []
        for use in job.files.saves:
            outputs.append({"digest": content_digest(use.path)})
            if identity(use.path) in self._rewritten and outputs[-1]["digest"]:
                with open(use.path, encoding="utf-8", errors="replace", newline="") as file:
                    outputs[-1]["text"] = file.read()
        return outputs

    def _write(self, entry: list[Any]) -> None:
        # A line that a kill cut short is ended by the next, and then fails to parse.
        with open(self.path, "a" if self._append else "w", encoding="ascii") as file:
            file.write("\n" + json.dumps(entry))
        self._append = True

    def _recall(self, job: Job, offset: int) -> list[Message | Report] | None:
        with open(self.path, "rb") as file:
            file.seek(offset)
            _, messages, fields, outputs = json.loads(file.readline())
        report = Report(*fields)
        if any(content_digest(path) != digest for path, digest in report.opened):
            return None
        pairs = zip(job.files.saves, outputs, strict=True)
        changed = [(use, kept) for use, kept in pairs if kept["digest"] != content_digest(use.path)]
        if any("text" not in kept for _, kept in changed):
            return None
        for use, kept in changed:
            atomic.write_text(use.path, kept["text"])
        shared = job.files.shared()
        earlier: list[Message | Report] = [
            Note(text, warning=True) if place is None else Text(shared[place], text)
            for place, text in messages
        ]
        return [*earlier, report]


def _is_final(job: Job, report: Report) -> bool:
    """Whatever may go better at a second try is tried again."""
    unlucky = report.exit in (Exit.INTERRUPTED, Exit.CRASHED, Exit.OUT_OF_MEMORY)
    if job.files.functions and report.exit is Exit.TIME_LIMIT and not report.evaluations:
        return False  # a worker that hung, and was killed, never told what the functions opened
    return not (unlucky or report.failures or report.exit.status is Status.REJECTED)


def _key(job: Job) -> str | None:
    """None where an input is a pipe, which cannot be read twice."""
    block, reads = job.block, job.files.reads()
    if block.error or any(os.path.exists(path) and not os.path.isfile(path) for path in reads):
        return None
    inline = block.inline and _digest(block.inline.data)
    # What goes to the screen alone may differ between a run and its resumption.
    wishes = job.wishes._replace(
        screen=False, progress=False, output_is_data=False, opened=False, glance=False
    )
    settings = sorted(vars(block.options).items())
    facts = (__version__, settings, block.warnings, block.user_data, inline, job.files, wishes)
    return _digest(ascii([facts, [content_digest(path) for path in reads]]).encode())


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
