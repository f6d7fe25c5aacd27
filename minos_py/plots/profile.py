"""Dolan and Moré's profiles: the share of problems solved within each factor of the best cost."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from minos_py.model.arrays import Reals
from minos_py.model.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Solver, then its cost on each problem; infinity is a failure.
Costs = Mapping[str, Sequence[float]]

_DASHES = ("-", "--", "-.", ":")


def ratios_to_best(costs: Costs, floor: float) -> dict[str, Reals]:
    """Costs below `floor` count as equal. A problem that nobody solves is a failure for all."""
    table = np.maximum(np.array([*costs.values()], float), floor)
    best = table.min(axis=0)
    ratios = table / np.where(np.isfinite(best), best, 1.0)
    return dict(zip(costs, ratios, strict=True))


def new_figure(width: float, height: float) -> Figure:
    """A figure that needs no screen, and leaves pyplot's global state alone."""
    try:
        from matplotlib.figure import Figure
    except ImportError:
        remedy = "Install it with `pip install matplotlib`."
        raise InputError("plots need matplotlib", remedy) from None
    return Figure(figsize=(width, height), dpi=120, layout="constrained")


def profile_figure(measures: Mapping[str, tuple[Costs, float]], title: str = "") -> Figure:
    """One panel for each measure, such as {"time": (seconds, 0.001)} with its floor."""
    figure = new_figure(2.0 + 5.0 * len(measures), 4.2)
    for place, (measure, (costs, floor)) in enumerate(measures.items(), 1):
        _draw(figure.add_subplot(1, len(measures), place), measure, ratios_to_best(costs, floor))
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside right center")
    figure.suptitle(title, parse_math=False)
    return figure


def _draw(axes: Axes, measure: str, ratios: dict[str, Reals]) -> None:
    solved = {name: np.sort(values[np.isfinite(values)]) for name, values in ratios.items()}
    end = 1.25 * max(values.max(initial=2.0) for values in solved.values())
    for place, (name, values) in enumerate(solved.items()):
        steps = np.concatenate(([1.0], values, [end]))
        shares = 100 * np.searchsorted(values, steps, "right") / max(1, len(ratios[name]))
        axes.step(steps, shares, _DASHES[place % len(_DASHES)], where="post", label=name)
    axes.set_xscale("log", base=2)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.set(xlim=(1, end), ylim=(0, 102))
    axes.set(xlabel=f"Within this factor of the best {measure}", ylabel="Problems solved (%)")
    axes.grid(alpha=0.3)
