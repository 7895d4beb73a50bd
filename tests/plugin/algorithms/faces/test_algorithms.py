import shutil
import statistics
import zipfile

import pytest
from cases import PUBLISHED, UNIT, assert_published, numbers
from drafts import DRAFT, assert_closed, open_files, watching
from example_layers import layers_by_table
from layers import Log, behind_its_back, change, column, memory, opened, rows, run, saved
from live import label_texts
from qgis.core import (
    QgsApplication,
    QgsExpression,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsWkbTypes,
)
from sheets import HEADER, ROW, Read, as_people_write, write

from qslope.core.example import pit_ground, pit_logs, road_logs
from qslope.core.method.classes import CLASSES
from qslope.plugin.layers import results
from qslope.plugin.site.state import read_state

pytestmark = pytest.mark.usefixtures("plugin")


def test_every_algorithm_and_parameter_has_help_and_an_icon():
    algorithms = QgsApplication.processingRegistry().providerById("qslope").algorithms()
    assert {each.name() for each in algorithms} == {
        *("site", "updatesite"),
        *("example", "attach", "assess", "importtable", "sheettemplate", "fieldpackage", "fieldreturn"),
        *("measurefaces", "detectfaces", "facesfromstrings", "section"),
        *("importalignment", "addchainage", "facesfromchainage", "stripchart", "layback"),
        *("applydomains", "zonewalls", "importjoints", "kinematics"),
        *("crosscheck", "calibrate", "report", "export", "fingerprint"),
    }
    for each in algorithms:
        assert each.shortHelpString()
        assert not each.icon().pixmap(16).isNull()
        assert all(parameter.help() for parameter in each.parameterDefinitions())


@pytest.mark.parametrize("target", ["TEMPORARY_OUTPUT", "memory:", "out.gpkg", "out.shp", "out.geojson"])
def test_assess_writes_a_copy_with_form_and_style(tmp_path, target):
    source = memory([{**numbers(case), "hole": "007", "qs_beta": 90.0} for case in PUBLISHED], "Polygon")
    before = rows(source)
    made = run("assess", INPUT=source, OUTPUT=tmp_path / target if "." in target else target)["OUTPUT"]
    layer = opened(made) if "." in target else made
    assert_published(rows(layer))
    assert (column(layer, "hole")[0], rows(source)) == ("007", before)
    assert (layer.renderer().type(), results.lacks_form(layer)) == ("RuleRenderer", False)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".gpkg"])
def test_assess_takes_a_table_of_text(tmp_path, suffix):
    face = {**{name: str(value) for name, value in UNIT.items()}, "rqd": "80-100", "notes": "=1+1"}
    run("assess", INPUT=memory([face, {**face, "srf_c": "?"}], "None"), OUTPUT=tmp_path / f"out{suffix}")
    layer = opened(tmp_path / f"out{suffix}")
    assert (column(layer, "qs_class"), column(layer, "as_typed")[1]) == (["reserve", "invalid"], "srf_c: ?")
    assert column(layer, "notes")[0] == ("'=1+1" if suffix == ".csv" else "=1+1")


def test_a_temporary_result_can_be_saved_by_the_next_tool(tmp_path):
    first = run("assess", INPUT=memory([UNIT]), OUTPUT="memory:")["OUTPUT"]
    assert column(opened(run("assess", INPUT=first, OUTPUT=tmp_path / "out.gpkg")["OUTPUT"]), "qs_beta") == [65]


def test_assess_keeps_a_face_with_a_faulty_outline():
    layer = memory([UNIT], "Polygon")
    layer.dataProvider().changeGeometryValues({1: QgsGeometry.fromWkt("Polygon ((0 0, 1 1, 1 0, 0 1, 0 0))")})
    assert column(run("assess", INPUT=layer, OUTPUT="memory:")["OUTPUT"], "qs_beta") == [65]


def test_assess_takes_the_selection():
    layer = QgsProject.instance().addMapLayer(memory([UNIT, {**UNIT, "angle": 80}]))
    layer.selectByIds([2])
    made = run("assess", INPUT=QgsProcessingFeatureSourceDefinition(layer.id(), True), OUTPUT="memory:")["OUTPUT"]
    assert column(made, "qs_class") == ["critical"]


