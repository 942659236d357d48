# Needs only Python 3.11+ and make. Each target sets up .venv when it has to.
PYTHON ?= python3
BIN := .venv/bin
PORT ?= 8000
PYTEST = PYTHONDONTWRITEBYTECODE= $(BIN)/python -m pytest -n auto --dist worksteal
# The example data never shares a folder with an installation.
EXAMPLE_DATA = $$($(BIN)/python -c "from config.data import example_folder; print(example_folder())")
SCRATCH = BETONBUCH_DATA="$$scratch" DATABASE_URL=
WITH_SCRATCH = scratch=$$(mktemp -d) && trap 'rm -r "$$scratch"' EXIT &&

.PHONY: run test test-installed test-slow mutants bench lint messages

run: .venv/.product
	BETONBUCH_DATA="$(EXAMPLE_DATA)" DATABASE_URL= $(BIN)/betonbuch serve --demo --port $(PORT)

test: .venv/.tools
	$(PYTEST) -m "not slow and not installed" $(ARGS)

test-installed: .venv/.tools
	$(PYTEST) -m "installed and not slow" $(ARGS)

test-slow: .venv/.tools
	$(PYTEST) -m slow $(ARGS)

# Takes about half an hour. A second run in the same folder goes on where the first stopped.
mutants: .venv/.tools
	$(BIN)/python -m pip install --quiet --constraint constraints.txt mutmut
	$(BIN)/python -m tests.mutation .mutants $(ARGS)

bench: .venv/.tools
	$(BIN)/python -m benchmarks $(ARGS)

lint: .venv/.tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(WITH_SCRATCH) $(SCRATCH) $(BIN)/mypy
	$(BIN)/lint-imports
	$(WITH_SCRATCH) $(SCRATCH) $(BIN)/python manage.py makemigrations --check --dry-run

# Needs GNU gettext. Run it after changing any wording, and again after translating.
messages: .venv/.tools
	$(WITH_SCRATCH) $(SCRATCH) $(BIN)/python manage.py makemessages --locale de --no-location --no-obsolete --no-wrap --ignore tests
	msgfmt --check-format -o config/locale/de/LC_MESSAGES/django.mo config/locale/de/LC_MESSAGES/django.po

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable .
	touch $@

.venv/.tools: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@ .venv/.product
