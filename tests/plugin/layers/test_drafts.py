"""Windows neither renames, replaces nor removes a file that is open, so no draft may be open by then."""

import sys
from pathlib import Path

import pytest
from cases import UNIT
from drafts import DRAFT, Watch, assert_closed, open_files, watching
from layers import Log, memory, opened, run, saved
from packs import only
from qgis.core import QgsProcessingException

pytestmark = [
    pytest.mark.usefixtures("plugin"),
    pytest.mark.skipif(not Path("/proc/self/fd").is_dir(), reason="only Linux lists open files there"),
]

FACES = [{**UNIT, "face_id": "A", "angle": 60}, {**UNIT, "face_id": "B", "angle": 80, "pof": 15}]


@pytest.fixture
def watch(tmp_path):
    with watching(tmp_path) as watch:
        yield watch


def test_the_field_package(watch, tmp_path):
    folder = tmp_path / "package"
    run("fieldpackage", INPUT=memory(FACES), OUTPUT=folder)
    assert_closed(watch)
    assert [each.name for each in folder.glob("*.gpkg*")] == ["faces.gpkg"]
    assert DRAFT not in (folder / "faces.qgs").read_text()


@pytest.mark.parametrize(
    "suffix", [".gpkg", ".sqlite", ".shp", ".geojson", ".fgb", ".csv", ".xlsx", ".ods", ".gml", ".tab", ".kml"]
)
def test_a_new_layer_and_one_that_replaces_it(watch, tmp_path, suffix):
    for _ in range(2):
        run("assess", INPUT=memory(FACES), OUTPUT=tmp_path / f"out{suffix}")
    assert_closed(watch)
    assert open_files(tmp_path) == set()


@pytest.mark.parametrize("suffix", [".xlsx", ".csv", ".gpkg", ".kml", ".dxf"])
def test_an_export(watch, tmp_path, suffix):
    run("export", INPUT=memory(FACES), OUTPUT=tmp_path / f"out{suffix}")
    assert_closed(watch)


@pytest.mark.parametrize("suffix", [".shp", ".geojson"])
def test_the_copy_that_attach_changes(watch, tmp_path, suffix):
    run("attach", INPUT=saved(memory(FACES), tmp_path / f"faces{suffix}"))
    assert_closed(watch)


def test_the_layers_that_a_pack_keeps(watch, tmp_path):
    run("report", INPUT=memory(FACES), OUTPUT=tmp_path / "pack.pdf", KEEP=True, **only("Plans"))
    assert_closed(watch)


class Cancelling(Log):
    """Cancels the run as soon as a file like `pattern` is in `folder`."""

    def __init__(self, folder, pattern):
        super().__init__()
        self.progressChanged.connect(lambda _: any(folder.glob(pattern)) and self.cancel())


def test_the_layers_of_a_cancelled_pack(watch, tmp_path):
    log = Cancelling(tmp_path, f"{DRAFT}*/pack.pdf")
    with pytest.raises(QgsProcessingException):
        run("report", log, INPUT=memory(FACES), OUTPUT=tmp_path / "pack.pdf", KEEP=True)
    assert_closed(watch)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name", ["out.gpkg", "out.shp", "out.geojson", "out.csv", "out.fgb"])
def test_a_cancelled_output(watch, tmp_path, name):
    log = Cancelling(tmp_path, f"{DRAFT}*")
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("assess", log, INPUT=memory(FACES * 6000), OUTPUT=tmp_path / name)
    assert_closed(watch)


def test_an_example_that_fails(watch, tmp_path):
    def block_the_joints(event, arguments):
        # By now the corridor's layers are open. A folder takes the name of the next file.
        if event == "open" and Watch.current is watch and str(arguments[0]).endswith("joints.csv"):
            Path(arguments[0]).mkdir(exist_ok=True)

    sys.addaudithook(block_the_joints)
    with pytest.raises(QgsProcessingException, match="could not be written"):
        run("example", OUTPUT=tmp_path / "example")
    assert_closed(watch)


def test_a_geopackage_is_closed_after_it_gains_a_table(tmp_path):
    for table in ("first", "second", "second"):
        run("assess", INPUT=memory(FACES), OUTPUT=f"{tmp_path / 'site.gpkg'}|layername={table}")
    assert open_files(tmp_path) == set()
    assert [each.name for each in tmp_path.iterdir()] == ["site.gpkg"]


@pytest.mark.parametrize("name", ["OUT.SHP", "OUT.GPKG", "OUT.GeoJSON", "OUT.CSV"])
def test_an_extension_in_capitals(tmp_path, name):
    for count in (2, 1):
        made = run("assess", INPUT=memory(FACES[:count]), OUTPUT=tmp_path / name)["OUTPUT"]
        assert opened(made).featureCount() == count
    assert [each.name for each in tmp_path.iterdir() if each.name.lower() == name.lower()] == [name]
