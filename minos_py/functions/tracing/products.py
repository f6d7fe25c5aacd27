"""Rules for matrix products. A constant matrix costs only its nonzeros."""

from typing import Any

import numpy as np

from minos_py.functions.tape.opcodes import ADD
from minos_py.functions.tracing.recording import Unsupported
from minos_py.functions.tracing.traced import RULES, UFUNC_RULES, Traced, lift, recording_of


def _is_sparse(item: Any) -> bool:
    return not isinstance(item, Traced) and hasattr(item, "tocsr")


def _constant_times(matrix: Any, vector: Traced) -> Traced:
    if _is_sparse(matrix):
        entries = matrix.tocsr().tocoo()
        rows, columns, weights = entries.row, entries.col, entries.data
    else:
        rows, columns = np.nonzero(matrix)
        weights = matrix[rows, columns]
    value = matrix @ vector._value
    tags = np.zeros(value.shape, np.int32)
    if len(rows):
        begins = np.diff(rows, prepend=-1) != 0
        terms = lift(vector._recording, np.multiply(weights, vector[columns]))
        ends = np.roll(begins, -1)
        tags[rows[ends]] = vector._recording.accumulate(ADD, terms._nodes(), begins)[ends] + 1
    return Traced(vector._recording, value, tags)


def matmul(a: Any, b: Any) -> Any:
    recording = recording_of(a, b)
    if _is_sparse(b):
        return np.transpose(matmul(b.T, np.transpose(a)))
    b = lift(recording, b)
    if _is_sparse(a):
        if a.ndim != 2 or b.ndim not in (1, 2):
            raise Unsupported
        if b.ndim == 1:
            return _constant_times(a, b)
        return np.column_stack([_constant_times(a, column) for column in b.T])
    a = lift(recording, a)
    np.matmul(a._value, b._value)  # for numpy's own complaint about the shapes
    if (a.ndim, b.ndim) == (2, 1) and not a._tags.any():
        return _constant_times(a._value, b)
    if (a.ndim, b.ndim) == (1, 2) and not b._tags.any():
        return _constant_times(b._value.T, a)
    if b.ndim == 1:
        return np.sum(a * b, axis=-1)
    if a.ndim == 1:
        return np.sum(a[:, None] * b, axis=-2)
    recording.check_room(a.size * b.shape[-1])
    return np.sum(a[..., None] * b[..., None, :, :], axis=-2)


def _dot(a: Any, b: Any) -> Any:
    if np.ndim(a) == 0 or np.ndim(b) == 0:
        return np.multiply(a, b)
    if np.ndim(b) > 2:
        raise Unsupported
    return matmul(a, b)


def _einsum(subscripts: Any, *operands: Any, optimize: Any = False) -> Any:
    """Each operand is spread over all the letters, and the product is summed."""
    if not isinstance(subscripts, str) or "." in subscripts:
        raise Unsupported
    recording = recording_of(operands)
    inputs, arrow, output = subscripts.replace(" ", "").partition("->")
    letters = sorted(set(inputs) - {","})
    output = output if arrow else "".join(c for c in letters if inputs.count(c) == 1)
    order = [*output, *(c for c in letters if c not in output)]
    factors = []
    for own, operand in zip(inputs.split(","), operands, strict=True):
        array, moving = lift(recording, operand), f"{own}->{''.join(c for c in order if c in own)}"
        array = Traced(recording, np.einsum(moving, array._value), np.einsum(moving, array._tags))
        factors.append(array[tuple(slice(None) if c in own else None for c in order)])
    recording.check_room(int(np.prod(np.broadcast_shapes(*(factor.shape for factor in factors)))))
    product: Any = factors[0]
    for factor in factors[1:]:
        product = product * factor
    return np.sum(product, axis=tuple(range(len(output), len(order))))


UFUNC_RULES["matmul", "__call__"] = matmul
RULES[np.dot] = _dot
RULES[np.vdot] = lambda a, b: matmul(np.ravel(a), np.ravel(b))
RULES[np.inner] = lambda a, b: _dot(a, np.transpose(b))
RULES[np.outer] = lambda a, b: np.multiply.outer(np.ravel(a), np.ravel(b))
RULES[np.einsum] = _einsum
