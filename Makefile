PYTHON ?= python3
BIN := .venv/bin
JS := tools/js
ESLINT := $(JS)/node_modules/.bin/eslint --config $(JS)/eslint.config.mjs
OLDEST := .venv-oldest
DATA ?= $(or $(MULTIRANK_DATA),../shared/data)
WORKERS ?= -n 2 --dist loadfile
# Idle BLAS threads spin, which takes time from the other worker.
ONE_BLAS_THREAD := OPENBLAS_NUM_THREADS=1

.PHONY: run test test-quick test-browser test-extremes test-oldest lint lint-js docs bench claims wheel platforms

run: .venv/has-run
	$(BIN)/multirank

test: .venv/has-dev
	$(ONE_BLAS_THREAD) $(BIN)/pytest $(WORKERS) --ignore tests/browser

test-browser: .venv/has-dev
	$(ONE_BLAS_THREAD) $(BIN)/pytest $(WORKERS) tests/browser

# The core, but for the tests that start clusters or run long searches. The docstrings' examples
# still ask the planner each kind of question.
test-quick: .venv/has-dev
	$(ONE_BLAS_THREAD) $(BIN)/pytest $(WORKERS) tests/core multirank_core \
		tests/test_reference.py tests/test_style.py --ignore tests/core/plans \
		--ignore tests/core/support --ignore tests/core/removal/test_contract.py

# With a cache of its own, or the two versions of numba would overwrite each other's kernels.
test-oldest: $(OLDEST)/installed
	$(ONE_BLAS_THREAD) NUMBA_CACHE_DIR="$(CURDIR)/$(OLDEST)/kernels" \
		$(OLDEST)/bin/pytest $(WORKERS) --ignore tests/browser

# Kernels that check their indices are slower, so they too have a cache of their own.
test-extremes: .venv/has-run
	$(ONE_BLAS_THREAD) NUMBA_BOUNDSCHECK=1 NUMBA_CACHE_DIR="$(CURDIR)/.venv/checked-kernels" \
		$(BIN)/python -m tests.extreme_questions

lint: .venv/has-dev lint-js
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

lint-js: $(JS)/node_modules/.package-lock.json
	$(ESLINT) multirank_ui
	$(JS)/node_modules/.bin/tsc --project $(JS)

docs: .venv/has-run
	$(BIN)/python -m tools.reference

bench: .venv/has-bench
	$(BIN)/python -m benchmarks

claims: .venv/has-run
	$(BIN)/python -m benchmarks.claims $(DATA)

wheel: .venv/has-dev
	$(BIN)/python -m tests.check_install

platforms: .venv/has-dev
	$(BIN)/python -m tools.check_platforms

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/has-%: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".$(if $(filter run,$*),,[$*])"
	touch $@

$(JS)/node_modules/.package-lock.json: $(JS)/package.json $(JS)/package-lock.json
	cd $(JS) && npm ci --ignore-scripts --no-audit --no-fund

$(OLDEST)/installed: requirements.txt pyproject.toml
	$(PYTHON) -m venv $(OLDEST)
	sed 's/>=/==/' requirements.txt > $(OLDEST)/bounds.txt
	$(OLDEST)/bin/python -m pip install --quiet --constraint $(OLDEST)/bounds.txt --editable ".[dev]"
	touch $@