def test_assess_reports_an_own_column_that_has_changed():
    layer, log = memory([{**UNIT, "SRF c": 1}]), Log()
    run("attach", INPUT=layer, MATCH=True)
    behind_its_back(layer, **{"SRF c": 16})
    run("assess", log, INPUT=layer, OUTPUT="memory:")
    assert "“SRF c” now says “16.0”" in log.text


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".ods"])
def test_importtable_gives_a_coloured_map(tmp_path, suffix):
    header, *faces = as_people_write()
    placed = [[*face, "0", str(n), "10", str(n), "2026-03-02"] for n, face in enumerate(faces)]
    path, log = write(tmp_path / f"log{suffix}", [[*header, "X1", "Y1", "X2", "Y2", "Date"], *placed]), Log()
    layer = opened(run("importtable", log, FILE=path, CRS="EPSG:32633", OUTPUT=tmp_path / "out.gpkg")["OUTPUT"])
    assert_published(rows(layer))
    assert (layer.crs().authid(), layer.getFeature(2).geometry().asWkt()) == ("EPSG:32633", "LineString (0 1, 10 1)")
    assert (layer.renderer().type(), column(layer, "mapped_on")[0].day()) == ("RuleRenderer", 2)
    assert "Column “RQD (%)” is read as rqd (%)." in log.text


@pytest.mark.parametrize(
    ("header", "cells", "shape", "crs"),
    [
        ("hole", ["007"], "NoGeometry", ""),
        ("lon,lat", ["10,50"], "Point", "EPSG:4326"),
        ("wkt", ['"POLYGON((0 0,1 0,1 1,0 0))"', '"MULTIPOLYGON Z(((0 0 1,1 0 1,1 1 1,0 0 1)))"'], "MultiPolygonZ", ""),
    ],
)
def test_importtable_finds_the_kind_of_place(tmp_path, header, cells, shape, crs):
    (tmp_path / "log.csv").write_text("\n".join([f"{HEADER},{header}", *(f"{ROW},{each}" for each in cells)]))
    layer = run("importtable", FILE=tmp_path / "log.csv", OUTPUT="memory:")["OUTPUT"]
    assert (QgsWkbTypes.displayString(layer.wkbType()), layer.crs().authid()) == (shape, crs)
    assert column(layer, "qs_beta") == [65] * len(cells)


def test_importtable_keeps_an_outline_that_was_cut_short(tmp_path):
    (tmp_path / "log.csv").write_text(f'{HEADER},WKT\n{ROW},"LINESTRING (0 0, 1 1, 2"')
    log = Log()
    layer = run("importtable", log, FILE=tmp_path / "log.csv", OUTPUT="memory:")["OUTPUT"]
    assert (column(layer, "as_typed"), layer.getFeature(1).hasGeometry()) == (["WKT: LINESTRING (0 0, 1 1, 2"], False)
    assert "Row 2, column “WKT”" in log.text


def test_importtable_refuses_metres_for_degrees(tmp_path):
    Read(tmp_path / "log.csv", f"{HEADER},lon,lat\n{ROW},10,50")
    with pytest.raises(QgsProcessingException, match="EPSG:4326"):
        run("importtable", FILE=tmp_path / "log.csv", CRS="EPSG:32633", OUTPUT="memory:")


def moved(made, tmp_path):
    folder = shutil.move(made["OUTPUT"], tmp_path / "elsewhere")
    project = QgsProject.instance()
    assert project.read(made["PROJECT"].replace(made["OUTPUT"], str(folder)))
    return folder, {layer.source().rpartition("=")[2]: layer for layer in project.mapLayers().values()}


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    """Its folder, what was open as its drafts were moved, and what was left open."""
    home = tmp_path_factory.mktemp("example")
    with watching(home) as watch:
        run("example", OUTPUT=home / "example")
    return home / "example", watch, open_files(home)


def test_the_example_leaves_no_draft_and_no_open_file(example):
    folder, watch, left_open = example
    assert_closed(watch)
    assert left_open == set()
    assert sorted(each.name for each in folder.glob("*.gpkg*")) == ["example.gpkg", "pit.gpkg", "road.gpkg"]
    with zipfile.ZipFile(folder / "example.qgz") as project:
        assert [name for name in project.namelist() if DRAFT.encode() in project.read(name)] == []
    assert [each.name for each in folder.iterdir() if DRAFT.encode() in each.read_bytes()] == []


