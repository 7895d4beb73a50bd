BIN := $(CURDIR)/.venv/bin
SOURCE := __init__.py core forms plugin
HEADLESS := QT_QPA_PLATFORM=offscreen

.PHONY: setup lint test test-other demo zip bench generated pictures

setup:
	@bash scripts/setup.sh

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python scripts/typecheck.py
	$(BIN)/flake8 $(SOURCE)
	$(BIN)/bandit -q -r $(SOURCE)

# A file stays in one process, so only one desktop runs at a time. In this order its slow tests start early.
test: lint
	$(HEADLESS) $(BIN)/python -m pytest -n 2 --dist loadfile --no-loadscope-reorder

test-other:
	bash scripts/other_debian.sh

test-oldest: setup
	bash scripts/oldest.sh

demo: zip
	$(BIN)/python scripts/demo.py

zip: setup
	$(BIN)/python scripts/package.py

bench: setup
	PYTHONPATH=scripts:tests $(HEADLESS) $(BIN)/python -m bench $(ONLY)

# The translation catalogue and the reference pages. A test fails when they are out of date.
generated: setup
	$(BIN)/python scripts/catalogue.py
	$(HEADLESS) $(BIN)/python scripts/reference.py

pictures: zip
	DISPLAY= WAYLAND_DISPLAY= $(BIN)/python scripts/demo.py
	$(BIN)/python scripts/pictures.py
