import pytest

from minos_py.strategy import tables


@pytest.fixture(autouse=True)
def every_problem_is_large(monkeypatch):
    monkeypatch.setattr(tables, "LARGE_SIZE", 0)
    monkeypatch.setattr(tables, "FEW_MAJORS_SIZE", 0)
