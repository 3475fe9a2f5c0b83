# Each target installs what it needs, into .venv or .tox.
PYTHON ?= python3
BIN := .venv/bin
TOX := $(BIN)/tox run

.PHONY: demo test test-more site reports accuracy discovery invariants bench clean

# A library's failure (exit status 1) is a finding, not a fault of the demonstration.
demo: .venv/has-suite
	$(BIN)/pip install --quiet scikit-image==0.26.0
	$(BIN)/colorconform check scikit-image || [ $$? -eq 1 ]

test: .venv/has-tox
	$(TOX)

# Needs node, go, cargo, a JDK, maven, cc, c++, nlohmann-json3-dev, liblcms2-dev and Chromium.
test-more: .venv/has-tox
	$(TOX) -e golden,mutation,libraries

site: .venv/has-suite
	$(BIN)/colorconform report reports/results/*.json reports/releases/*.json --format html --output site

# Needs those too, and: apt-get install firefox-esr ffmpeg imagemagick libbabl-0.1-0
reports: .venv/has-suite
	$(BIN)/python reports/publish.py

accuracy: .venv/has-suite
	cd tools && ../$(BIN)/python -m accuracy

discovery: .venv/has-suite
	$(BIN)/python tools/discovery.py

invariants: .venv/has-suite
	cd tools && ../$(BIN)/python -m accuracy.invariants

bench: .venv/has-tox
	$(TOX) -e bench

clean:
	rm -rf .venv .tox site dist

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/has-suite: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/has-tox: | $(BIN)/pip
	$(BIN)/pip install --quiet "tox>=4.21" tox-uv
	touch $@
