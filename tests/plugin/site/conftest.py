"""Sites to work on. Each is made once, and a test gets a copy of its folder."""

import shutil

import pytest
from rocks import GOOD
from sites import EVERYWHERE, centre_line, domain_file, make, survey, write_log


@pytest.fixture(scope="session")
def made_pit(plugin, tmp_path_factory):
    folder = tmp_path_factory.mktemp("pit")
    domains = domain_file(folder / "domains.gpkg", [EVERYWHERE], [{"domain": "Granite", **GOOD}])
    make(folder / "pit.gpkg", SURVEY=survey(folder / "dem.tif"), DOMAINS=domains, LENGTH=30)
    return folder


@pytest.fixture
def pit(made_pit, tmp_path):
    shutil.copytree(made_pit, tmp_path, dirs_exist_ok=True)
    return str(tmp_path / "pit.gpkg")


@pytest.fixture(scope="session")
def made_road(plugin, tmp_path_factory):
    folder = tmp_path_factory.mktemp("road")
    log = write_log(folder / "log.csv", [("L1", 10, 75), ("L2", 30, 75)])
    make(folder / "road.gpkg", LOG=log, ALIGNMENT=centre_line())
    return folder


@pytest.fixture
def road(made_road, tmp_path):
    shutil.copytree(made_road, tmp_path, dirs_exist_ok=True)
    return str(tmp_path / "road.gpkg")
