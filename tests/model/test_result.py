"""Reading a Result by name, as a DataFrame and in a notebook."""

import gc
import pickle
import sys
import tracemalloc

import numpy as np
import pytest

from minos_py import Problem, solve


def solved(names=("<b>bread", "milk"), need=4):
    problem = Problem.from_arrays(
        [2, 3], [[1, 1]], row_lower=need, column_upper=9, column_names=names, row_names=["need"]
    )
    return solve(problem)


def test_a_name_gives_its_line_and_the_table_is_still_a_tuple():
    result = pickle.loads(pickle.dumps(solved()))
    assert result.columns["milk"] == ("milk", 0, 1, "LL")
    assert result.rows["need"].dual == 2
    assert "milk" in result.columns and "need" not in result.columns
    names, values, *_ = result.columns
    assert names is result.columns[0] and values is result.columns.value
    with pytest.raises(KeyError, match="the nearest is 'milk'"):
        result.columns["milc"]


@pytest.mark.parametrize("names", [("x[1]", "x[2]"), ("x[0,0]", "x[1]"), ("x[0]", "x[999999999]")])
def test_only_a_whole_grid_of_elements_is_an_array(names):
    assert "x" not in solved(names).columns
    assert solved(("x[1]", "x[0]")).columns["x"].value.tolist() == [0, 4]


def test_dataframes():
    pytest.importorskip("pandas")
    result = solved()
    assert result.columns.to_dataframe().loc["milk", "reduced_cost"] == 1
    assert result.to_dataframe().values.tolist()[-1] == ["row", "need", "LL", 4, 2]


def test_without_pandas_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="pip install pandas"):
        solved().to_dataframe()


def test_a_notebook_shows_names_as_text_and_no_values_without_an_optimum():
    assert "<td>&lt;b&gt;bread</td><td>4</td>" in solved()._repr_html_()
    failed = solved(need=20)._repr_html_()
    assert "infeasible" in failed and "Violated" in failed and "Reduced cost" not in failed


@pytest.mark.parametrize("quadratic", [None, np.eye(2)])
def test_results_that_are_kept_hold_little_memory(quadratic):
    problem = Problem.from_arrays([1, 2], [[1, 1]], row_lower=1, quadratic=quadratic)
    solve(problem)
    tracemalloc.start()
    try:
        results = [solve(problem) for _ in range(100)]
        gc.collect()
        held = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert held < 8000 * len(results)
