# Each target sets up what it needs: by default a local venv with the passagemath wheels.
# With SAGE=sage it uses that Sage, and puts any missing tool in a local folder.

ifdef SAGE
ifeq ($(shell $(SAGE) -python -c 'print("found")' 2>/dev/null),found)
PYTHON := $(SAGE) -python
DOCTEST := $(SAGE) -t
else
# The `sage` of 10.9 has no -python or -t, so we ask it for its Python.
PYTHON := $(shell $(SAGE) -c 'import sys; print(sys.executable)')
DOCTEST := $(PYTHON) -m sage.doctest
$(if $(PYTHON),,$(error SAGE=$(SAGE) does not start Sage))
export PATH := $(dir $(PYTHON)):$(PATH)
endif
TOOLS := .tools/$(shell $(PYTHON) -c 'import sys; print(sys.implementation.cache_tag)')
export PYTHONPATH := $(CURDIR):$(CURDIR)/$(TOOLS)$(if $(PYTHONPATH),:$(PYTHONPATH))
# $(call need,MODULES) installs those that this Sage lacks.
need = @for module in tqdm loky $(1); do $(PYTHON) -c "import $$module" 2>/dev/null \
	|| $(PYTHON) -m pip install --quiet --target $(TOOLS) $$(echo $$module | sed s/xdist/pytest-xdist/) || exit 1; done
else
VENV ?= .venv
BIN = $(abspath $(VENV))/bin
SAGE = $(BIN)/sage
PYTHON = $(BIN)/python
DOCTEST = $(SAGE) -t
export PATH := $(BIN):$(PATH)
export PYTHONPATH := $(CURDIR)
# Sage's own kernel does not start on a partial set of wheels. This folder has one of the same name that does.
export JUPYTER_PATH := $(CURDIR)/doc/wheels
BASE = $(VENV)/.passagemath
TEST = $(VENV)/.test
DEV = $(VENV)/.dev
JUPYTER = $(VENV)/.jupyter
endif

WORKERS ?= 2

.PHONY: demo shell jupyter python test doctest lint doc notebook bench clean

demo: $(BASE)
	$(PYTHON) doc/demo.py

shell: $(BASE)
	$(call need,)
	SAGE_STARTUP_FILE=$(CURDIR)/doc/init.sage $(SAGE)

jupyter: $(JUPYTER)
	$(call need,notebook)
	$(PYTHON) -m notebook $(OPTIONS) doc/tutorial.ipynb

python: $(BASE)
	$(call need,)
	$(PYTHON) $(OPTIONS)

test: $(TEST) doctest
	$(call need,pytest hypothesis xdist)
	$(PYTHON) -m pytest -q -rs -n $(WORKERS)

doctest: $(BASE)
	$(call need,)
	$(DOCTEST) -p 2 --force-lib --environment=sage_uturn._environment sage_uturn README.rst doc/*.rst

lint: $(DEV)
	$(call need,ruff mypy)
	$(PYTHON) -m ruff check
	$(PYTHON) -m ruff format --check
	$(PYTHON) -m mypy

doc: $(DEV)
	$(call need,sphinx furo sphinx_copybutton)
	$(PYTHON) -m sphinx -W --keep-going -q doc doc/_build/html

notebook: $(DEV)
	$(call need,nbclient)
	$(PYTHON) doc/run_notebook.py doc/tutorial.ipynb doc/_build/tutorial.ipynb

bench: $(BASE)
	$(PYTHON) benchmarks/run.py $(ROWS)

clean:
	rm -rf build dist *.egg-info doc/_build doc/_generated

ifdef VENV
$(BASE): setup.py
	python3 -m venv $(VENV)
	$(PYTHON) -m pip install --quiet --editable '.[passagemath]'
	touch $@

$(TEST): $(BASE)
	$(PYTHON) -m pip install --quiet --editable '.[test,dask]'
	touch $@

$(JUPYTER): $(BASE)
	$(PYTHON) -m pip install --quiet notebook
	touch $@

$(DEV): $(BASE)
	$(PYTHON) -m pip install --quiet --editable '.[dev]'
	touch $@
endif
