"""Layers of schema version 1: as they are, and when they are upgraded."""

import shutil
import uuid

import pytest
import release
from layers import Log, behind_its_back, change, column, opened, rows, run, saved
from qgis.core import (
    QgsEditorWidgetSetup,
    QgsMapLayerStyle,
    QgsPointXY,
    QgsProcessingException,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayerExporter,
    QgsVectorLayerUtils,
)

from qslope.forms import basis, fields
from qslope.plugin.layers import results, storage, upgrade
from qslope.plugin.layers.attach import attach
from qslope.plugin.layers.basis import apply_basis
from qslope.plugin.layers.joints import accept_suggestions

pytestmark = [pytest.mark.usefixtures("plugin"), pytest.mark.filterwarnings("ignore:Field .* truncated to 254")]
# Of the published cases with a margin of 0° or more, these are over 50 m high. Kovanlik also failed.
DOUBTFUL_CASES = ["limestone-70m", "kovanlik", "gulyali"]


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    shutil.unpack_archive(release.FOLDER / "schema-1.tar.xz", folder)
    return folder


@pytest.fixture
def old(unpacked, tmp_path):
    """Opens a table of a fresh copy of the example of version 1."""
    shutil.copyfile(unpacked / "example.gpkg", tmp_path / "example.gpkg")
    return lambda table: opened(f"{tmp_path}/example.gpkg|layername={table}")


def few_pit_faces(old):
    """Six faces with a margin, measured and rated from a domain. Their joints were tested with a typed 30°."""
    layer = old("pit")
    faces = [each for each in layer.getFeatures() if each["k_friction"] == 56.3 and each["qs_margin"] >= 0]
    kept = [face.id() for face in faces if not face["m_flags"] and not face["d_flags"]][:6]
    assert layer.dataProvider().deleteFeatures(list(set(layer.allFeatureIds()) - set(kept)))
    retested = {layer.fields().indexOf(name): value for name, value in (("k_friction", 30), ("k_o_a", None))}
    assert layer.dataProvider().changeAttributeValues(dict.fromkeys(kept, retested))
    return layer


def copied(layer, kind, folder, request):
    """Return a function that opens a copy of the layer, with its style, in another kind of source."""
    if kind == "postgis":
        server = request.getfixturevalue("server")
        table = f"faces_{uuid.uuid4().hex[:6]}"
        assert not QgsVectorLayerExporter.exportLayer(layer, server.source(table), "postgres", layer.crs())[0]
        copy = server.layer(table)
    else:
        copy = saved(layer, folder / f"faces.{kind}")
    style = QgsMapLayerStyle()
    style.readFromLayer(layer)
    style.writeToLayer(copy)
    assert storage.save_style(copy) is None
    return lambda: storage.open_layer(copy.source(), "faces", copy.providerType())


def test_an_old_layer_works_and_stays_old(old, tmp_path):
    layer = old("pit")
    names = layer.fields().names()
    behind_its_back(layer, angle=89)
    assert len(results.recompute(layer).stale) == 1
    assert apply_basis(layer, {"pof": 15}) == layer.featureCount()
    assert accept_suggestions(layer) > 0
    assert layer.commitChanges()

    log = Log()
    run("kinematics", log, INPUT=layer, JOINTS=old("joints"), OUTPUT="memory:")
    run("fieldpackage", log, INPUT=layer, OUTPUT=str(tmp_path / "field"))
    assert "stale" not in log.text
    again = old("pit")
    assert (again.fields().names(), fields.schema_version(again), results.check_layer(again).stale) == (names, 1, {})
    assert upgrade.needs_upgrade(again)


