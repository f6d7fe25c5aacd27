import pytest

from minos_py.nonlinear import attempts


@pytest.fixture(autouse=True)
def every_problem_is_large(monkeypatch):
    monkeypatch.setattr(attempts, "LARGE", 0)
