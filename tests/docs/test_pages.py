"""Run the sh and python blocks of each page, in order, in a copy of the examples.

The python blocks of a page share their names. A block whose first line is the comment `file: NAME`
is saved instead. A command that should fail ends in `|| ...`. An `output` block must be what the
block before it printed, apart from spacing; a line of `...` stands for any lines.
"""

import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from launcher import environment

import minos_py

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(DOCS.rglob("*.md"))]
# These set up the environment in which the tests already run.
SET_UP = re.compile(r"^(make|pip|source) .*$", re.MULTILINE)
FENCED = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
SAVED = re.compile(r"[#*\\] file: (\S+)\n")


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    for folder in ("specs", "mps_examples", "benchmarks"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    (tmp_path / "bin").mkdir()
    for name, value in environment(tmp_path / "bin").items():
        monkeypatch.setenv(name, value)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def run_shell(code, place):
    shell = subprocess.run(
        ["sh", "-exc", SET_UP.sub("", code)], input="", capture_output=True, text=True, timeout=300
    )
    assert not (shell.returncode or "Traceback" in shell.stderr), f"{place}:\n{shell.stderr}"
    return shell.stdout


def lines_of(text):
    return [" ".join(line.split()) + "\n" for line in text.splitlines() if line.strip()]


def is_shown_by(shown, printed):
    pattern = "".join(
        r"(.*\n)*" if line == "...\n" else re.escape(line) for line in lines_of(shown)
    )
    return re.fullmatch(pattern, "".join(lines_of(printed))) is not None


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_the_examples_run_and_print_what_is_shown(page, scratch, capsys):
    text, names, printed = page.read_text(encoding="utf-8"), {"__name__": "__main__"}, ""
    assert text.count("```") == 2 * len(FENCED.findall(text)), "a block is not closed"
    for block in FENCED.finditer(text):
        language, code = block[2], textwrap.dedent(block[3])
        line = text.count("\n", 0, block.start(3))
        place = f"{name_of(page)}, line {line}"
        assert language not in ("bash", "shell", "py"), f"{place}: say sh, python or text"
        if saved := SAVED.match(code):
            Path(saved[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(saved[1]).write_text(code, encoding="utf-8")
        elif language == "python":
            exec(compile("\n" * line + code, str(page), "exec"), names)
            printed = capsys.readouterr().out
        elif language == "sh":
            printed = run_shell(code, place)
        elif language == "output":
            assert is_shown_by(code, printed), f"{place}: it printed\n{printed}"


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_the_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", FENCED.sub("", page.read_text(encoding="utf-8")))
    for path, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            anchors = [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]
            assert anchor in anchors, f"{path}#{anchor}"


def test_the_index_lists_every_page():
    index = (DOCS / "index.md").read_text(encoding="utf-8")
    paths = [page.relative_to(DOCS).as_posix() for page in DOCS.glob("*/*.md")]
    assert [path for path in paths if f"({path})" not in index] == []


def test_the_api_page_lists_every_public_name():
    page = (DOCS / "reference" / "api.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"::: minos_py\.(\w+)", page)) == sorted(minos_py.__all__)
