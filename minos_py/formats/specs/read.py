"""The SPECS file: Begin, End, Skip and Endrun, with inline MPS and user data between blocks."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field

from minos_py.formats import text
from minos_py.formats.specs.phrase import (
    apply_phrase,
    without_comment,
    without_sequence_number,
)
from minos_py.formats.specs.spelling import split_words
from minos_py.model.errors import InputError, located
from minos_py.model.options import Inline, Options

_MPS_START = re.compile(r"name(\s|$)|(rows|objsense(\s+\w+)?)\s*$", re.IGNORECASE)
_CARRIED_OVER = ("print_file", "summary_file")
_ENCLOSE = "Put the options between a line `Begin` and a line `End`."
_WARNING_LIMIT = 100  # in one block, past which this is hardly a SPECS file


@dataclass
class Block:
    """One Begin/End block. With an `error` it cannot be solved, but the others still can."""

    options: Options = field(default_factory=Options)
    title: str = ""
    file: str | None = None
    line: int | None = None
    echo: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    error: InputError | None = None
    inline: Inline | None = None
    user_data: list[str] = field(default_factory=list)
    stray: str = ""  # a warning of options after End, which holds unless they are user data

    def apply(self, phrase: str, file: str, line: int | None, folder: str = "") -> tuple[str, ...]:
        """Take in one line, and return the attributes that it set."""
        try:
            effect = apply_phrase(self.options, phrase, file, line, folder)
        except InputError as error:
            self.error = self.error or error
            self.echo.append(phrase)
            return ()
        self.echo.append(f"{phrase.rstrip()}   * no role here" if effect.unused else phrase)
        if effect.warning:
            self.warnings.append(effect.warning)
        return effect.attributes


def read_specs(path: str | os.PathLike[str]) -> list[Block]:
    return parse_specs(text.read_lines(path), text.label(path), os.path.dirname(path))


def parse_specs(lines: list[str], file: str, folder: str = "") -> list[Block]:
    blocks: list[Block] = []
    position = _next_control_line(lines, 0)[0]
    if position == len(lines) or _control_word(lines[position]) == "endrun":
        return [_block_without_begin(lines[:position], file, folder)]
    before_first = _stray_option(lines, 0, position, file)
    while position < len(lines) and _control_word(lines[position]) != "endrun":
        if _control_word(lines[position]) == "skip":
            position = _next_control_line(lines, position + 1)[0]
            continue
        block = Block(title=without_comment(lines[position]).strip(), file=file, line=position + 1)
        for attribute in _CARRIED_OVER:
            if blocks and blocks[-1].options._given(attribute):
                setattr(block.options, attribute, getattr(blocks[-1].options, attribute))
        position = _read_options(block, lines, position, folder)
        position = _read_data(block, lines, position)
        blocks.append(block)
    if not blocks:
        raise InputError("there is no Begin line, so there is nothing to solve", _ENCLOSE, file)
    if before_first:
        blocks[0].warnings.insert(0, before_first)
    return blocks


def _block_without_begin(lines: list[str], file: str, folder: str) -> Block:
    """The whole file is one block, which needs no End either, if it is mostly options."""
    end = next((k for k, line in enumerate(lines) if _control_word(line) == "end"), len(lines))
    block = Block(file=file, line=1)
    for position in range(end):
        _read_option(block, lines, position, folder)
    count = sum(bool(split_words(without_comment(line))) for line in lines[:end])
    is_mps = bool(_next_control_line(lines[:end], 0)[1])
    if is_mps or 2 * len(block.warnings) > count or not any(map(str.strip, lines)):
        cause = "there is no Begin line, and this does not look like a list of options"
        raise InputError(cause, f"Check that it is the SPECS file. {_ENCLOSE}", file)
    _read_data(block, lines, min(end + 1, len(lines)))
    return block


def _control_word(line: str) -> str:
    words = split_words(without_comment(line[:200]))
    return words[0] if words and words[0] in ("begin", "end", "skip", "endrun") else ""


def _read_options(block: Block, lines: list[str], begin: int, folder: str) -> int:
    """Return the position after End."""
    block.echo.append(lines[begin])
    for position in range(begin + 1, len(lines) + 1):
        word = _control_word(lines[position]) if position < len(lines) else "endrun"
        if word == "end":
            block.echo.append(lines[position])
            return position + 1
        if word:
            break
        _read_option(block, lines, position, folder)
    remedy = "Add a line `End` after its options."
    block.error = InputError("this block has no End", remedy, block.file, block.line)
    return position


def _read_option(block: Block, lines: list[str], position: int, folder: str) -> None:
    assert block.file is not None
    if len(block.warnings) < _WARNING_LIMIT:
        block.apply(without_sequence_number(lines[position]), block.file, position + 1, folder)
    elif block.error is None:
        cause = f"this block has more than {_WARNING_LIMIT} faulty lines"
        block.error = InputError(cause, "Check that it has its End.", block.file, block.line)


def _read_data(block: Block, lines: list[str], start: int) -> int:
    """Take what lies between End and the next block, and return the position of that block."""
    assert block.file is not None
    end, mps = _next_control_line(lines, start)
    if mps:
        data = "\n".join(lines[mps.start : mps.stop]) + "\n"
        block.inline = Inline(data.encode(), block.file, mps.start + 1)
    block.user_data = lines[mps.stop if mps else start : end]
    block.stray = _stray_option(lines, start, mps.start if mps else end, block.file)
    return end


def _next_control_line(lines: list[str], position: int) -> tuple[int, range]:
    """The next Begin, Skip or Endrun, and the MPS data on the way, where such a word is a name."""
    first, mps = position, None
    while position < len(lines) and _control_word(lines[position]) in ("", "end"):
        if mps is None and _MPS_START.match(lines[position]):
            start, end = position, _end_of_mps(lines, position)
            while start > first and lines[start - 1].startswith("*"):  # PuLP's sense is a comment
                start -= 1
            # User data may also begin with the word NAME.
            has_rows = any(line[:4].lower() == "rows" for line in lines[position:end])
            mps = range(start, end) if has_rows else range(0)
        position = max(position + 1, mps.stop if mps else 0)
    return position, mps or range(0)


def _end_of_mps(lines: list[str], start: int) -> int:
    """Without its ENDATA, the data must not swallow the blocks that follow."""
    next_block = len(lines)
    for position in range(start + 1, len(lines)):
        first = lines[position][:6].lower()
        if first == "endata":
            return position + 1
        if first.strip() == "begin":
            next_block = min(next_block, position)
        elif first.strip() == "end" and next_block < position:
            break
    return next_block


def _stray_option(lines: list[str], start: int, end: int, file: str) -> str:
    for position in range(start, min(end, start + _WARNING_LIMIT)):
        words = split_words(without_comment(lines[position]))
        if 0 < len(words) <= 5 and len(words[0]) >= 3 and words[0].isalpha():
            probe = Block()
            if probe.apply(lines[position], file, None) and not probe.warnings:
                cause = "this option is outside Begin and End, so it is ignored."
                return located(cause, file, position + 1)
    return ""
