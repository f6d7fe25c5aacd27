"""Threads and memory, as a user meets them."""

import os

import numpy as np
import pytest
import scipy.sparse as sp
from interior_samples import nonlinear, solve

import minos_py
from minos_py.linalg import memory
from minos_py.optimality import curvature


def obstacle(side):
    """A membrane in three dimensions, pressed against a ceiling."""
    line = sp.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(side, side))
    stiffness = sp.kronsum(sp.kronsum(line, line), line)
    return minos_py.Problem.from_arrays(
        -np.ones(side**3), np.zeros((0, side**3)), quadratic=stiffness, column_upper=side**2 / 30
    )


def test_two_threads_give_the_answer_of_one(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    one, two = (solve(obstacle(18), threads=count) for count in (1, 2))
    assert one.status == "optimal"
    assert np.array_equal(one.columns.value, two.columns.value)


def test_a_factor_that_does_not_fit_is_named_and_another_method_goes_on(monkeypatch):
    monkeypatch.setattr(memory, "SURELY_THERE", 0)
    monkeypatch.setattr(memory, "usable_bytes", lambda: 1e4)
    result = minos_py.solve(obstacle(5))
    (warning,) = result.warnings
    assert "a factor of" in warning and "GB can be used" in warning
    assert result.status == "optimal"


def test_the_size_of_a_hessian_is_limited_by_the_memory(monkeypatch):
    def is_refused():
        problem = nonlinear(lambda x: np.sum((x - 1) ** 2) + np.sum(x - 1) ** 4, np.zeros(30))
        events = []
        result = minos_py.solve(problem, listener=events.append)
        assert result.columns.value == pytest.approx(np.ones(30), abs=1e-5)
        return any("too large" in getattr(event, "text", "") for event in events)

    assert not is_refused()
    monkeypatch.setattr(curvature, "SURELY_THERE", 0)
    monkeypatch.setattr(curvature, "usable_bytes", lambda: 1e4)
    assert is_refused()
