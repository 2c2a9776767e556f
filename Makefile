PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
NODE_BIN := .ci/node_modules/.bin

.PHONY: run test lint benchmarks

run: $(VENV)/.app
	$(BIN)/python -m atsp_core $(ARGS)

test: $(VENV)/.dev
	$(BIN)/python -m pytest -n 2 --dist loadgroup $(ARGS)

lint: $(VENV)/.dev $(NODE_BIN)/eslint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(NODE_BIN)/eslint --config .ci/eslint.config.mjs .
	$(NODE_BIN)/tsc --project .ci

benchmarks: $(VENV)/.dev
	$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit("Python 3.11 or newer is needed: try make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv $(VENV)

$(NODE_BIN)/eslint: .ci/package.json
	cd .ci && npm install --no-package-lock --no-audit --no-fund --silent
	touch $@

$(VENV)/.app: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.txt -e .
	touch $@

$(VENV)/.dev: requirements-dev.txt $(VENV)/.app
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	touch $@
