"""Files as people save them, and the limits on their size."""

import bz2
import codecs
import gzip
import json
import lzma

import pytest
from format_samples import TINY, content, read_text

import minos_py
from minos_py import InputError
from minos_py.formats import text

ACCENTED = TINY.replace("DEMAND", "DEMÄND")
PLAIN = ACCENTED.encode()
FORMS = {
    "gzip": gzip.compress(PLAIN),
    "two gzip members": gzip.compress(PLAIN[:99]) + gzip.compress(PLAIN[99:]),
    "bzip2": bz2.compress(PLAIN),
    "xz": lzma.compress(PLAIN),
    "byte-order mark": codecs.BOM_UTF8 + PLAIN,
    **{name: ACCENTED.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    "latin-1": ACCENTED.encode("latin-1"),
    "one decomposed accent": ACCENTED.replace("Ä", "A\u0308", 1).encode(),
    "one Latin-1 byte": PLAIN.replace("Ä".encode(), b"\xc4", 1),
    "CR LF": PLAIN.replace(b"\n", b"\r\n"),
    "CR": PLAIN.replace(b"\n", b"\r"),
    "no last line end": PLAIN.rstrip(),
    "Ctrl-Z": PLAIN.rstrip() + b"\x1a",
    "padding": PLAIN + bytes(40),
    "no-break spaces": ACCENTED.replace(" ", "\xa0").encode(),
    "all at once": gzip.compress((ACCENTED.replace("\n", "\r\n") + "\x1a").encode("utf-16")),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_problem(tmp_path, form):
    problem = read_text(tmp_path, FORMS[form])
    assert content(problem) == content(read_text(tmp_path, PLAIN))
    assert (problem.row_names[0], problem.warnings) == ("DEMÄND", [])


def test_standard_input(minos):
    assert json.loads(minos("solve", "-", "--json", "-", input=TINY).stdout)[0]["objective"] == 21


@pytest.mark.parametrize(
    ("data", "message"),
    [
        *((FORMS[form][:-30], "damaged or cut short") for form in ("gzip", "bzip2", "xz")),
        (FORMS["gzip"][:20] + bytes(200), "damaged or cut short"),
        (b"PK\x03\x04 and so on", "ZIP archive"),
        (PLAIN.replace(b"GAP", b"G\0P"), "line 4: this is not text"),
        (ACCENTED.encode("utf-16")[:-1], "UTF-16"),
        (b"NAME\n*" + b"x" * text.LINE_LIMIT + b"\n" + PLAIN, "line 2: the line is longer"),
    ],
    ids=range(8),
)
def test_damaged_files_are_refused(tmp_path, data, message):
    with pytest.raises(InputError, match=message):
        read_text(tmp_path, data)


def test_a_line_at_the_limit_is_read(tmp_path):
    assert read_text(tmp_path, b"*" * text.LINE_LIMIT + b"\n" + PLAIN).column_count == 4


def test_a_bomb_is_refused_long_before_it_has_expanded(tmp_path):
    with pytest.raises(InputError, match="expands to more than"):
        read_text(tmp_path, gzip.compress(bytes(2**22)) * 2000)


def test_a_file_past_the_size_limit_is_refused_unread(tmp_path):
    with open(tmp_path / "huge.mps", "wb") as file:
        file.truncate(text.SIZE_LIMIT + 1)
    with pytest.raises(InputError, match="larger than the limit"):
        minos_py.read(tmp_path / "huge.mps")
    (tmp_path / "huge.mps").unlink()


def test_paths_that_are_not_files(tmp_path):
    for path, message in ((tmp_path / "none", "no such file"), (tmp_path, "folder")):
        with pytest.raises(InputError, match=message):
            minos_py.read(path)
