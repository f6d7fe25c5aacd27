"""The objective, the infeasibility and the superbasics of a solve, by iteration."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.plots.profile import new_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

WIDE = 1e3  # a ratio of values from which a linear axis hides the small ones
NEGLIGIBLE_VIOLATION = 1e-12

# A title, and for each point its iteration, objective, infeasibility and superbasics.
Course = tuple[str, Sequence[Sequence[float]]]


def course_figure(courses: Sequence[Course]) -> Figure:
    """A column of panels for each solve. Superbasics have one only if there ever are any."""
    has_superbasics = any(point[3] for _, points in courses for point in points)
    labels = ("Objective", "Infeasibility", "Superbasics")[: 2 + has_superbasics]
    figure = new_figure(2.0 + 4.5 * len(courses), 1.0 + 2.0 * len(labels))
    panels = figure.subplots(len(labels), len(courses), sharex="col", squeeze=False)
    for column, (title, points) in zip(panels.T, courses, strict=True):
        _draw(column, np.array(points, float).reshape(-1, 4))
        column[0].set_title(title, parse_math=False, fontsize="medium")
    for axes, label in zip(panels[:, 0], labels, strict=True):
        axes.set_ylabel(label)
    figure.align_ylabels()
    return figure


def _draw(panels: Sequence[Axes], points: Reals) -> None:
    points = np.where(np.abs(points) < 1e150, points, np.nan)  # an axis cannot span more
    iteration, objective, infeasibility, superbasics = points.T
    top, middle, bottom = panels[0], panels[1], panels[-1]
    _scale_objective(top, objective[np.isfinite(objective)])
    middle.set_yscale("symlog", linthresh=NEGLIGIBLE_VIOLATION)
    middle.yaxis.get_major_locator().set_params(numticks=6)  # type: ignore[call-arg]
    marker = "." if len(points) <= 100 else ""
    top.plot(iteration, objective, marker=marker, color="C0")
    middle.plot(iteration, infeasibility, marker=marker, color="C3")
    largest = np.fmax.reduce(infeasibility, initial=1e-6)
    middle.set_ylim(-0.5 * NEGLIGIBLE_VIOLATION, 5.0 * largest)
    if bottom is not middle:
        bottom.step(iteration, superbasics, marker=marker, color="C2", where="post")
        most = np.fmax.reduce(superbasics, initial=1.0)
        bottom.set_ylim(-0.05 * most, 1.1 * most)
        bottom.locator_params("y", integer=True, min_n_ticks=1)
    bottom.locator_params("x", integer=True, min_n_ticks=1)
    bottom.set_xlabel("Iteration")
    for axes in panels:
        axes.grid(alpha=0.3)


def _scale_objective(axes: Axes, values: Reals) -> None:
    largest = np.abs(values).max(initial=0.0)
    if len(values) == 0 or largest <= WIDE * abs(values[-1]):
        axes.ticklabel_format(axis="y", useOffset=False)
    elif values.min() > 0.0:
        axes.set_yscale("log")
    else:
        axes.set_yscale("symlog", linthresh=max(abs(values[-1]), 1e-12 * largest))
        axes.yaxis.get_major_locator().set_params(numticks=6)  # type: ignore[call-arg]
