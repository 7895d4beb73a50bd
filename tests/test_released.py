"""What earlier releases promised. `scripts/release.py` records it; nothing there is ever changed or removed."""

import shutil

import pytest
import release
import sites
from cases import assert_published
from layers import change, opened, rows, run
from qgis.core import QgsProject

from qslope.core.base.flag_text import split_flags
from qslope.core.fields import schema
from qslope.forms import fields
from qslope.plugin.layers import results, upgrade
from qslope.plugin.layers.attach import attach
from qslope.plugin.site.state import read_state

pytestmark = pytest.mark.usefixtures("plugin")


VERSIONS = sorted(int(path.name.split("-")[1].split(".")[0]) for path in release.FOLDER.glob("schema-*.tar.xz"))
PUBLISHED_LAYERS = ("example.gpkg|layername=published", "checked.shp")


@pytest.fixture(params=VERSIONS)
def version(request, tmp_path):
    """Each schema version that was released, with its files in `tmp_path`."""
    shutil.unpack_archive(release.FOLDER / f"schema-{request.param}.tar.xz", tmp_path)
    return request.param


def test_the_interface_only_grows():
    promised = (release.FOLDER / "interface.txt").read_text(encoding="utf-8").splitlines()
    assert len(promised) > 400
    assert not set(promised) - set(release.interface())


def test_every_version_is_among_the_archives():
    assert list(range(1, schema.VERSION + 1)) == VERSIONS


def face_layers_of_project(folder):
    assert QgsProject.instance().read(str(folder / "example.qgz"))
    layers = QgsProject.instance().mapLayers().values()
    assert len(layers) >= 12
    assert all(layer.isValid() for layer in layers)
    faces = list(filter(results.is_face_layer, layers))
    assert len(faces) >= 6
    return faces


def test_a_released_project_opens_whole(version, tmp_path):
    for layer in face_layers_of_project(tmp_path):
        assert fields.schema_version(layer) == version
        check = results.check_layer(layer)
        assert (check.stale, check.stale_subjects, results.lacks_form(layer)) == ({}, {}, False)
        assert upgrade.needs_upgrade(layer) == (version < schema.VERSION)


@pytest.mark.parametrize("version", VERSIONS[:-1], indirect=True)
def test_an_older_project_loses_nothing_when_it_is_upgraded(version, tmp_path):
    for layer in face_layers_of_project(tmp_path):
        before = rows(layer)
        shapes = [face.geometry().asWkb() for face in layer.getFeatures()]
        report = attach(layer)
        assert report.was_upgraded
        assert [face.geometry().asWkb() for face in layer.getFeatures()] == shapes
        for old, new in zip(before, rows(layer)):
            # Only the flags may change, and they only grow.
            assert set(split_flags(old.pop("qs_flags"))) <= set(split_flags(new["qs_flags"]))
            assert {name: new[name] for name in old} == old
        assert (fields.schema_version(layer), results.check_layer(layer).stale) == (schema.VERSION, {})
        assert not upgrade.needs_upgrade(layer)


@pytest.mark.parametrize("name", ["road.gpkg", "pit.gpkg"])
def test_a_released_site_is_up_to_date_and_takes_an_edit(tmp_path, name):
    shutil.unpack_archive(release.FOLDER / "schema-2.tar.xz", tmp_path)
    site = tmp_path / name
    assert read_state(site).is_up_to_date
    before = {(face["face_id"], face["part"]): face["m_angle"] for face in sites.faces_of(site)}
    sites.type_on(site, 1, notes="Seepage")
    sites.update(site)
    faces = sites.faces_of(site)
    assert {(face["face_id"], face["part"]): face["m_angle"] for face in faces} == before
    assert faces[0]["notes"] == "Seepage"


@pytest.mark.parametrize("source", PUBLISHED_LAYERS)
def test_a_released_layer_still_works(version, tmp_path, source):
    layer = opened(tmp_path / source)
    assert_published(rows(layer))
    # As printed on a pack of the first release
    run("fingerprint", INPUT=layer, EXPECTED="8D79B-C3DC5-5181A-2EE45")
    change(layer, angle=40)
    assert rows(layer)[0]["qs_margin"] == 11.5
    layer.rollBack()
    attach(layer)
    assert_published(rows(layer))
    report = attach(layer)
    assert (report.added, report.changed, report.warnings) == (0, 0, [])
