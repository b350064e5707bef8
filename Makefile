PYTHON ?= python3
BIN := .venv/bin
DATA ?= $(or $(MULTIRANK_DATA),../shared/data)

.PHONY: run test lint docs bench claims wheel

run: .venv/has-run
	$(BIN)/multirank

# Idle BLAS threads spin, which takes time from the other worker.
test: .venv/has-dev
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 2 --dist loadfile

lint: .venv/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: .venv/has-run
	$(BIN)/python -m tools.reference

bench: .venv/has-bench
	$(BIN)/python -m benchmarks

claims: .venv/has-run
	$(BIN)/python -m benchmarks.claims $(DATA)

wheel: .venv/has-dev
	$(BIN)/python -m tests.check_install

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/has-%: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".$(if $(filter run,$*),,[$*])"
	touch $@
