"""Results as strict JSON: an array with one object for each problem."""

import json
import math
from typing import Any

import numpy as np

from minos_py.model.result import Extended, Result


def result_record(result: Result) -> dict[str, Any]:
    """Plain data, in which a number that is not finite is None."""
    columns, rows = result.columns, result.rows
    return {
        "name": result.name,
        "method": result.method,
        "status": result.status.value,
        "inform": result.inform,
        "message": result.message,
        "objective": _plain(result.objective),
        "warnings": list(result.warnings),
        "iterations": _plain(result.iterations._asdict()),
        "evaluations": _plain(result.evaluations._asdict()),
        "seconds": _plain(result.seconds._asdict()),
        "residuals": _plain(result.residuals._asdict()),
        "columns": {
            "name": columns.name,
            "value": _plain(columns.value),
            "reduced_cost": _plain(columns.reduced_cost),
            "state": columns.state,
        },
        "rows": {
            "name": rows.name,
            "activity": _plain(rows.activity),
            "dual": _plain(rows.dual),
            "state": rows.state,
        },
        "statistics": _plain(result.statistics),
        "explanation": _plain(result.explanation),
        **({"extended": _digits(result.extended)} if result.extended else {}),
    }


def _digits(extended: Extended) -> dict[str, Any]:
    """As text, since most readers of JSON round a number to a double."""
    from decimal import Context

    divide = Context(prec=extended.digits).divide
    texts = {
        name: [str(divide(*number.as_integer_ratio())) for number in getattr(extended, name)]
        for name in ("value", "reduced_cost", "activity", "dual")
    }
    return {"objective": str(divide(*extended.objective.as_integer_ratio())), **texts}


def format_record(result: Result) -> str:
    """One line of ASCII, so that it reads the same under any encoding."""
    return json.dumps(result_record(result), allow_nan=False)


def _plain(data: Any) -> Any:
    if isinstance(data, np.ndarray) and data.dtype.kind == "f" and np.isfinite(data).all():
        return (data + 0.0).tolist()
    if isinstance(data, np.ndarray | np.generic):
        data = data.tolist()
    if isinstance(data, dict):
        return {str(key): _plain(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_plain(value) for value in data]
    if isinstance(data, float):
        return data + 0.0 if math.isfinite(data) else None
    return data
