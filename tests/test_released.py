"""What earlier releases promised. `scripts/release.py` records it; nothing there is ever changed or removed."""

import shutil

import pytest
import release
from cases import assert_published
from layers import change, opened, rows, run
from qgis.core import QgsProject

from qslope.forms import fields
from qslope.plugin.layers import results
from qslope.plugin.layers.attach import attach

pytestmark = pytest.mark.usefixtures("plugin")


@pytest.fixture
def version_1(tmp_path):
    shutil.unpack_archive(release.FOLDER / "schema-1.tar.xz", tmp_path)
    return tmp_path


def test_the_interface_only_grows():
    promised = (release.FOLDER / "interface.txt").read_text(encoding="utf-8").splitlines()
    assert len(promised) > 400
    assert not set(promised) - set(release.interface())


def test_a_version_1_project_opens_whole(version_1):
    assert QgsProject.instance().read(str(version_1 / "example.qgz"))
    layers = QgsProject.instance().mapLayers().values()
    faces = list(filter(results.is_face_layer, layers))
    assert (sum(each.isValid() for each in layers), len(faces)) == (12, 6)
    for layer in faces:
        assert (fields.schema_version(layer), results.check_layer(layer).stale, results.lacks_form(layer)) == (
            1,
            {},
            False,
        )


@pytest.mark.parametrize("source", ["example.gpkg|layername=published", "checked.shp"])
def test_a_version_1_layer_still_works(version_1, source):
    layer = opened(version_1 / source)
    assert_published(rows(layer))
    # As printed on a pack of that release
    run("fingerprint", INPUT=layer, EXPECTED="8D79B-C3DC5-5181A-2EE45")
    change(layer, angle=40)
    assert rows(layer)[0]["qs_margin"] == 11.5
    layer.rollBack()
    report = attach(layer)
    assert (report.changed, report.warnings) == (0, [])
