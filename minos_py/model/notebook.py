"""A Result as a notebook shows it: the verdict, and the first lines of each table."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from minos_py.model.status import Status

_FIRST_LINES = 15


def result_html(result: Any) -> str:
    """Only an optimum has tables: any other point would be taken for an answer."""
    is_optimal = result.status is Status.OPTIMAL
    verdict = f"{result.name}: {result.status}" if result.name else str(result.status)
    detail = f"objective {result.objective:.10g}" if is_optimal else result.message
    parts = [f"<p><b>{escape(verdict)}</b>, {escape(detail)}</p>"]
    explanation = result.explanation
    remarks = [explanation.get("cause"), *explanation.get("advice", ())]
    remarks += [f"Warning: {text}" for text in result.warnings]
    parts += [f"<p>{escape(text)}</p>" for text in remarks if text]
    if is_optimal:
        parts.append(_table(("Column", "Value", "Reduced cost", "State"), result.columns))
        parts.append(_table(("Row", "Activity", "Dual", "State"), result.rows))
    elif violations := explanation.get("violations"):
        fields = [[each[key] for each in violations] for key in ("name", "value", "limit")]
        parts.append(_table(("Violated", "Value", "Limit"), fields))
    return f"<div>{''.join(parts)}</div>"


def _table(headings: Sequence[str], fields: Sequence[Sequence[Any]]) -> str:
    count = len(fields[0])
    lines = zip(*(field[:_FIRST_LINES] for field in fields), strict=True)
    body = "".join(_line("td", line) for line in lines)
    table = f"<table><thead>{_line('th', headings)}</thead><tbody>{body}</tbody></table>"
    more = f"<p>... and {count - _FIRST_LINES:,} more</p>" if count > _FIRST_LINES else ""
    return table + more if count else ""


def _line(tag: str, cells: Iterable[Any]) -> str:
    texts = (f"{cell + 0.0:.8g}" if isinstance(cell, float) else str(cell) for cell in cells)
    return f"<tr>{''.join(f'<{tag}>{escape(text)}</{tag}>' for text in texts)}</tr>"
