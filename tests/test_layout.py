"""Imports go one way, as docs/internals/architecture.md says."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import minos_py

ROOT = Path(minos_py.__file__).parent
LINEAR = {"model", "linalg", "simplex", "optimality"}
NONLINEAR = LINEAR | {"functions", "nlp"}
ENGINES = NONLINEAR | {"presolve", "minos", "interior", "methods"}
SOLVER = ENGINES | {"strategy", "explain", "driver"}
RUNNING = SOLVER | {"formats", "run"}
MAY_IMPORT = {
    "model": set(),
    "linalg": {"model"},
    "functions": {"model"},
    "formats": {"model", "functions"},
    "optimality": {"model", "linalg", "functions"},
    "simplex": {"model", "linalg", "optimality"},
    "presolve": {"model"},
    "nlp": NONLINEAR,
    "minos": NONLINEAR,
    "interior": NONLINEAR,
    "methods": NONLINEAR | {"minos"},
    "strategy": ENGINES,
    "explain": LINEAR | {"functions", "strategy"},
    "driver": SOLVER,
    "plots": {"model", "formats"},
    "run": SOLVER | {"formats"},
    "modelling": {"model", "functions"},
    "api": RUNNING | {"modelling"},
    "batch": RUNNING,
    "scipy_method": RUNNING | {"api"},
}
OTHER_SOLVERS = ("highspy", "casadi", "piqp", "pulp")


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def layer(path):
    return path.relative_to(ROOT).parts[0].removesuffix(".py")


@pytest.mark.parametrize("name", MAY_IMPORT)
def test_a_layer_imports_only_those_below_it(name):
    paths = [path for path in ROOT.rglob("*.py") if layer(path) == name]
    assert paths
    for path in paths:
        used = {module.split(".")[1] for module in imports(path) if module.startswith("minos_py.")}
        assert used <= MAY_IMPORT[name] | {name, "__version__"}, path


def test_no_module_is_part_of_an_import_circle():
    """Imports inside functions and for type checking count too."""
    paths = {
        ".".join(p.relative_to(ROOT.parent).with_suffix("").parts): p for p in ROOT.rglob("*.py")
    }
    graph = {
        name: {
            used
            for item in imports(path)
            for used in (item, item.rpartition(".")[0])
            if used in paths
        }
        for name, path in paths.items()
    }
    assert len(list(TopologicalSorter(graph).static_order())) == len(paths)


def test_nothing_imports_the_command_line_or_another_solver():
    for path in ROOT.rglob("*.py"):
        for module in imports(path):
            assert not module.startswith(OTHER_SOLVERS), path
            assert layer(path) == "ampl" or not module.startswith("pyomo"), path
            assert layer(path) in ("cli", "ampl", "__main__") or not module.startswith(
                "minos_py.cli"
            ), path


def test_a_linear_program_loads_neither_scipy_nor_rich():
    example = Path(__file__).parent.parent / "mps_examples" / "diet.mps"
    command = [sys.executable, "-X", "importtime", "-m", "minos_py", "solve", str(example)]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.split("|")[-1].strip().split(".")[0] for line in run.stderr.splitlines()}
    assert "numpy" in loaded and not loaded & {
        "scipy",
        "rich",
        "jinja2",
        "matplotlib",
        "distributed",
    }
