"""The command asks for huge pages, but leaves alone a heap that the user has tuned or limited."""

import os
import platform
import subprocess
import sys
from pathlib import Path

import pytest

PROGRAM = """
{}
from minos_py.cli.heap import use_huge_pages
use_huge_pages()
for line in open("/proc/self/smaps"):
    if line[0] in "0123456789abcdef":
        is_heap = "[heap]" in line
    elif is_heap and line.startswith("VmFlags") and "hg" in line.split():
        print("huge")
"""
LIMIT = "import resource; resource.setrlimit(resource.RLIMIT_AS, (2**33, 2**33))"

pytestmark = pytest.mark.skipif(
    platform.libc_ver()[0] != "glibc" or not Path("/sys/kernel/mm/transparent_hugepage").exists(),
    reason="it needs glibc and huge pages",
)


@pytest.mark.parametrize(
    ("setup", "variables", "expected"),
    [("", {}, True), ("", {"MALLOC_ARENA_MAX": "2"}, False), (LIMIT, {}, False)],
)
def test_when_the_heap_gets_huge_pages(setup, variables, expected):
    plain = {name: os.environ[name] for name in ("PATH", "PYTHONPATH") if name in os.environ}
    command = [sys.executable, "-c", PROGRAM.format(setup)]
    assert (
        "huge" in subprocess.check_output(command, env=plain | variables, text=True)
    ) == expected
