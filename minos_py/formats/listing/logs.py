"""The minor and major iteration logs. Each function gives a heading and the line under it."""

from __future__ import annotations

from collections.abc import Iterator

from minos_py.model.events import Factorization, MajorIteration, MinorIteration, Vector

Field = tuple[str, int, str]  # heading, width, text


def minor(event: MinorIteration, full: bool, detailed: bool, nonlinear: bool) -> tuple[str, str]:
    iteration = ("Itn", 9, str(event.iteration))
    gradient = ("rg" if nonlinear else "dj", 9, f"{event.reduced_gradient:.1E}")
    infeasibilities = ("ninf", 6, str(event.infeasibilities))
    if full and detailed:
        value = event.infeasibility_sum if event.infeasibilities else event.objective
        fields = [
            iteration,
            ("ph", 3, str(event.phase)),
            gradient,
            ("+sbs", 7, str(event.entering + 1)),
            ("-bs", 7, str(event.leaving + 1)),
            ("step", 9, f"{event.step:.1E}"),
            ("pivot", 9, f"{event.pivot:.1E}"),
            infeasibilities,
            ("sinf,objective", 16, f"{value:.8E}"),
        ]
    else:
        fields = [iteration, gradient, infeasibilities]
        fields.append(("sinf", 10, f"{event.infeasibility_sum:.3E}"))
        fields.append(("objective", 16, f"{event.objective:.8E}"))
    if full:
        fields.append(("LU", 9, str(event.factor_nonzeros)))
    if nonlinear:
        fields.append(("nobj", 6, str(event.objective_evaluations)))
        if detailed:
            fields.append(("ncon", 6, str(event.constraint_evaluations)))
        fields.append(("nsb", 5, str(event.superbasics)))
        if full:
            fields.append(("cond(H)", 8, f"{event.hessian_condition:.1E}"))
    return _laid_out(fields)


def major(event: MajorIteration, full: bool) -> tuple[str, str]:
    fields = [
        ("Major", 6, str(event.major)),
        ("minor ", 7, f"{event.minors}{event.mark:1}"),
        ("total", 7, str(event.total_minors)),
        ("ninf", 5, str(event.infeasibilities)),
        ("step", 8, f"{event.step:.1E}"),
        ("objective", 16 if full else 13, f"{event.objective:.{8 if full else 5}E}"),
        ("Feasible", 9, f"{event.feasibility:.1E}"),
        ("Optimal", 8, f"{event.optimality:.1E}"),
        ("nsb", 5, str(event.superbasics)),
        ("ncon", 7, str(event.evaluations)),
        ("LU", 7, str(event.factor_nonzeros)),
        ("penalty", 8, f"{event.penalty:.1E}"),
        ("BSwap", 6, str(event.swaps)),
    ]
    return _laid_out([each for each in fields if full or each[0] not in ("total", "ninf", "LU")])


def factorization(event: Factorization) -> str:
    repaired = f", {event.repaired} columns replaced by slacks" if event.repaired else ""
    return (
        f" Factorize at itn {event.iteration} ({event.reason}): {event.basis_nonzeros} nonzeros "
        f"in B, {event.factor_nonzeros} in L and U{repaired}"
    )


def vector(event: Vector) -> Iterator[str]:
    width = max(8, max(map(len, event.names), default=0))
    pairs = zip(event.names, event.values.tolist(), strict=True)
    cells = [f"  {name:<{width}}{value:16.7E}" for name, value in pairs]
    across = max(1, 110 // (width + 18))
    yield from ("", f" {event.title}")
    for first in range(0, len(cells), across):
        yield "".join(cells[first : first + across])


def _laid_out(fields: list[Field]) -> tuple[str, str]:
    """A value that outgrows its field shifts the rest, but never runs into its neighbour."""
    heading = "".join(f" {title:>{width - 1}}" for title, width, _ in fields)
    return heading, "".join(f" {text:>{width - 1}}" for _, width, text in fields)
