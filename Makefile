# Needs only Python 3.11+ and make: each target sets up its own environment in .venv.
PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
LOCALES := src/coteja/locales

.PHONY: demo test lint messages opensearch opensearch-stop

demo: .venv/installed
	$(BIN)/coteja sample .demo
	$(BIN)/coteja serve --sample --open --data .demo/data --port $(PORT)

# Tests start many processes, and where Python may not write bytecode each would compile the source.
test: .venv/installed-test
	$(BIN)/python -m compileall -q src
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

lint: .venv/installed-lint .venv/installed-test
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

# Bring each catalogue up to date with the text in the code. NEW=ca starts one for Catalan.
messages: .venv/installed
	$(BIN)/pybabel -q extract -F pyproject.toml --project coteja --add-location file \
		--add-comments Translators: -o .venv/messages.pot src/coteja
	for code in $(NEW) $(basename $(notdir $(wildcard $(LOCALES)/*.po))); do \
		$(BIN)/pybabel -q update -i .venv/messages.pot -l $$code -o $(LOCALES)/$$code.po \
			--init-missing --ignore-obsolete --ignore-pot-creation-date || exit; \
	done

# A local node, without Docker; needs Java 17 and Maven.
opensearch:
	$(PYTHON) scripts/opensearch.py start

opensearch-stop:
	$(PYTHON) scripts/opensearch.py stop

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	touch $@
