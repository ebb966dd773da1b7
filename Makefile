PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint generated

demo: .venv/.installed
	$(BIN)/tariff run ergon/2017-18 --output credit_rate
	$(BIN)/tariff explain ergon/2017-18 credit_rate --at zone=east --at connection=lv --at period=peak

test: .venv/.installed-test
	$(BIN)/pytest -n auto

lint: .venv/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

generated: .venv/.installed
	$(BIN)/python tools/generate.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	$(BIN)/python -m compileall -q rules_engine
	touch $@

.venv/.installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	$(BIN)/python -m compileall -q rules_engine
	touch $@