def test_the_example_is_whole_labelled_and_the_same_each_time(example, tmp_path):
    other, _, _ = example
    folder, _ = moved(run("example", OUTPUT=tmp_path / "first"), tmp_path)
    layers = layers_by_table(QgsProject.instance())
    assert_published(rows(layers["example/published"]))
    assert all(column(layers["example/published"], "source"))
    for name in ("road", "pit"):
        assert "Synthetic" in layers[f"{name}/faces"].name()
        assert rows(layers[f"{name}/faces"]) == rows(opened(f"{other}/{name}.gpkg|layername=faces"))
        assert read_state(folder / f"{name}.gpkg").is_up_to_date
    measured = {each["face_id"]: each["m_angle"] for each in rows(layers["road/faces"])}
    for face in road_logs.make_corridor_faces():
        assert measured[face["face_id"]] == pytest.approx(face["angle"], abs=0.5)
    assert set(column(layers["road/faces"], "qs_class")) == set(CLASSES)
    assert [name for name in measured if name.startswith("U-")] == ["U-R-12+720"]
    angles = [angle for angle in column(layers["pit/faces"], "m_angle") if angle]
    assert statistics.median(angles) == pytest.approx(statistics.median(pit_ground.BENCH_ANGLES_DEG), abs=2)
    assert set(column(layers["pit/zones"], "domain")) == {each["domain"] for each in pit_logs.make_domains()}
    assert all(layer.isValid() for layer in layers.values())
    assert zipfile.is_zipfile(folder / "example.qgz")
    with pytest.raises(QgsProcessingException, match="not an empty folder"):
        run("example", OUTPUT=folder)


def test_the_field_package_is_stock_qgis_and_survives_a_move(tmp_path):
    for camera in "ab":
        (tmp_path / camera).mkdir()
        (tmp_path / camera / "IMG 1.jpg").write_text(camera)
    photos = [str(tmp_path / "a" / "IMG 1.jpg"), "b\\IMG 1.jpg", "lost.jpg", "faces.gpkg"]
    source, log = saved(memory([{**UNIT, "photo": each} for each in photos]), tmp_path / "faces.gpkg"), Log()
    folder, layers = moved(run("fieldpackage", log, INPUT=source, OUTPUT=tmp_path / "trip"), tmp_path)
    layer = layers["faces"]
    assert [(folder / each).read_text() for each in column(layer, "photo")[:2]] == ["a", "b"]
    assert (column(layer, "photo")[2:], log.text.count("Warning")) == (photos[2:], 2)
    assert str(tmp_path) not in (folder / "faces.qgs").read_text()
    assert {each.editorWidgetSetup().type() for each in layer.fields()} <= {
        "",
        "Hidden",
        "TextEdit",
        "ValueMap",
        "DateTime",
        "ExternalResource",
    }
    config = layer.editFormConfig()
    assert not config.uiForm() + config.initCode() + config.initFunction()
    labels = (config.dataDefinedFieldProperties(name).property(config.Alias) for name in layer.fields().names())
    expressions = [each.expressionString() for each in labels]
    expressions += [each.defaultValueDefinition().expression() for each in layer.fields()]
    expressions += [each.constraints().constraintExpression() for each in layer.fields()]
    used = set().union(*(QgsExpression(each).referencedFunctions() for each in expressions))
    assert {"log10"} < used <= set(QgsExpression.BuiltinFunctions())
    assert "Within β" in label_texts(layer, "face_id")[0]
    change(layer, angle=80)
    assert column(layer, "qs_class")[0] == "critical"
    layer.rollBack()


def test_a_sheet_s_curves_are_imported(tmp_path):
    shapes = ("CIRCULARSTRING (0 0, 1 1, 2 0)", "LINESTRING (0 0, 3 4)")
    (tmp_path / "log.csv").write_text("RQD,Jn,Jr,WKT\n" + "".join(f'90,9,1,"{shape}"\n' for shape in shapes))
    layer = opened(run("importtable", FILE=tmp_path / "log.csv", OUTPUT=tmp_path / "out.gpkg")["OUTPUT"])
    # Half a circle of radius 1
    assert [face.geometry().length() for face in layer.getFeatures()] == pytest.approx([3.14159265, 5], abs=1e-7)
