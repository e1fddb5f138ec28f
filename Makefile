# `make run` and `make test` need only Python 3.11 or later and an OpenGL driver.

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# A file's tests stay in one worker, as they share scenes and compiled programs.
IN_PARALLEL := --numprocesses=auto --maxprocesses=4 --dist=loadfile
# With this, each process that a test starts would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-slow test-drivers lint courtyard pictures

run: $(VENV)/run.stamp
	@if [ "$$(uname)" != Linux ] || [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ]; then \
		$(BIN)/proctex view; \
	else \
		echo "There is no display, so here is a screenshot instead:"; \
		$(BIN)/proctex render -o "$(CURDIR)/courtyard.png"; \
	fi

test: $(VENV)/dev.stamp
	$(BIN)/python -m pytest $(IN_PARALLEL) -m 'not slow and not drivers' $(PYTEST_FLAGS)

test-slow: $(VENV)/dev.stamp
	$(BIN)/python -m pytest $(IN_PARALLEL) -m slow $(PYTEST_FLAGS)

test-drivers: $(VENV)/dev.stamp
	$(BIN)/python -m pytest -m drivers tests/drivers $(PYTEST_FLAGS)

lint: $(VENV)/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

courtyard: $(VENV)/run.stamp
	cd models && "$(abspath $(BIN))/python" -m courtyard

pictures: $(VENV)/run.stamp
	$(BIN)/proctex render -o docs/images/courtyard.jpg --size 1600x800 --samples 16 --fov 50
	$(BIN)/proctex render -o docs/images/fountain.jpg --size 800x450 --samples 16 --camera fountain --hour 9.5
	$(BIN)/proctex render -o docs/images/roofs.jpg --size 800x450 --samples 16 --camera roofs --hour 9.5
	$(BIN)/proctex render -o docs/images/night.jpg --size 800x450 --samples 16 --camera portal --hour 20.6
	$(BIN)/proctex render room -o docs/images/room.jpg --size 800x450 --samples 32
	$(BIN)/proctex render room -o docs/images/room-dusk.jpg --size 800x450 --samples 32 --camera pool --hour 20.1
	$(BIN)/proctex render gallery -o docs/images/hypertexture.jpg --size 1280x720 --samples 8 --camera volumes
	$(BIN)/proctex render docs/scripts/layers.toml -o docs/images/layers.webp --size 1200x560 --samples 16
	$(BIN)/proctex tour -o docs/images/tour.webp --size 560x315 --samples 4 --fps 12 --frames 414:474

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/run.stamp: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

$(VENV)/dev.stamp: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	@touch $@ $(VENV)/run.stamp
