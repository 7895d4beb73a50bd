"""Projects whose layers share an edit session, on GeoPackage and PostGIS."""

import uuid

import pytest
from cases import UNIT
from layers import behind_its_back, change, column, memory, opened, run, saved
from qgis.core import Qgis, QgsProcessingException, QgsProject, QgsVectorLayer

from qslope.core import QslopeError
from qslope.forms import basis
from qslope.plugin.layers import results
from qslope.plugin.layers.basis import apply_basis

pytestmark = pytest.mark.usefixtures("plugin")
MODES = ["AutomaticGroups", "BufferedGroups"] if hasattr(Qgis, "TransactionMode") else ["AutomaticGroups"]


class Database:
    """It has the tables `faces` and `roads`, each with one row."""

    def __init__(self, provider, source, target):
        self.provider, self.source, self.target = provider, source, target

    def layer(self, table):
        layer = QgsVectorLayer(self.source(table), table, self.provider)
        assert layer.isValid()
        return layer

    def load(self):
        return [QgsProject.instance().addMapLayer(self.layer(table)) for table in ("faces", "roads")]


@pytest.fixture(params=["GeoPackage", "PostGIS"])
def database(request, tmp_path):
    if request.param == "GeoPackage":
        path = tmp_path / "site.gpkg"
        saved(memory([UNIT]), path, "faces")
        saved(memory([{"name": "A1"}]), path, "roads")
        return Database("ogr", lambda table: f"{path}|layername={table}", lambda table: f"{path}|layername={table}")
    server, own = request.getfixturevalue("server"), uuid.uuid4().hex[:6]
    start, line = "id serial PRIMARY KEY, geom geometry(LineString, 32633)", "'SRID=32633;LINESTRING(0 0, 1 1)'"
    server.sql(
        f"CREATE TABLE faces_{own} ({start}, {', '.join(f'{name} float8' for name in UNIT)});"
        f"INSERT INTO faces_{own} VALUES (DEFAULT, {line}, {', '.join(map(str, UNIT.values()))});"
        f"CREATE TABLE roads_{own} ({start}, name text); INSERT INTO roads_{own} VALUES (DEFAULT, {line}, 'A1')"
    )

    def source(table):
        return server.source(f"{table}_{own}")

    return Database("postgres", source, lambda table: f"postgres:{source(table)}")


def set_mode(mode):
    if len(MODES) > 1:
        QgsProject.instance().setTransactionMode(getattr(Qgis.TransactionMode, mode))
    else:
        QgsProject.instance().setAutoTransaction(mode == "AutomaticGroups")


@pytest.fixture(params=MODES)
def grouped(request, database):
    project = QgsProject.instance()
    set_mode(request.param)
    yield database
    for layer in project.mapLayers().values():
        layer.rollBack()
    project.clear()


@pytest.mark.parametrize("attached_before", [False, True])
def test_attach_keeps_the_unsaved_edits_of_other_layers(grouped, attached_before):
    if attached_before:
        run("attach", INPUT=grouped.layer("faces"))
    faces, roads = grouped.load()
    change(roads, name="A2")
    with pytest.raises(QgsProcessingException, match="“roads” has unsaved edits"):
        run("attach", INPUT=faces)
    assert (column(roads, "name"), column(grouped.layer("roads"), "name")) == (["A2"], ["A1"])
    assert roads.commitChanges()
    run("attach", INPUT=faces)
    assert (column(grouped.layer("roads"), "name"), column(grouped.layer("faces"), "qs_beta")) == (["A2"], [65])


def test_attach_with_nothing_unsaved_is_stored_whole_and_editing_goes_on(grouped):
    faces, roads = grouped.load()
    roads.startEditing()
    run("attach", INPUT=faces)
    assert (faces.isEditable(), roads.isEditable()) == (True, True)
    change(faces, angle=80)
    assert column(faces, "qs_class") == ["critical"]
    roads.rollBack()
    stored = grouped.layer("faces")
    assert (column(stored, "qs_class"), results.lacks_form(stored)) == (["reserve"], False)


def test_recompute_and_design_basis_neither_save_nor_drop_other_edits(grouped):
    run("attach", INPUT=grouped.layer("faces"))
    behind_its_back(grouped.layer("faces"), angle=80)
    faces, roads = grouped.load()
    change(roads, name="A2")
    results.recompute(faces)
    apply_basis(faces, {"kh": 0.2})
    with pytest.raises(QslopeError), results.undo_step(faces, "fails"):  # noqa: PT012
        change(faces, angle=10)
        raise QslopeError
    assert (column(faces, "qs_margin"), column(roads, "name")) == ([-23], ["A2"])
    assert (column(grouped.layer("faces"), "qs_margin"), column(grouped.layer("roads"), "name")) == ([5], ["A1"])
    assert roads.commitChanges()
    assert (column(grouped.layer("faces"), "qs_margin"), column(grouped.layer("roads"), "name")) == ([-23], ["A2"])


@pytest.mark.parametrize(("saved_through", "stop_editing"), [(0, False), (1, True)])
def test_a_design_basis_is_stored_when_the_group_is_saved(grouped, saved_through, stop_editing, qgis_app):
    run("attach", INPUT=grouped.layer("faces"))
    faces, roads = layers = grouped.load()
    errors = []
    faces.raiseError.connect(errors.append)
    change(roads, name="A2")
    apply_basis(faces, {"kh": 0.2})
    assert layers[saved_through].commitChanges(stop_editing)
    qgis_app.processEvents()
    change(roads, name="A3")
    assert roads.commitChanges()
    faces.rollBack()
    qgis_app.processEvents()
    stored = grouped.layer("faces")
    assert (column(stored, "qs_beta"), basis.read_defaults(stored)["kh"], errors) == ([57], 0.2, [])
    assert (column(grouped.layer("roads"), "name"), basis.read_defaults(faces)["kh"]) == (["A3"], 0.2)


def test_attach_does_not_wait_on_a_transaction_that_holds_its_table(database):
    set_mode("AutomaticGroups")
    faces, _ = database.load()
    change(faces, angle=80)
    with pytest.raises(QgsProcessingException, match="“faces” is being edited"):
        run("attach", INPUT=database.layer("faces"))
    assert faces.commitChanges()
    assert column(database.layer("faces"), "angle") == [80]


@pytest.mark.parametrize("in_transaction", [False, True])
def test_an_output_does_not_replace_a_table_with_unsaved_edits(database, in_transaction):
    set_mode("AutomaticGroups" if in_transaction else "Disabled")
    _, roads = database.load()
    change(roads, name="A2")
    with pytest.raises(QgsProcessingException, match="“roads” is being edited"):
        run("assess", INPUT=memory([UNIT]), OUTPUT=database.target("roads"))
    assert roads.commitChanges()
    assert column(database.layer("roads"), "name") == ["A2"]


def test_an_output_does_not_replace_a_file_with_unsaved_edits(tmp_path):
    layer = QgsProject.instance().addMapLayer(saved(memory([{"name": "A1"}]), tmp_path / "roads.shp"))
    change(layer, name="A2")
    with pytest.raises(QgsProcessingException, match="is being edited"):
        run("assess", INPUT=memory([UNIT]), OUTPUT=tmp_path / "roads.shp")
    assert layer.commitChanges()
    assert column(opened(tmp_path / "roads.shp"), "name") == ["A2"]