@pytest.mark.parametrize("kind", ["gpkg", "shp", "geojson", "postgis"])
def test_an_upgrade_loses_nothing_and_names_the_doubtful(old, kind, tmp_path, request):
    reopen = copied(old("published"), kind, tmp_path, request)
    layer = reopen()
    place = layer.fields().indexOf
    layer.setFieldAlias(place("source"), "Paper")
    layer.setFieldAlias(place("rqd"), "Core RQD")
    layer.setEditorWidgetSetup(place("lithology"), QgsEditorWidgetSetup("UniqueValues", {}))
    layer.setCustomProperty(results.MATCHED_KEY, '{"source": "notes"}')
    basis.set_defaults(layer, {"pof": 15})
    before = rows(layer)
    log = Log()
    run("attach", log, INPUT=layer)

    again = reopen()
    after = rows(again)
    assert set(after[0]) - set(before[0]) == {"waived", "waived_why", "qs_verdict"}
    for old_face, face in zip(before, after):
        assert {name for name in old_face if face[name] != old_face[name]} <= {"qs_flags"}
    assert [face["face_id"] for face in after if face["qs_verdict"] == "doubtful"] == DOUBTFUL_CASES
    assert "Faces that are now doubtful: 3." in log.text
    assert "higher than 50 m" in log.text
    assert f"3 ({', '.join(DOUBTFUL_CASES)})" in log.text
    assert "1 (kovanlik)" in log.text
    assert [again.fields().field(name).alias() for name in ("source", "rqd")] == ["Paper", "Core RQD"]
    assert again.fields().field("lithology").editorWidgetSetup().type() == "UniqueValues"
    assert (basis.read_defaults(again)["pof"], list(results.recorded_matches(again))) == (15, ["source"])
    assert (upgrade.needs_upgrade(again), results.check_layer(again).stale) == (False, {})
    if kind in ("gpkg", "postgis"):
        assert "Q-slope before upgrade" in again.listStylesInDatabase()[2]
    else:
        assert (tmp_path / "faces.before-upgrade.qml").exists()


def test_a_look_of_the_users_own_stays_available_with_a_live_verdict(old):
    layer = old("published")
    layer.setRenderer(QgsSingleSymbolRenderer(QgsSymbol.defaultSymbol(layer.geometryType())))
    layer.styleManager().addStyleFromLayer("Mine")
    attach(layer)
    assert layer.renderer().type() == "RuleRenderer"
    for name in ("Mine", "Before the upgrade"):
        assert layer.styleManager().setCurrentStyle(name)
        change(layer, angle=40)
        assert (layer.renderer().type(), rows(layer)[0]["qs_verdict"]) == ("singleSymbol", "doubtful")
        layer.rollBack()


def test_stacks_and_domains_keep_their_look(old):
    stacks = old("stacks")
    attach(stacks)
    assert "m_height" in stacks.labeling().settings().fieldName
    assert ("z_stamp" in stacks.fields().names(), "m_stamp" in stacks.fields().names()) == (True, False)
    domains = old("domains")
    domains.renderer().symbol().setOpacity(0.25)
    assert attach(domains).warnings == []
    assert domains.renderer().symbol().opacity() == 0.25


def test_zones_are_left_as_they_are(old):
    zones = old("zones")
    before = rows(zones)
    assert not upgrade.needs_upgrade(zones)
    with pytest.raises(QgsProcessingException, match=r"holds zones.*Nothing was changed"):
        run("attach", INPUT=zones)
    assert rows(old("zones")) == before


def test_a_project_with_the_old_form_is_upgraded_after_its_source(old):
    in_old_project = few_pit_faces(old)
    style = QgsMapLayerStyle()
    style.readFromLayer(in_old_project)
    attach(in_old_project)
    style.writeToLayer(in_old_project)
    assert upgrade.needs_upgrade(in_old_project)
    report = attach(in_old_project)
    assert (report.added, report.changed, upgrade.needs_upgrade(in_old_project)) == (0, 0, False)


@pytest.mark.parametrize("kind", ["shp", "geojson"])
def test_old_results_are_stamped_so_that_later_edits_are_noticed(old, kind, tmp_path, request):
    reopen = copied(few_pit_faces(old), kind, tmp_path, request)
    warnings = " ".join(attach(reopen()).warnings)
    assert "no record of their sources" in warnings
    assert "again: “Measure faces”, “Apply domains”, “Test the joints (kinematics)”." in warnings
    assert "laxer rules" in warnings

    layer = reopen()
    assert not results.check_layer(layer).stale
    assert column(layer, "qs_verdict") == ["within"] * 6

    face = next(layer.getFeatures())
    change(layer, face.id(), notes="Seen")
    assert layer.getFeature(face.id())["qs_verdict"] == "within"
    moved = face.geometry()
    moved.translate(1, 0)
    layer.changeGeometry(face.id(), moved)
    face = layer.getFeature(face.id())
    assert (face["qs_verdict"], "stale:measuring" in face["qs_flags"]) == ("doubtful", True)
    layer.rollBack()


