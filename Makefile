PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# The kernels are compiled by `make build`, which redoes only those that changed.
INSTALL := MINOS_UNCOMPILED=1 $(BIN)/python -m pip install --quiet --disable-pip-version-check
STAGE := build/wheel
PACKAGE := $(STAGE)/bin/python -m build --config-setting quiet=true --outdir $(STAGE)

.PHONY: run build test lint docs bench wheel clean

run: build
	$(BIN)/minos solve mps_examples/diet.mps --specs specs/diet.spc

build: $(VENV)/installed
	@$(BIN)/python setup.py --quiet build_ext --inplace

test: $(VENV)/installed-test build
	$(BIN)/python -m pytest --quiet --numprocesses auto

lint: $(VENV)/installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: $(VENV)/installed-docs
	$(BIN)/mkdocs build --strict

bench: $(VENV)/installed-bench build
	$(BIN)/python benchmarks/linear.py $(or $(PROBLEMS),mps_examples)

# A manylinux wheel for $(PYTHON), in dist/. It is built from the sdist, so no stale file gets in.
wheel:
	rm -rf $(STAGE)
	$(PYTHON) -m venv $(STAGE)
	$(STAGE)/bin/python -m pip install --quiet --disable-pip-version-check build auditwheel patchelf
	MINOS_UNCOMPILED=1 $(PACKAGE) --sdist .
	mkdir $(STAGE)/source
	tar -xzf $(STAGE)/*.tar.gz -C $(STAGE)/source --strip-components 1
	$(PACKAGE) --wheel $(STAGE)/source
	PATH="$(CURDIR)/$(STAGE)/bin:$$PATH" auditwheel repair --strip --wheel-dir dist $(STAGE)/*.whl

clean:
	rm -rf build dist
	find minos_py -name '*.so' -delete

$(VENV)/installed: pyproject.toml
	@echo "Installing the dependencies into $(VENV)"
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) 'setuptools>=77' 'Cython>=3.1,<4' --editable .
	touch $@

$(VENV)/installed-%: $(VENV)/installed
	$(INSTALL) --editable '.[$*]'
	touch $@
