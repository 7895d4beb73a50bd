# SETUP=conda takes QGIS 3.44 from conda-forge. So does a system without apt.
export SETUP
RUN := bash scripts/run.sh
SOURCE := __init__.py core forms plugin
HEADLESS := QT_QPA_PLATFORM=offscreen

.PHONY: setup compiled lint test pytest test-ltr test-other test-oldest demo zip bench generated pictures

setup:
	@bash scripts/setup.sh

# Tests and benchmarks start many processes. Where Python writes no bytecode, each would compile the source again.
compiled: setup
	@$(RUN) python -m compileall -q $(SOURCE) scripts

lint: setup
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) python scripts/typecheck.py
	$(RUN) flake8 $(SOURCE)
	$(RUN) bandit -q -r $(SOURCE)

# The linters use the time in which the first tests wait for their desktops.
test: setup
	@$(MAKE) --no-print-directory -j 2 lint pytest

# A file stays in one process, and the slow desktop tests start first. They often wait, so two cores take three processes.
pytest: compiled
	$(HEADLESS) OPENBLAS_NUM_THREADS=1 $(RUN) python -m pytest -n 3 --dist loadfile --no-loadscope-reorder

test-ltr:
	$(MAKE) test SETUP=conda

test-other:
	bash scripts/other_debian.sh

test-oldest: setup
	bash scripts/oldest.sh

demo: zip
	$(RUN) python scripts/demo.py

zip: setup
	$(RUN) python scripts/package.py

bench: compiled
	PYTHONPATH=scripts:tests $(HEADLESS) $(RUN) python -m bench $(ONLY)

# The translation catalogue and the reference pages. A test fails when they are out of date.
generated: setup
	$(RUN) python scripts/catalogue.py
	$(HEADLESS) $(RUN) python scripts/reference.py

pictures: zip
	DISPLAY= WAYLAND_DISPLAY= $(RUN) python scripts/demo.py
	$(RUN) python scripts/pictures.py