# Edits to a face, and the stamps that they show to be outdated
SIGNS_OF_AGE = {
    "pit": [
        ({"notes": "Seen", "lithology": "Tuff"}, set()),
        ({"jwice": 0.55}, {"d_stamp"}),
        # This face has Jr 3 and Ja 2, and atan(3/2) is 56.3°.
        ({"k_friction": 56.3}, {"k_stamp"}),
        ({"k_friction": 40}, set()),
        ({"dip_dir": 350, "m_dip_dir": 10}, set()),
        ({"dip_dir": 349, "m_dip_dir": 10}, {"k_stamp"}),
    ],
    "layback": [({"notes": "Seen"}, set()), ({"srf_c": 24}, {"lb_stamp"})],
}


@pytest.mark.parametrize("table", SIGNS_OF_AGE)
def test_a_result_that_shows_its_age_is_stale_at_once(old, table):
    layer = few_pit_faces(old) if table == "pit" else old(table)
    for face_id, (edits, _) in zip(sorted(layer.allFeatureIds()), SIGNS_OF_AGE[table]):
        changes = {layer.fields().indexOf(name): value for name, value in edits.items()}
        assert layer.dataProvider().changeAttributeValues({face_id: changes})
    assert "stale from the start" in " ".join(attach(layer).warnings)
    for face, (edits, outdated) in zip(rows(layer), SIGNS_OF_AGE[table]):
        assert {name for name in face if face[name] == "x"} == outdated, edits


def test_hidden_faces_are_upgraded_and_named_too(old):
    layer = old("published")
    layer.setSubsetString("height < 50")
    assert attach(layer).doubtful == DOUBTFUL_CASES
    assert None not in column(old("published"), "qs_verdict")


def pasted(layer, face, **edits):
    """The face as QGIS pastes it, where its verdict is left out."""
    values = {**dict(zip(layer.fields().names(), face.attributes())), **edits}
    by_place = {layer.fields().indexOf(name): values[name] for name in values if name not in ("fid", "qs_verdict")}
    return QgsVectorLayerUtils.createFeature(layer, face.geometry(), by_place, layer.createExpressionContext())


def test_a_pasted_face_gets_its_verdict_from_the_fields_that_were_added(old):
    layer = old("published")
    attach(layer)
    wall = next(each for each in layer.getFeatures() if each["face_id"] == "gulyali")
    assert pasted(layer, wall)["qs_verdict"] == "doubtful"
    assert pasted(layer, wall, waived="high_slope", waived_why="Report 12")["qs_verdict"] == "within"
    assert pasted(layer, wall, waived="high_slope")["qs_verdict"] == "doubtful"


@pytest.mark.filterwarnings("ignore:.*splitFeatures")
def test_neither_a_copy_elsewhere_nor_a_half_of_a_measured_face_is_within(old):
    layer = few_pit_faces(old)
    attach(layer)
    face = next(layer.getFeatures())
    assert pasted(layer, face)["qs_verdict"] == "within"
    moved = face.geometry()
    moved.translate(0, 5)
    values = dict(list(enumerate(face.attributes()))[1:])
    copy = QgsVectorLayerUtils.createFeature(layer, moved, values, layer.createExpressionContext())
    assert copy["qs_verdict"] == "doubtful"

    layer.startEditing()
    layer.selectByIds([face.id()])
    box = face.geometry().boundingBox().buffered(1)
    x = face.geometry().pointOnSurface().asPoint().x()
    layer.splitFeatures([QgsPointXY(x, box.yMinimum()), QgsPointXY(x, box.yMaximum())])
    halves = [each["qs_verdict"] for each in layer.getFeatures() if each["face_id"] == face["face_id"]]
    assert len(halves) >= 2
    assert set(halves) == {"doubtful"}
    layer.rollBack()
