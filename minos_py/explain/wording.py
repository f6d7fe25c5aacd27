"""Put an explanation into lines of plain text, for the screen and the listing."""

from collections.abc import Sequence
from typing import Any

Record = dict[str, Any]


def describe(explanation: Record, longest: int | None = None) -> list[str]:
    """Each table is cut to `longest` entries, if that is given. An empty line parts sections."""
    sections = []
    if "violations" in explanation:
        sections.append(_violations(explanation, longest))
    if "infeasible_subset" in explanation:
        sections.append(_subset(explanation["infeasible_subset"], longest))
    if "ray" in explanation:
        sections.append(_ray(explanation["ray"], longest))
    if "ranges" in explanation:
        sections += _ranges(explanation["ranges"], longest)
    if "optima" in explanation:
        sections.append(_optima(explanation["optima"], longest))
    if "note" in explanation:
        sections.append([explanation["note"]])
    if "cause" in explanation:
        sections.append(_advice(explanation))
    return [line for section in sections for line in ("", *section)][1:]


def _violations(explanation: Record, longest: int | None) -> list[str]:
    count, violations = explanation["violation_count"], explanation["violations"]
    title = "1 limit is violated, by" if count == 1 else f"{count} limits are violated, in all by"
    ending = ". The worst:" if count > len(violations) else ":"
    rows = [
        (v["kind"], v["name"], _number(v["value"]), _limit(v), _number(v["amount"]))
        for v in violations
    ]
    heads = ("", "Name", "Value", "Limit", "Violation")
    total = _number(explanation["violation_sum"])
    return [f"{title} {total}{ending}", *_table(heads, rows, 2, longest)]


def _subset(subset: Record, longest: int | None) -> list[str]:
    members = subset["members"]
    if len(members) == 1:
        title = "This limit cannot hold:"
    elif subset["irreducible"]:
        title = f"These {len(members)} limits cannot all hold, but without any one the others can:"
    else:
        title = f"These {len(members)} limits cannot all hold, though some may play no part:"
    rows = [(member["kind"], member["name"], _limit(member)) for member in members]
    return [title, *_table(("", "Name", "Limit"), rows, 3, longest)]


def _ray(ray: Record, longest: int | None) -> list[str]:
    rate = _number(ray["objective_rate"])
    rows = [(move["kind"], move["name"], _number(move["rate"])) for move in ray["moves"]]
    title = f"Nothing stops this move, and each unit of it changes the objective by {rate}:"
    if not ray["exact"]:
        title = "The point has run off in this direction, though its path may curve:"
    return [title, *_table(("", "Name", "Change"), rows, 2, longest)]


def _optima(optima: list[Record], longest: int | None) -> list[str]:
    rows = [
        (str(rank), _number(optimum["objective"]), str(optimum["starts"]))
        for rank, optimum in enumerate(optima, 1)
    ]
    found = "1 optimum" if len(rows) == 1 else f"{len(rows)} distinct optima"
    heads = ("Optimum", "Objective", "Starts")
    return [f"Multistart found {found}:", *_table(heads, rows, 1, longest)]


def _ranges(ranges: Record, longest: int | None) -> list[list[str]]:
    costs, limits = ranges["columns"], ranges["rows"]
    cost_rows = list(zip(costs["name"], *_intervals(costs, "cost"), strict=True))
    limit_rows = zip(limits["name"], limits["side"], *_intervals(limits, "limit"), strict=True)
    limited = [row for row in limit_rows if row[1] is not None]
    return [
        [
            "The solution stays the same while any one cost stays in its range:",
            *_table(("Column", "Cost", "From", "To"), cost_rows, 1, longest),
        ],
        [
            "The duals stay the same while any one row limit stays in its range:",
            *_table(("Row", "Side", "Limit", "From", "To"), limited, 2, longest),
        ],
    ]


def _intervals(part: Record, key: str) -> list[list[str]]:
    fields = (key, "none"), ("from", "-inf"), ("to", "inf")
    return [[_number(number, missing) for number in part[field]] for field, missing in fields]


def _advice(explanation: Record) -> list[str]:
    lines = []
    primal, dual = explanation["feasibility"], explanation["optimality"]
    # Optimality means nothing beside a proof that there is no optimum, or at an infeasible point.
    if primal is not None and "ray" not in explanation:
        optimality = dual is not None and "violations" not in explanation
        reached = f" and {dual:.1e} in optimality" if optimality else ""
        lines.append(
            f"The last point has a relative error of {primal:.1e} in feasibility{reached}."
        )
    return [*lines, explanation["cause"], *(f"  - {line}" for line in explanation["advice"])]


def _limit(record: Record) -> str:
    sign = ">=" if record["side"] == "lower" else "<="
    return f"{sign} {_number(record['limit'], 'inf' if record['side'] == 'lower' else '-inf')}"


def _number(number: float | None, missing: str = "undefined") -> str:
    return missing if number is None else f"{number:.9g}"


def _table(
    heads: Sequence[str], rows: Sequence[Sequence[str]], text_columns: int, longest: int | None
) -> list[str]:
    shown = [heads, *rows[:longest]]
    widths = [max(len(row[place]) for row in shown) for place in range(len(heads))]
    lines = []
    for row in shown:
        cells = [
            cell.ljust(width) if place < text_columns else cell.rjust(width)
            for place, (cell, width) in enumerate(zip(row, widths, strict=True))
        ]
        lines.append("  ".join(["", *cells]).rstrip())
    hidden = len(rows) + 1 - len(shown)
    return (
        [*lines, f"  ... and {hidden} more, in the --print and --json files"] if hidden else lines
    )
