"""Picture files. A fault in the name, or a missing matplotlib, shows before anything is solved."""

from __future__ import annotations

import io
import os
import warnings
from typing import TYPE_CHECKING

from minos_py.formats import atomic
from minos_py.model.errors import InputError
from minos_py.plots.profile import new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = ("png", "svg", "pdf")


def check_picture(path: str) -> None:
    if _format(path) not in FORMATS:
        cause = "the name does not say what kind of picture to write"
        raise InputError(cause, "End it in .png, .svg or .pdf.", path)
    new_figure(1.0, 1.0)


def save_picture(figure: Figure, path: str) -> None:
    content = io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # such as of a letter in a name that the font lacks
        figure.savefig(content, format=_format(path))
    with atomic.replacing(path) as stream:
        stream.buffer.write(content.getvalue())


def _format(path: str) -> str:
    return os.path.splitext(path)[1][1:].lower()
