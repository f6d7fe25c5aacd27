"""Run the sh and python blocks of each page, in order, in a copy of the examples.

The python blocks of a page share their names. A block of any language that begins with
`# file: NAME` or `* file: NAME` is saved instead. A command that should fail ends in `|| ...`.
"""

import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from launcher import environment

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# These set up the environment in which the tests already run.
SET_UP = re.compile(r"^(make|pip|source) .*$", re.MULTILINE)
FENCED = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
SAVED = re.compile(r"[#*] file: (\S+)\n")


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    for folder in ("specs", "mps_examples", "benchmarks"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    (tmp_path / "bin").mkdir()
    for name, value in environment(tmp_path / "bin").items():
        monkeypatch.setenv(name, value)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run(page, scratch):
    text, names = page.read_text(encoding="utf-8"), {"__name__": "__main__"}
    assert text.count("```") == 2 * len(FENCED.findall(text)), "a block is not closed"
    for block in FENCED.finditer(text):
        language, code = block[2], textwrap.dedent(block[3])
        line = text.count("\n", 0, block.start(3))
        assert language not in ("bash", "shell", "py"), f"line {line}: say sh, python or text"
        if saved := SAVED.match(code):
            Path(saved[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(saved[1]).write_text(code, encoding="utf-8")
        elif language == "python":
            exec(compile("\n" * line + code, str(page), "exec"), names)
        elif language == "sh":
            shell = subprocess.run(
                ["sh", "-exc", SET_UP.sub("", code)],
                input="",
                capture_output=True,
                text=True,
                timeout=300,
            )
            failed = shell.returncode or "Traceback" in shell.stderr
            assert not failed, f"{page.name}, line {line}:\n{shell.stderr}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", FENCED.sub("", page.read_text(encoding="utf-8")))
    for path, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            anchors = [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]
            assert anchor in anchors, f"{path}#{anchor}"


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
