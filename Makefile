PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# The kernels are compiled by `make build`, which redoes only those that changed.
INSTALL := MINOS_UNCOMPILED=1 $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: run build test lint bench clean

run: build
	$(BIN)/minos solve mps_examples/diet.mps --specs specs/diet.spc

build: $(VENV)/installed
	@echo "Compiling (a few minutes the first time)"
	@$(BIN)/python setup.py --quiet build_ext --inplace

test: $(VENV)/installed-test build
	$(BIN)/python -m pytest --quiet --numprocesses auto

lint: $(VENV)/installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/installed-bench build
	$(BIN)/python benchmarks/linear.py $(or $(PROBLEMS),mps_examples)

clean:
	rm -rf build dist
	find minos_py -name '*.so' -delete

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) 'setuptools>=77' 'Cython>=3.1,<4' --editable .
	touch $@

$(VENV)/installed-%: $(VENV)/installed
	$(INSTALL) --editable '.[$*]'
	touch $@
