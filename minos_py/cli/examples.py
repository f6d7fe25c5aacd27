"""`minos examples`."""

from __future__ import annotations

import shlex
import sys
from pathlib import Path

import click

from minos_py.model.errors import InputError

_FOLDERS = ("mps_examples", "specs")
_PACKAGE = Path(__file__).parents[1]


@click.command("examples", short_help="Copy the example problems into a folder.")
@click.argument("folder", metavar="DIR", type=click.Path(readable=False))
def command(folder: str) -> int:
    """Copy the folders mps_examples and specs into DIR, which is made if need be.

    A file that is already there with other content is never replaced.
    """
    from minos_py.cli.plain import write
    from minos_py.formats import atomic

    if not folder:
        raise click.BadParameter("it needs a folder's name.", param_hint="DIR")
    texts = {Path(folder, name): text for name, text in _examples().items()}
    try:
        missing = [path for path, text in texts.items() if not _is_there(path, text)]
        for path in missing:
            path.parent.mkdir(parents=True, exist_ok=True)
            atomic.write_text(path, texts[path])
    except OSError as error:
        cause = f"the examples cannot be copied here ({error.strerror})"
        raise InputError(cause, "Choose another folder.", folder) from None
    write(
        sys.stdout,
        f"The {len(texts)} example files are in {folder}. Try:\n\n  cd {shlex.quote(folder)}\n"
        "  minos solve mps_examples/diet.mps --specs specs/diet.spc\n",
    )
    return 0


def _examples() -> dict[Path, str]:
    """setup.py copies them into a wheel. In a clone they stand beside the package."""
    for root in (_PACKAGE / "examples", _PACKAGE.parent):
        if all((root / name).is_dir() for name in _FOLDERS):
            paths = [path for name in _FOLDERS for path in sorted((root / name).glob("[!.]*.*"))]
            return {path.relative_to(root): path.read_text(encoding="utf-8") for path in paths}
    raise InputError("this installation has no examples", "Install minos-py again.")


def _is_there(path: Path, text: str) -> bool:
    if not path.exists():
        return False
    if not path.is_file() or path.read_text(encoding="utf-8", errors="replace") != text:
        cause = "this differs from the example of that name, so nothing is copied"
        raise InputError(cause, "Move it away, or choose another folder.", str(path))
    return True
