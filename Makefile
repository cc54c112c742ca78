PYTHON ?= python3
# The site goes to $(OUT)/_build/html.
OUT ?= .
PORT ?= 8000
# Notebooks for `make refresh`; all of them when empty.
NOTEBOOKS ?=
# Further arguments for pytest, such as -k links.
ARGS ?=
# What goes into .venv. The weekly run swaps the pins for the newest releases.
PACKAGES ?= -r requirements.txt -e .

BIN := .venv/bin
INSTALLED := .venv/installed
SITE := $(abspath $(OUT))/_build/html

# The matrices are small, and threads that wait for each other slow them down.
book test refresh: export OPENBLAS_NUM_THREADS = 1

.PHONY: book test lint serve lab bench refresh install pins

book: $(INSTALLED)
	@# From scratch, since Sphinx neither sees a change in hre_lib nor repeats an old warning.
	rm -rf "$(OUT)/_build"
	$(BIN)/jupyter-book build . --path-output "$(OUT)" --warningiserror --keep-going

test: book
	@$(MAKE) --silent node_modules || echo "!!! NO NPM PACKAGES: THE ACCESSIBILITY TESTS ARE SKIPPED. Install Node.js 20 or later. !!!"
	$(BIN)/python -m tests.chromium
	HRE_SITE="$(SITE)" $(BIN)/pytest -n auto --maxprocesses 4 $(ARGS)

lint: $(INSTALLED) node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npm run check

serve: book
	$(BIN)/python -m http.server $(PORT) --bind 127.0.0.1 --directory "$(SITE)"

lab: $(INSTALLED)
	$(BIN)/jupyter-lab book/index.ipynb --ServerApp.root_dir=.

bench: book
	$(BIN)/python -m tests.benchmarks "$(SITE)"

refresh: $(INSTALLED)
	$(BIN)/python -m booktools.refresh $(NOTEBOOKS)

install: $(INSTALLED)

# Needs uv. It keeps the present pins where they fit; `make pins ARGS=--upgrade` moves them all.
COMPILE := uv pip compile pyproject.toml --quiet --no-header --no-annotate --python-version 3.11
pins:
	$(COMPILE) --extra dev --universal --fork-strategy fewest -o requirements.txt $(ARGS)
	@# Binder's image holds Jupyter Notebook, which has to move up with JupyterLab.
	echo notebook | $(COMPILE) - --extra notebooks --python-platform linux \
		-c requirements.txt -o .binder/requirements.txt

$(INSTALLED): requirements.txt pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet $(PACKAGES)
	@# matplotlib announces its first font scan on stderr, which would fail a chapter.
	$(BIN)/python -c "import matplotlib.pyplot"
	touch $@

node_modules: package.json
	npm install --no-package-lock --no-audit --no-fund
	touch $@
